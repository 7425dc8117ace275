package step

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/pentimento/pentimento/internal/base/fault"
)

// progressBytes is how much text is read between reports of progress.
const progressBytes = 1 << 20

// Options say how to read a file.
type Options struct {
	// Encoding names that of text which is not Unicode, as a web page would. The default is Windows-1252.
	Encoding string
	// Progress, unless nil, is told of the bytes of text read.
	Progress func(done, total int64)
}

// Parse reads an exchange file, plain or zipped. The name is for messages.
// The caller must not change data while the File is in use.
func Parse(name string, data []byte, o Options) (*File, error) {
	legacy, err := encodingNamed(o.Encoding)
	if err != nil {
		return nil, err
	}
	text, err := unpack(data)
	if err != nil {
		return nil, fault.Place{File: name}.Wrap(err)
	}
	isUnicode := utf8.Valid(text)
	if legacy != nil && !isUnicode {
		// A byte of a double-byte letter may look like a quote or a backslash, so this cannot wait for the strings.
		text = decode(legacy, text)
	}
	progress := o.Progress
	if progress == nil {
		progress = func(_, _ int64) {}
	}
	// Every value follows a comma or a bracket. Counting those is far cheaper than reading up to the limit, or growing the arrays.
	values := bytes.Count(text, []byte(",")) + bytes.Count(text, []byte("("))
	if values > maxValues {
		return nil, fault.Place{File: name}.Refuse("the file holds more than %d values; export the model in parts", maxValues)
	}
	p := parse(name, text, values, progress, 0)
	if p.err != nil {
		// Few files break lines within tokens, so the scanner does not spend time looking for that.
		if joined := joinTokens(text); !bytes.Equal(joined, text) {
			p.file = nil
			if again := parse(name, joined, values, progress, p.reported); again.err == nil || again.line > p.line {
				p = again
			}
		}
	}
	if p.err != nil {
		return nil, p.err
	}
	p.file.BadLines = p.badLines
	p.file.HasLegacyText = !isUnicode || bytes.Contains(text, []byte(`\X\`)) || bytes.Contains(text, []byte(`\S\`))
	p.file.page, _ = legacy.(*charmap.Charmap)
	progress(int64(len(text)), int64(len(text)))
	return p.file, nil
}

// parse reads a text once. It reports progress only beyond what has been reported.
func parse(name string, text []byte, values int, progress func(done, total int64), reported int) *parser {
	instances := min(bytes.Count(text, []byte(";")), len(text)/32)
	typed := max(0, bytes.Count(text, []byte("("))-instances) // at most so many values take a second node
	f := &File{
		text:     text,
		keywords: []string{complexClass: ""},
		nodes:    make([]node, 0, min(values+typed, len(text)/4)),
		records:  make([]record, 0, instances),
	}
	p := &parser{scanner: scanner{name: name, text: text, line: 1}, file: f, known: map[string]uint32{}, progress: progress, reported: reported}
	p.sections()
	if p.err == nil {
		p.link()
	}
	return p
}

type parser struct {
	scanner
	file     *File
	known    map[string]uint32 // keywords, by each spelling met
	open     []node            // the items of the lists not yet closed
	progress func(done, total int64)
	reported int
}

func (p *parser) sections() {
	if !p.accept("ISO-10303-21") {
		p.refuse("this is not a STEP file, and so no IFC model: it does not start with ISO-10303-21; export the model as .ifc or .ifczip (ifcXML is not read)")
	}
	p.expect(';')
	for p.err == nil {
		switch {
		case p.peek() == '#':
			p.instance()
		case p.accept("END-ISO-10303-21"):
			p.end()
			return
		case p.accept("END-"):
			p.pos = len(p.text)
			p.unexpected("END-ISO-10303-21")
		default:
			p.statement()
		}
	}
}

// end refuses a second model after the first, which would be lost unseen.
// Anything else there, such as a signature or padding, is passed over.
func (p *parser) end() {
	if bytes.Contains(p.text[p.pos:], []byte("ISO-10303-21;")) {
		p.refuse("a second model follows the end of the first; save each in a file of its own")
	}
}

// statement reads a section mark or an entry of the header.
func (p *parser) statement() {
	keyword := p.file.keywords[p.keyword()]
	switch keyword {
	case "ANCHOR", "REFERENCE":
		p.refuse("the %s section links to other files, which are not read; export the model as one file", keyword)
	case "HEADER", "DATA", "ENDSEC":
		if p.peek() == '(' {
			p.list(0)
		}
	default:
		if len(p.file.records) > 0 && p.peek() != 0 {
			p.refuse("%s has no number; an instance is written #12=%[1]s(…);", keyword)
		}
		args := Value{p.file, p.list(0)}
		if keyword == "FILE_SCHEMA" && p.err == nil {
			p.file.Schema = strings.ToUpper(strings.TrimSpace(args.At(0).At(0).Text()))
		}
	}
	p.expect(';')
}

func (p *parser) instance() {
	r := record{line: uint32(p.line), id: p.id()}
	p.expect('=')
	var args node
	if p.peek() == '(' {
		args = p.parts()
	} else {
		r.class = p.keyword()
		args = p.list(0)
	}
	p.expect(';')
	r.first, r.count = uint32(args.data), args.size
	p.file.records = append(p.file.records, r)
	if p.pos-p.reported >= progressBytes && p.err == nil {
		p.reported = p.pos
		p.progress(int64(p.pos), int64(len(p.text)))
	}
}

// parts reads a complex instance as a list of typed values.
func (p *parser) parts() node {
	p.expect('(')
	for p.push(p.typed(1)); p.err == nil && p.peek() != ')'; {
		p.push(p.typed(1))
	}
	p.expect(')')
	return p.close(0)
}

func (p *parser) list(depth int) node {
	if depth > maxDepth {
		p.refuse("lists are nested more than %d deep; export the model again", maxDepth)
	}
	p.expect('(')
	start := len(p.open)
	for more := p.peek() != ')'; more && p.err == nil; {
		p.push(p.value(depth))
		if more = p.peek() == ','; more {
			p.pos++
		}
	}
	p.expect(')')
	return p.close(start)
}

func (p *parser) push(n node) {
	if len(p.open) >= maxList {
		p.refuse("an instance holds a list of more than %d values; export the model with coarser meshes", maxList)
	}
	p.open = append(p.open, n)
}

// close stores the open items from start onwards as one list.
func (p *parser) close(start int) node {
	items := p.open[start:]
	p.open = p.open[:start]
	list := node{List, uint32(len(items)), uint64(len(p.file.nodes))}
	p.file.nodes = append(p.file.nodes, items...)
	return list
}

func (p *parser) value(depth int) node {
	switch c := p.peek(); {
	case c == '#':
		return node{Ref, uint32(p.line), p.id()}
	case isDigit(c), c == '-', c == '+', c == '.' && isDigit(p.at(p.pos+1)):
		return p.number()
	case c == '$', c == '*' && p.at(p.pos+1) != '*':
		p.pos++
		return node{}
	case c == '(':
		return p.list(depth + 1)
	case c == '\'':
		return p.quoted()
	case c == '.':
		return p.delimited(Enum, '.')
	case c == '"':
		return p.delimited(Binary, '"')
	case c|0x20 == 'n' || c|0x20 == 'q' || c|0x20 == 's' || c|0x20 == 'i' && p.at(p.pos+1)|0x20 == 'n':
		if p.isAtNonNumber() {
			return p.badNumber()
		}
		return p.typed(depth + 1)
	case isWord(c):
		return p.typed(depth + 1)
	case p.isAtNonNumber():
		return p.badNumber()
	}
	p.unexpected("a value")
	return node{}
}

func (p *parser) typed(depth int) node {
	keyword := p.keyword()
	p.file.nodes = append(p.file.nodes, p.list(depth))
	return node{Typed, keyword, uint64(len(p.file.nodes) - 1)}
}

// keyword reads a name and returns its position in the file's keywords.
func (p *parser) keyword() uint32 {
	p.peek()
	word := p.word()
	if k, ok := p.known[string(word)]; ok {
		return k
	}
	switch {
	case len(word) == 0:
		p.unexpected("a keyword")
	case len(word) > maxKeyword:
		p.refuse("a keyword is longer than %d letters; export the model again", maxKeyword)
	case len(p.known) >= maxClasses:
		p.refuse("the file uses more than %d different keywords; export the model again", maxClasses)
	}
	if p.err != nil {
		return complexClass
	}
	upper := strings.ToUpper(string(word))
	k, ok := p.known[upper]
	if !ok {
		k = uint32(len(p.file.keywords))
		p.file.keywords = append(p.file.keywords, upper)
	}
	p.known[upper], p.known[string(word)] = k, k
	return k
}
