package step

import (
	"bytes"
	"math"
	"regexp"
	"strconv"
	"unicode/utf8"

	"github.com/pentimento/pentimento/internal/base/fault"
)

// maxIDDigits keeps an instance's number within 64 bits.
const maxIDDigits = 19

// A scanner reads tokens. It keeps its first error and then stands at the end
// of the text, so that its callers need check only in their loops.
type scanner struct {
	name      string
	text      []byte
	pos, line int
	err       error
	badLines  []int // of each bad number
}

func (s *scanner) refuse(format string, args ...any) {
	if s.err == nil {
		s.err = fault.Place{File: s.name, Line: s.line}.Refuse(format, args...)
	}
	s.pos = len(s.text)
}

func (s *scanner) unexpected(want string) {
	rest := s.text[s.pos:]
	if len(bytes.TrimLeft(rest, "\x00")) == 0 || string(rest) == "/" {
		if bytes.HasSuffix(s.text, []byte("\n")) {
			s.line--
		}
		s.refuse("the file is cut off: it ends before END-ISO-10303-21; copy or export it again")
		return
	}
	found, _ := utf8.DecodeRune(rest)
	s.refuse("expected %s but found %q; mend the line or export the model again", want, found)
}

// at returns a byte of the text, or zero beyond its end.
func (s *scanner) at(i int) byte {
	if i < len(s.text) {
		return s.text[i]
	}
	return 0
}

// peek moves past space and comments and returns the byte that follows.
func (s *scanner) peek() byte {
	if s.pos < len(s.text) {
		if c := s.text[s.pos]; c > ' ' && c != '/' {
			return c
		}
	}
	return s.skip()
}

