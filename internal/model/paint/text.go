package paint

import (
	"strconv"
	"strings"
)

// Format returns a paint as it is stored: its palette, such as "8a5a2b a0c8e61f", and its runs, such as "0:120 1:12 0:24".
func (p Paint) Format() (palette, runs string) {
	var colours, counts []string
	for _, c := range p.Palette {
		colours = append(colours, c.String())
	}
	for _, run := range p.Runs {
		counts = append(counts, strconv.Itoa(run.Colour)+":"+strconv.Itoa(run.Triangles))
	}
	return strings.Join(colours, " "), strings.Join(counts, " ")
}

// Parse undoes [Paint.Format]. What is malformed gives no colours, since a shape can be drawn without them.
func Parse(palette, runs string) (p Paint) {
	for word := range strings.FieldsSeq(palette) {
		c, ok := parseColour(word)
		if !ok || len(p.Palette) == MaxRuns {
			return Paint{}
		}
		p.Palette = append(p.Palette, c)
	}
	for word := range strings.FieldsSeq(runs) {
		run, ok := parseRun(word)
		if !ok || run.Colour >= len(p.Palette) || len(p.Runs) == MaxRuns {
			return Paint{}
		}
		p.Runs = append(p.Runs, run)
	}
	return p
}

func parseColour(word string) (Colour, bool) {
	if word == None.String() {
		return None, true
	}
	if len(word) == 6 {
		word += "ff"
	}
	n, err := strconv.ParseUint(word, 16, 32)
	return Colour(n), err == nil && len(word) == 8
}

func parseRun(word string) (Run, bool) {
	before, after, _ := strings.Cut(word, ":")
	colour, badColour := strconv.ParseUint(before, 10, 31)
	triangles, badCount := strconv.ParseUint(after, 10, 31)
	return Run{int(colour), int(triangles)}, badColour == nil && badCount == nil
}
