package iges

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/internal/base/fault"
)

const sectionLetters = "SGDPT"

type line struct {
	number int
	text   []byte
}

// sections holds the lines of each section, by its letter.
type sections map[byte][]line

var firstLine = regexp.MustCompile(`^[^\n]{72}[SG][ 0]{0,6}1`)

var endsStartLine = regexp.MustCompile(`S[ \d]{6}\d$`)

// Is reports whether text starts as an IGES file does.
func Is(text []byte) bool { return firstLine.Match(text[:min(len(text), 400)]) }

func splitSections(file string, text []byte) (sections, error) {
	lines := bytes.Lines(text)
	if !bytes.Contains(bytes.TrimSpace(text), []byte("\n")) {
		lines = slices.Chunk(text, dataColumns+fieldColumns) // card images, without line ends
	}
	all, number, reached := sections{}, 0, 0
	for text := range lines {
		number++
		if text = bytes.TrimRight(text, " \r\n"); len(text) == 0 {
			continue
		}
		at := fault.Place{File: file, Line: number}
		if reached == 0 && endsStartLine.Match(text) {
			all['S'] = append(all['S'], line{number, text})
			continue // free text, which editors leave at any width
		}
		if len(text) > dataColumns+fieldColumns {
			text = narrow(text)
		}
		if len(text) <= dataColumns || strings.IndexByte(sectionLetters[reached:], text[dataColumns]) < 0 {
			return nil, at.Refuse("column 73 must hold the section's letter, in the order S, G, D, P, T: write the file again, in fixed format")
		}
		letter := text[dataColumns]
		if letter == 'T' {
			if len(all['G']) == 0 || len(all['D'])%2 != 0 {
				return nil, at.Refuse("the Global section is missing, or a directory entry lacks a line: write the file again")
			}
			return all, nil
		}
		reached, all[letter] = strings.IndexByte(sectionLetters, letter), append(all[letter], line{number, text})
		if n, _ := strconv.Atoi(string(bytes.TrimSpace(text[dataColumns+1:]))); n != len(all[letter]) {
			return nil, at.Refuse("this should be line %d of section %c: a line is missing or out of order", len(all[letter]), letter)
		}
	}
	return nil, fault.Place{File: file, Line: number}.Refuse("the file ends before its Terminate line: it was cut short, so copy or write it again")
}

// narrow gives each character of a line one byte, for a file whose writer counted
// characters beyond ASCII. Those that Latin-1 lacks become question marks.
func narrow(text []byte) (latin []byte) {
	for _, r := range string(text) {
		if r > 0xff {
			r = '?'
		}
		latin = append(latin, byte(r))
	}
	return latin
}

var unitNames = map[int]string{1: "INCH", 2: "MM", 4: "FT", 5: "MI", metresFlag: "M", 7: "KM", 8: "MIL", 9: "UM", 10: "CM", 11: "UIN"}

// readGlobal returns the units of the file, and the scanner that knows its delimiters.
func readGlobal(file string, lines []line) (*File, *scanner) {
	s := newScanner(file, lines, dataColumns, ',', ';')
	for _, delimiter := range []*byte{&s.comma, &s.closing} {
		s.skipBlanks()
		if rest := s.text[s.at:]; len(rest) > 2 && bytes.HasPrefix(rest, []byte("1H")) {
			*delimiter = rest[2]
		}
		s.field()
	}
	for range 10 { // parameters 3 to 12
		s.field()
	}
	text, _ := s.value()
	scale, err := strconv.ParseFloat(cmp.Or(text, "1"), 64)
	if err != nil {
		s.fail(s.line(), "the model scale is %.40q: write 1.0", text)
	}
	flag := s.count("the units flag", 1, len(unitNames)+1)
	name, _ := s.field()
	return &File{Unit: cmp.Or(unitNames[flag], strings.ToUpper(name)), Scale: scale}, s
}