func (s *scanner) skip() byte {
	for {
		switch c := s.at(s.pos); {
		case c == '\n', c == '\r' && s.at(s.pos+1) != '\n':
			s.line++
			s.pos++
		case c == ' ', c == '\t', c == '\r', c == '\f':
			s.pos++
		case c == '\\' && (s.at(s.pos+1) == 'N' || s.at(s.pos+1) == 'F') && s.at(s.pos+2) == '\\':
			s.pos += len(`\N\`)
		case c == '/' && s.at(s.pos+1) == '*':
			n := bytes.Index(s.text[s.pos+2:], []byte("*/"))
			if n < 0 {
				s.refuse("the file is cut off inside a comment that starts here; copy or export it again")
				return 0
			}
			s.advance(s.pos + n + len("/**/"))
		default:
			return c
		}
	}
}

// advance moves to end across text that may hold line breaks.
func (s *scanner) advance(end int) {
	s.line += bytes.Count(s.text[s.pos:end], []byte("\n"))
	s.pos = end
}

func (s *scanner) expect(c byte) {
	if s.peek() != c {
		s.unexpected(strconv.QuoteRune(rune(c)))
		return
	}
	s.pos++
}

// accept moves past the given mark, in either case, if it comes next.
func (s *scanner) accept(mark string) bool {
	s.peek()
	if rest := s.text[s.pos:]; len(rest) < len(mark) || !bytes.EqualFold(rest[:len(mark)], []byte(mark)) {
		return false
	}
	s.pos += len(mark)
	return true
}

func (s *scanner) word() []byte {
	start, end := s.pos, s.pos
	for isWord(s.at(end)) {
		end++
	}
	s.pos = end
	return s.text[start:end]
}

// id reads #12.
func (s *scanner) id() (id uint64) {
	start := s.pos + 1
	end := start
	for ; isDigit(s.at(end)); end++ {
		id = id*10 + uint64(s.text[end]-'0')
	}
	s.pos = end
	if end == start {
		s.unexpected("a number after #")
	} else if end-start > maxIDDigits {
		s.refuse("an instance's number has more than %d digits; export the model again", maxIDDigits)
	}
	return id
}

// shortNumber reads most numbers, at a fraction of the cost. Up to 15 digits and a power of ten are exact, and so their quotient is rightly rounded.
func (s *scanner) shortNumber() (node, bool) {
	end, sign := s.pos, 1.0
	if s.at(end) == '-' {
		end, sign = end+1, -1
	}
	var whole uint64
	digits, point := 0, -1
	for ; digits <= 15; end++ {
		c := s.at(end)
		switch {
		case isDigit(c):
			whole = whole*10 + uint64(c-'0')
			digits++
		case c == '.' && point < 0:
			point = digits
		case c != ',' && c != ')' || digits == 0:
			return node{}, false
		case point < 0:
			s.pos = end
			return node{kind: Integer, data: math.Float64bits(sign * float64(whole))}, true
		default:
			s.pos = end
			return node{kind: Real, data: math.Float64bits(sign * float64(whole) / math.Pow10(digits-point))}, true
		}
	}
	return node{}, false
}

func (s *scanner) number() node {
	if n, ok := s.shortNumber(); ok {
		return n
	}
	start, end, kind := s.pos, s.pos+1, Integer
	for c := s.text[start]; ; end++ {
		if c == '.' || c == 'E' || c == 'e' {
			kind = Real
		}
		if c = s.at(end); !isDigit(c) && c != '.' && c != 'E' && c != 'e' && c != '-' && c != '+' {
			break
		}
	}
	x, err := strconv.ParseFloat(string(s.text[start:end]), 64)
	if err != nil || isWord(s.at(end)) || s.at(end) == '#' && s.isAtNonNumber() {
		return s.badNumber()
	}
	s.pos = end
	if kind == Integer && math.Abs(x) >= 1<<53 && strconv.FormatFloat(x, 'f', -1, 64) != string(s.text[start:end]) {
		return node{String, uint32(end - start), uint64(start)}
	}
	return node{kind: kind, data: math.Float64bits(x)}
}

// nonNumber matches the ways in which programs print what is not a finite number, or does not fit its field.
var nonNumber = regexp.MustCompile(`^(?i)[-+]?(\d\.#[a-z]+\d*|[qs]?nan(\([a-z]*\))?|inf(inity)?|∞|\*{2,})\.?\d*(E[-+]?\d+)?\s*[,)]`)

func (s *scanner) isAtNonNumber() bool {
	return nonNumber.Match(s.text[s.pos:min(s.pos+maxKeyword, len(s.text))])
}

// badNumber reads a number that is malformed or not finite. One that a line break has split is for [joinTokens] to mend.
func (s *scanner) badNumber() node {
	start, end := s.pos, s.pos+1
	if match := nonNumber.Find(s.text[start:min(start+maxKeyword, len(s.text))]); match != nil {
		end = start + len(bytes.TrimSpace(match[:len(match)-1]))
	}
	for c := s.at(end); isWord(c) || c == '.' || c == '-' || c == '+'; c = s.at(end) {
		end++
	}
	s.pos = end
	s.badLines = append(s.badLines, s.line)
	return node{Bad, uint32(end - start), uint64(start)}
}

// delimited reads a word between two marks.
func (s *scanner) delimited(kind Kind, mark byte) node {
	s.pos++
	n := node{kind: kind, data: uint64(s.pos)}
	n.size = uint32(len(s.word()))
	s.expect(mark)
	return n
}

func (s *scanner) quoted() node {
	start := s.pos + 1
	for end := start; ; end++ {
		n := bytes.IndexByte(s.text[end:], '\'')
		if n < 0 {
			s.refuse("the file is cut off inside a text that starts here, or the text lacks its closing quote; copy or export it again")
			return node{}
		}
		end += n
		switch {
		case bytes.HasSuffix(s.text[start:end], []byte(`\S\`)) && s.shiftedQuote(end):
		case s.at(end+1) == '\'':
			end++
		default:
			s.advance(end + 1)
			return node{String, uint32(end - start), uint64(start)}
		}
	}
}

// shiftedQuote reports whether the quote at i, which follows \S\, is the
// character to be shifted and is written once, as the standard has it. Some
// tools double it, and a path may simply end in \S\.
func (s *scanner) shiftedQuote(i int) bool {
	endsValue := func(c byte) bool { return c == ',' || c == ')' }
	if s.at(i+1) == '\'' {
		return endsValue(s.at(i + 2))
	}
	return !endsValue(s.at(i + 1))
}

func isDigit(c byte) bool { return c-'0' < 10 }

func isWord(c byte) bool { return (c|0x20)-'a' < 26 || isDigit(c) || c == '_' || c == '!' }
