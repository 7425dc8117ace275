package document

import (
	"bytes"
	"slices"
	"strings"
)

// A row is a line of YAML that is not the continuation of a value.
type row struct{ offset, line int32 }

// A frame is a list or map that is open.
type frame struct {
	column int  // of its dash or key, in a block
	dash   bool // it is a block list
	closer byte // its closing bracket, or 0 in a block
	line   int
	path   int  // bytes in the keys down to its present entry
	keyed  bool // its present entry has had its colon
}

// An outliner goes through YAML once, line by line. It copies each document
// without comments and with plain spaces, keeping the lines; notes its rows;
// and refuses what is past a limit or what YAML would misread without a word.
type outliner struct {
	source
	each func(text []byte, rows []row) error // called for each document
	line int

	text      []byte
	rows      []row
	lineStart int // in text
	open      []frame
	values    int // at least this many are in the document

	flowValues int    // since the outermost bracket opened
	last       symbol // what came last
	scalar     string // the last scalar, or its last line
	properties int    // anchors and tags in a row
	quote      byte   // that of the string being read
	quoteLine  int
	literal    bool // in the block after | or >
}

// A symbol is a class of token.
type symbol int

const (
	opening   symbol = iota // a dash, an opening bracket or a comma
	pending                 // a colon, an anchor or a tag, which a value should follow
	plainText               // a scalar that may go on in the next line
	complete                // any other value
)

func (o *outliner) read(text string) error {
	o.text = make([]byte, 0, len(text)+1)
	for line := range strings.Lines(text) {
		o.line++
		if err := o.readLine(strings.TrimSuffix(line, "\n")); err != nil {
			return err
		}
		if o.quote == 0 && !o.literal {
			o.text = o.text[:o.lineStart+len(bytes.TrimRight(o.text[o.lineStart:], " "))]
		}
		o.text = append(o.text, '\n')
		o.lineStart = len(o.text)
	}
	return o.endDocument()
}

func (o *outliner) readLine(line string) error {
	if o.quote == 0 {
		line = strings.TrimPrefix(line, string(byteOrderMark))
	}
	if (strings.HasPrefix(line, "---") || strings.HasPrefix(line, "...")) && startsBlank(line[3:]) {
		if err := o.endDocument(); err != nil {
			return err
		}
		line = strings.TrimLeftFunc(line[3:], isBlank)
	}
	if o.quote != 0 {
		return o.tokens(o.quoted(line))
	}
	if o.inFlow() {
		return o.tokens(line)
	}
	content := strings.TrimLeftFunc(line, isBlank)
	margin := line[:len(line)-len(content)]
	if o.literal {
		spaces, _, _ := strings.Cut(margin, "\t")
		if o.blanks(spaces); content == "" || o.column() > o.top().column {
			o.text = append(o.text, line[len(spaces):]...)
			return nil
		}
		o.text, o.literal = o.text[:o.lineStart], false
	}
	switch {
	case content == "", len(o.rows) == 0 && (strings.HasPrefix(line, "%YAML") || strings.HasPrefix(line, "%TAG")):
		return nil
	case content[0] == '#':
		return o.tokens(content)
	case strings.Contains(margin, "\t"):
		return o.refuse(o.line, "the line is indented with a tab; YAML needs spaces, so put two for each tab")
	}
	return o.blockLine(margin, content)
}

// blockLine reads a line that starts outside all quotes and brackets.
func (o *outliner) blockLine(margin, content string) error {
	if len(o.open) == 0 && o.last == complete && content[0] == '{' {
		// Maps in braces, one after the other, are read as JSON Lines are.
		if err := o.endDocument(); err != nil {
			return err
		}
	}
	o.blanks(margin)
	o.fillEmptyValue(content)
	if o.last != plainText || o.column() <= o.top().column {
		o.rows = append(o.rows, row{int32(o.lineStart), int32(o.line)})
		if o.last == plainText {
			o.last = complete
		}
	}
	return o.tokens(content)
}

// fillEmptyValue writes null after a dash or an anchor that this line shows to have no value. The library would take the line for that.
func (o *outliner) fillEmptyValue(content string) {
	top, isDash := o.top(), content[0] == '-' && startsBlank(content[1:])
	awaited := o.last == opening || o.last == pending && o.properties > 0
	if !awaited || o.column() > top.column || o.column() == top.column && isDash && !top.dash {
		return
	}
	const null = " ~"
	o.text = slices.Insert(o.text, len(bytes.TrimRight(o.text, " \n")), []byte(null)...)
	o.lineStart, o.last = o.lineStart+len(null), complete
}

func (o *outliner) endDocument() error {
	switch {
	case o.quote != 0:
		return o.refuse(o.quoteLine, "the quote %c that opens here is never closed; add the closing one", o.quote)
	case o.inFlow():
		return o.refuse(o.top().line, "the bracket that opens here is never closed; add a %c", o.top().closer)
	}
	text, rows := o.text, o.rows
	*o = outliner{source: o.source, each: o.each, line: o.line, text: text[:0], rows: rows[:0]}
	if len(rows) == 0 {
		return nil
	}
	return o.each(text, rows)
}

// blanks copies the blanks at the start of text as spaces, and returns the rest.
func (o *outliner) blanks(text string) string {
	for i, r := range text {
		if !isBlank(r) {
			return text[i:]
		}
		o.text = append(o.text, ' ')
	}
	return ""
}

func (o *outliner) column() int { return len(o.text) - o.lineStart }

// top returns the innermost open list or map.
func (o *outliner) top() frame {
	if len(o.open) == 0 {
		return frame{column: -1}
	}
	return o.open[len(o.open)-1]
}

func (o *outliner) inFlow() bool { return len(o.open) > 0 && o.open[len(o.open)-1].closer != 0 }

func (o *outliner) push(f frame) error {
	f.line, f.path = o.line, o.top().path
	if o.open = append(o.open, f); len(o.open) > maxDepth {
		return o.tooDeep(o.line)
	}
	return nil
}

// entry starts an entry of a block list or map, and closes what is indented as far.
// A list may stand at the column of the key that holds it.
func (o *outliner) entry(column int, dash bool) error {
	for t := o.top(); t.column > column || t.column == column && (t.dash || !dash); t = o.top() {
		o.open = o.open[:len(o.open)-1]
	}
	if err := o.count(); err != nil {
		return err
	}
	return o.push(frame{column: column, dash: dash})
}

// count counts one value.
func (o *outliner) count() error {
	if o.values++; o.values > maxValues {
		return o.tooMany(o.line)
	}
	if !o.inFlow() {
		o.flowValues = 0
	} else if o.flowValues++; o.flowValues > maxFlowValues {
		return o.refuse(o.line, "there are more than %d values in one pair of brackets; "+
			"write the list with a dash before each item, or write the file as JSON", maxFlowValues)
	}
	return nil
}
