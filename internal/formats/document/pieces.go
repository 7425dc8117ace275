package document

import (
	"bytes"
	"errors"
	"regexp"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/parser"
)

// pieceBytes is how much YAML the library is given at a time, where the text can be cut.
const pieceBytes = 8 << 10

func readYAML(name source, text string, each func(*Node) error) error {
	return readPieces(name, text, pieceBytes, nil, each)
}

func readPieces(name source, text string, size int, pace *pacer, each func(*Node) error) error {
	o := outliner{source: name, each: func(text []byte, rows []row) error {
		c := cutter{builder: builder{source: name}, text: text, rows: rows, size: size, pace: pace}
		n, err := c.block(0, len(rows))
		if err != nil {
			return err
		}
		return each(n)
	}}
	return o.read(text)
}

// A cutter parses one outlined document in pieces, in order, so that an anchor
// is known before its aliases. Its methods take a half-open range of rows.
type cutter struct {
	builder
	text []byte
	rows []row
	size int // of a piece, in bytes
	pace *pacer
}

func (c *cutter) span(from, to int) []byte {
	if to == len(c.rows) {
		return c.text[c.rows[from].offset:]
	}
	return c.text[c.rows[from].offset:c.rows[to].offset]
}

// margin returns how far a row is indented, and whether it starts with a dash.
func (c *cutter) margin(row int) (indent int, dash bool) {
	text := c.span(row, row+1)
	content := bytes.TrimLeft(text, " ")
	return len(text) - len(content), bytes.HasPrefix(content, []byte("- ")) || bytes.HasPrefix(content, []byte("-\n"))
}

// entryEnd returns the row after the entry that starts at from.
func (c *cutter) entryEnd(from, to int) int {
	indent, list := c.margin(from)
	for from++; from < to; from++ {
		if i, dash := c.margin(from); i < indent || i == indent && (list || !dash) {
			break
		}
	}
	return from
}

// block parses the rows of one value.
func (c *cutter) block(from, to int) (*Node, error) {
	if len(c.span(from, to)) <= c.size {
		c.partial = 0
		return c.piece(from, to)
	}
	indent, _ := c.margin(from)
	var whole *Node
	for first := from; from < to; {
		// Take as many entries as fit in a piece, and at least one.
		end := from
		for end < to {
			next := c.entryEnd(end, to)
			// A map in braces among the entries would pass for more of them.
			if i, _ := c.margin(end); i != indent || end > first && c.span(end, end+1)[i] == '{' {
				return nil, c.misaligned(int(c.rows[end].line))
			}
			if end > from && len(c.span(from, next)) > c.size {
				break
			}
			end = next
		}
		if whole != nil {
			c.values-- // the parts are one value, which the next would count again
		}
		c.partial = c.depth + 1
		part, err := c.entries(from, end)
		switch {
		case err != nil:
			return nil, err
		case whole == nil:
			whole = part
		case part.Kind != whole.Kind || part.Kind < List:
			return nil, c.misaligned(part.Line)
		default:
			whole.Items = append(whole.Items, part.Items...)
			whole.Fields = append(whole.Fields, part.Fields...)
		}
		if len(whole.Fields) > maxKeys {
			break
		}
		from = end
	}
	return whole, c.finish(whole)
}

// keyAlone matches a key whose value is in the rows below, with its anchor if it has one.
var keyAlone = regexp.MustCompile(`^ *[^<&!\s][^\n]*:( +&\S+)?\n+$`)

// entries parses a run of entries that fits in a piece, or one that does not.
func (c *cutter) entries(from, to int) (*Node, error) {
	if to == from+1 || len(c.span(from, to)) <= c.size {
		return c.piece(from, to)
	}
	head := c.span(from, from+1)
	if indent, dash := c.margin(from); dash {
		rest := bytes.TrimSpace(head[indent+1:])
		if len(rest) > 0 && (rest[0] == '&' || rest[0] == '!') {
			return c.piece(from, to)
		}
		list := &Node{Kind: List, Line: int(c.rows[from].line)}
		if head[indent] = ' '; len(rest) == 0 {
			from++
		}
		c.values++
		item, err := c.inner(from, to, "")
		list.Items = []*Node{item}
		return list, err
	}
	m := keyAlone.FindSubmatch(head)
	if m == nil {
		return c.piece(from, to)
	}
	anchor := string(bytes.TrimLeft(m[1], " &"))
	copy(m[1], bytes.Repeat([]byte(" "), len(m[1])))
	holder, err := c.piece(from, from+1)
	if err != nil {
		return nil, err
	}
	if len(holder.Fields) != 1 {
		return nil, c.misaligned(holder.Line)
	}
	c.values-- // the null that stood for the value
	holder.Fields[0].Value, err = c.inner(from+1, to, anchor)
	return holder, err
}

// inner parses the value of an entry that is larger than a piece.
func (c *cutter) inner(from, to int, anchor string) (*Node, error) {
	c.depth++
	c.deepest = max(c.deepest, c.depth)
	defer func() { c.depth-- }()
	if anchor == "" {
		return c.block(from, to)
	}
	return c.anchored(anchor, func() (*Node, error) { return c.block(from, to) })
}

// piece has the library parse the rows.
func (c *cutter) piece(from, to int) (*Node, error) {
	text, line := c.span(from, to), int(c.rows[from].line)
	if len(text) > maxPieceBytes {
		return nil, c.refuse(line, "this value is larger than %d MiB; split it, or write the file as JSON", maxPieceBytes>>20)
	}
	c.pace.at(line)
	c.linesBefore = line - 1
	file, err := parser.ParseBytes(text, 0, parser.AllowDuplicateMapKey())
	if syntax, ok := errors.AsType[yaml.Error](err); ok && syntax.GetToken() != nil {
		line = c.linesBefore + syntax.GetToken().Position.Line
		if misalignments[syntax.GetMessage()] {
			return nil, c.misaligned(line)
		}
		return nil, c.refuse(line, "%.200s; check the indentation, and put text that has punctuation in quotes", syntax.GetMessage())
	}
	if err != nil || len(file.Docs) != 1 || file.Docs[0].Body == nil {
		return nil, c.refuse(line, "this is not YAML; check the indentation, and put text that has punctuation in quotes")
	}
	return c.build(file.Docs[0].Body)
}

// misalignments are the library's words for a line that fits nothing above it.
var misalignments = map[string]bool{
	"value is not allowed in this context":                               true,
	"value is not allowed in this context. map key-value is pre-defined": true,
	"non-map value is specified":                                         true,
	"unexpected key name":                                                true,
}

func (s source) misaligned(line int) error {
	return s.refuse(line, "the line does not fit those above it; check its indentation, "+
		"and that a space follows its dash or its key's colon")
}
