package iges

import (
	"bytes"
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/internal/base/fault"
)

// A scanner reads the fields of one record. After its first error it gives empty fields.
type scanner struct {
	file           string
	lines          []line
	width          int
	text           []byte // the data columns of all the lines
	at             int
	comma, closing byte
	ended          bool
	err            error
}

func newScanner(file string, lines []line, width int, comma, closing byte) *scanner {
	s := &scanner{file: file, lines: lines, width: width, comma: comma, closing: closing, text: make([]byte, 0, len(lines)*width)}
	for _, l := range lines {
		s.text = append(s.text, l.text[:width]...)
	}
	return s
}

// line returns the line of the file on which the next field starts.
func (s *scanner) line() int {
	s.skipBlanks()
	return s.lines[min(s.at/s.width, len(s.lines)-1)].number
}

func (s *scanner) skipBlanks() {
	for s.at < len(s.text) && s.text[s.at] == ' ' {
		s.at++
	}
}

func (s *scanner) fail(line int, format string, args ...any) {
	if s.ended = true; s.err == nil {
		s.err = fault.Place{File: s.file, Line: line}.Refuse(format, args...)
	}
}

// field returns the next field, and whether it is a string.
func (s *scanner) field() (text string, isString bool) {
	if s.ended {
		return "", false
	}
	line := s.line()
	rest := s.text[s.at:]
	digits := len(rest) - len(bytes.TrimLeft(rest, "0123456789"))
	if isString = digits > 0 && digits < len(rest) && rest[digits] == 'H'; isString {
		n, err := strconv.Atoi(string(rest[:digits]))
		if rest = rest[digits+1:]; err != nil || n > len(rest) {
			s.fail(line, "a string runs past the end of its record: correct the count before its H")
			return "", false
		}
		text = string(rest[:n])
		s.at += digits + 1 + n
		s.skipBlanks()
	} else {
		n := 0
		for n < len(rest) && rest[n] != s.comma && rest[n] != s.closing {
			n++
		}
		text = string(bytes.TrimRight(rest[:n], " "))
		s.at += n
	}
	switch {
	case s.at == len(s.text):
		s.fail(line, "the record has no end: close it with %c", s.closing)
	case s.text[s.at] != s.comma && s.text[s.at] != s.closing:
		s.fail(line, "no delimiter follows the string %.40q: correct the count before its H", text)
	default:
		s.ended = s.text[s.at] == s.closing
		s.at++
	}
	return text, isString
}

// count reads an integer from 0 to most, which is otherwise if the field is empty.
func (s *scanner) count(what string, otherwise, most int) int {
	line := s.line()
	text, _ := s.field()
	n, err := strconv.Atoi(cmp.Or(text, strconv.Itoa(otherwise)))
	if err != nil || n < 0 || n > most {
		s.fail(line, "%s is %.40q: write a whole number from 0 to %d", what, text, most)
		return 0
	}
	return n
}

var (
	number    = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([EDed][-+]?\d+)?$`)
	exponents = strings.NewReplacer("D", "E", "d", "E")
)

// value reads a field of a [Row].
func (s *scanner) value() (text string, ok bool) {
	text, isString := s.field()
	if isString || text == "" {
		return text, true
	}
	if !number.MatchString(text) {
		return text, false
	}
	return exponents.Replace(text), true
}
