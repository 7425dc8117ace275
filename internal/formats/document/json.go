package document

import (
	"encoding/json"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A jsonReader reads a run of JSON values. It lets pass what editors let pass
// and can mean only one thing: comments, and a comma before a closing bracket.
type jsonReader struct {
	source
	text string
	at   int
	line int
	pace *pacer

	// The members of the open collections, so that each is allocated once, at its size.
	items  []*Node
	fields []Field
}

func readJSON(name source, text string, pace *pacer, each func(*Node) error) error {
	r := jsonReader{source: name, text: text, line: 1, pace: pace}
	for r.next() != 0 {
		if strings.HasPrefix(text[r.at:], "---") {
			r.at += len("---")
			continue
		}
		if err := r.checkSize(); err != nil {
			return err
		}
		n, err := r.value(1)
		if err != nil {
			return err
		}
		if err := each(n); err != nil {
			return err
		}
	}
	return nil
}

// checkSize counts the values of the document that comes next, which is far quicker than building them.
// It works on a copy of the reader, and leaves all else that is wrong for the real reading to tell.
func (r jsonReader) checkSize() error {
	if len(r.text)-r.at <= maxValues {
		return nil
	}
	for values, depth := 0, 0; ; {
		switch r.next() {
		case '{', '[':
			r.at, values, depth = r.at+1, values+1, depth+1
		case '}', ']':
			r.at, depth = r.at+1, depth-1
		case ',', ':':
			r.at++
		case '"':
			if _, closed := r.passQuoted(); !closed {
				return nil
			}
			if r.next() != ':' {
				values++
			}
		default:
			word := r.word()
			if word == "" {
				return nil
			}
			r.at, values = r.at+len(word), values+1
		}
		if values > maxValues {
			return r.tooMany(r.line)
		}
		if depth <= 0 {
			return nil
		}
	}
}

// next skips space and comments, and returns the byte after them, or 0 at the end.
func (r *jsonReader) next() byte {
	for r.at < len(r.text) {
		switch c := r.text[r.at]; {
		case c == ' ' || c == '\t':
			r.at++
		case c == '\n':
			r.at++
			r.line++
		case c == '#' || c == '/' && strings.HasPrefix(r.text[r.at:], "//"):
			comment, _, _ := strings.Cut(r.text[r.at:], "\n")
			r.at += len(comment)
		case c < utf8.RuneSelf:
			return c
		default:
			// A byte-order mark is left in the middle when files are joined.
			char, size := utf8.DecodeRuneInString(r.text[r.at:])
			if !unicode.IsSpace(char) && char != byteOrderMark {
				return c
			}
			r.at += size
		}
	}
	return 0
}

func (r *jsonReader) value(depth int) (*Node, error) {
	switch c := r.next(); c {
	case '{', '[':
		if depth > maxDepth {
			return nil, r.tooDeep(r.line)
		}
		if c == '{' {
			r.pace.at(r.line)
			return r.object(depth)
		}
		return r.array(depth)
	case '"':
		text, err := r.quoted()
		return &Node{Kind: Text, Line: r.line, Text: text, Quoted: true}, err
	}
	word := r.word()
	switch {
	case word == "true", word == "false", word == "null":
	case word != "" && strings.Trim(word, "0123456789") == "":
		r.at += len(word)
		return r.number(word, r.line)
	case !decimal.MatchString(word):
		return nil, r.expected("a value (text goes in straight double quotes)")
	}
	r.at += len(word)
	return r.plain(word, r.line)
}

// word returns the unquoted token that comes next.
func (r *jsonReader) word() string {
	rest := r.text[r.at:]
	for i := range len(rest) {
		if c := rest[i]; !isDigit(c) && c != '-' && c != '+' && c != '.' && (c|0x20 < 'a' || c|0x20 > 'z') {
			return rest[:i]
		}
	}
	return rest
}

func (r *jsonReader) array(depth int) (*Node, error) {
	n := &Node{Kind: List, Line: r.line}
	base := len(r.items)
	for r.at++; r.next() != ']'; {
		item, err := r.value(depth + 1)
		if err != nil {
			return nil, err
		}
		r.items = append(r.items, item)
		if err := r.comma(n, ']'); err != nil {
			return nil, err
		}
	}
	r.at++
	if len(r.items) > base {
		n.Items, r.items = slices.Clone(r.items[base:]), r.items[:base]
	}
	return n, nil
}

func (r *jsonReader) object(depth int) (*Node, error) {
	n := &Node{Kind: Map, Line: r.line}
	base := len(r.fields)
	for r.at++; r.next() != '}' && len(r.fields)-base <= maxKeys; {
		f, err := r.field(depth)
		if err != nil {
			return nil, err
		}
		r.fields = append(r.fields, f)
		if err := r.comma(n, '}'); err != nil {
			return nil, err
		}
	}
	r.at++
	if len(r.fields) > base {
		n.Fields, r.fields = slices.Clone(r.fields[base:]), r.fields[:base]
	}
	return n, r.checkKeys(n.Fields)
}

func (r *jsonReader) field(depth int) (f Field, err error) {
	if r.next() != '"' {
		return f, r.expected("a key in straight double quotes")
	}
	f.Line = r.line
	if f.Key, err = r.quoted(); err != nil {
		return f, err
	}
	if r.next() != ':' {
		return f, r.expected("a colon after the key")
	}
	r.at++
	f.Value, err = r.value(depth + 1)
	return f, err
}

// comma passes the comma after a member of n, unless the closing bracket comes first.
func (r *jsonReader) comma(n *Node, closer byte) error {
	line := r.line
	switch r.next() {
	case closer:
		return nil
	case ',':
		r.at++
		if closer == '}' && isDigit(r.text[r.at-2]) && r.at < len(r.text) && isDigit(r.text[r.at]) {
			return r.refuse(line, "a comma ends a number in JSON; write decimals with a point, and thousands with no separator")
		}
		return nil
	}
	return r.refuse(line, "found %s; add a comma, or a %c to close what opens on line %d", r.found(), closer, n.Line)
}

// quoted reads the string whose opening quote comes next.
func (r *jsonReader) quoted() (string, error) {
	start := r.at
	switch escaped, closed := r.passQuoted(); {
	case !closed:
		return "", r.refuse(r.line, `the text has no closing quote on this line; write a line break as \n and a quote as \"`)
	case escaped:
		return r.unescape(r.text[start:r.at])
	}
	return r.text[start+1 : r.at-1], nil
}

// passQuoted moves past the string whose opening quote comes next, if that closes on its line.
func (r *jsonReader) passQuoted() (escaped, closed bool) {
	for i := r.at + 1; i < len(r.text) && r.text[i] != '\n'; i++ {
		switch r.text[i] {
		case '\\':
			escaped = true
			i++
		case '"':
			r.at = i + 1
			return escaped, true
		}
	}
	return escaped, false
}

func (r *jsonReader) unescape(quoted string) (string, error) {
	var text string
	if json.Unmarshal([]byte(strings.ReplaceAll(quoted, "\t", `\t`)), &text) != nil {
		return "", r.refuse(r.line, `the text %.60s has an escape that JSON lacks; write a backslash as \\`, quoted)
	}
	return text, nil
}

func (r *jsonReader) expected(what string) error {
	if r.at == len(r.text) {
		line := 1 + strings.Count(strings.TrimRightFunc(r.text, unicode.IsSpace), "\n")
		return r.refuse(line, "the JSON ends too soon; finish it, or check that the file is whole")
	}
	return r.refuse(r.line, "found %s where JSON needs %s", r.found(), what)
}

// found describes what comes next.
func (r *jsonReader) found() string {
	if r.at == len(r.text) {
		return "the end of the input"
	}
	line, _, _ := strings.Cut(r.text[r.at:], "\n")
	return excerpt(line)
}
