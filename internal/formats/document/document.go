// Package document reads YAML, JSON and JSON Lines into one kind of tree, in
// which every value knows its line.
//
// JSON has a reader of its own, for speed. YAML takes three steps: an outliner
// checks the limits and the common slips and finds where entries start; the
// text is cut at those places into pieces small enough for the YAML library,
// whose time grows with the square of some inputs; and a builder turns the
// library's syntax trees into nodes.
package document

import (
	"regexp"
	"strings"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/formats/textfile"
)

// MaxBytes is the size of the largest input.
const MaxBytes = 256 << 20

// The limits on each document.
const (
	maxValues = 12_000_000 // scalars, lists and maps, with aliases expanded
	maxDepth  = 64
	maxKeys   = 100_000 // in one map

	// Aliases may add this many values, and aliasRatio for each one that is written.
	aliasAllowance, aliasRatio = 1_000_000, 10

	// What cannot be cut goes to the YAML library whole.
	maxFlowValues = 100_000 // between one pair of brackets
	maxPieceBytes = 4 << 20
	maxPathBytes  = 2048 // a key and those above it, which the library copies for each value
)

// opensAsJSON matches text whose first key is in double quotes. That decides
// the format once, so that broken JSON is never taken for odd YAML.
var opensAsJSON = regexp.MustCompile(`^(?:[\s\p{Zs}\[]|(?://|#).*\n)*\{(?:[\s\p{Zs}]|(?://|#).*\n)*["“]`)

// Read calls each for every top-level document of data in turn: a YAML
// document, a JSON value, or a line of JSON Lines. Empty YAML documents are
// passed over. The content tells the format and the encoding; name is only for
// errors. An error from each stops the reading, and is returned as it is.
//
// The text of nodes may share the memory of one copy of data.
func Read(name string, data []byte, each func(*Node) error) error {
	return ReadLong(name, data, nil, each)
}

// ReadLong is [Read], and now and then tells reached, unless that is nil, which line of a long text it has come to.
func ReadLong(name string, data []byte, reached func(line, lines int), each func(*Node) error) error {
	file := fault.Place{File: name}
	if len(data) > MaxBytes {
		return file.Refuse("the input is larger than %d MiB; split it into several files", MaxBytes>>20)
	}
	text := string(textfile.Decode(data))
	if before, _, found := strings.Cut(text, "\x00"); found {
		file.Line = 1 + strings.Count(before, "\n")
		return file.Refuse("this is not text (it has a zero byte); save it as YAML or JSON in UTF-8")
	}
	var pace *pacer
	if reached != nil {
		pace = &pacer{reached: reached, lines: 1 + strings.Count(text, "\n")}
	}
	if opensAsJSON.MatchString(text[:min(len(text), 64<<10)]) {
		return readJSON(source(name), text, pace, each)
	}
	return readPieces(source(name), text, pieceBytes, pace, each)
}

// A pacer tells of progress every so many lines. A nil one tells nothing.
type pacer struct {
	reached     func(line, lines int)
	lines, told int
}

func (p *pacer) at(line int) {
	const linesBetween = 1000
	if p != nil && line >= p.told+linesBetween {
		p.told = line
		p.reached(line, p.lines)
	}
}

// ParseValue reads one value typed on a command line. What is not a list or
// map in brackets, a quoted string, a number, a boolean or null is text as typed.
func ParseValue(text string) (*Node, error) {
	trimmed := strings.TrimSpace(text)
	if trimmed == "" {
		return &Node{Kind: Text, Text: text}, nil
	}
	bracketed := trimmed[0] == '[' || trimmed[0] == '{'
	if !bracketed && !isQuoted(trimmed) {
		n, err := source("").plain(trimmed, 0)
		if err == nil && n.Kind == Text {
			n.Text = text
		}
		return n, err
	}
	var value *Node
	err := readYAML("", string(textfile.Decode([]byte(trimmed))), func(n *Node) error {
		if value != nil {
			return fault.Refuse("there is more than one value; put them in a list, as in [1, 2]")
		}
		value = n
		return nil
	})
	if err != nil {
		return nil, err
	}
	return value, nil
}

// isQuoted reports whether text is one quoted string and no more.
func isQuoted(text string) bool {
	return (text[0] == '"' || text[0] == '\'') && closingQuote(text[1:], text[0]) == len(text)-2 && len(text) > 1
}

// A source is the name of the input, for errors.
type source string

func (s source) refuse(line int, format string, args ...any) error {
	return fault.Place{File: string(s), Line: line}.Refuse(format, args...)
}

func (s source) tooDeep(line int) error {
	return s.refuse(line, "lists and maps are nested more than %d deep; flatten them", maxDepth)
}

func (s source) tooMany(line int) error {
	return s.refuse(line, "the document has more than %d values; write it as JSON Lines, or split it", maxValues)
}
