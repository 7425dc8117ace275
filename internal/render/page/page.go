// Package page lays text out for people at a terminal. Whatever users have
// written stays text: no control character of theirs reaches the screen.
package page

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"
)

// A Page writes indented lines. Its writer should be buffered, and keep its own errors.
type Page struct {
	w       io.Writer
	indent  string
	written bool
}

// New returns a Page that writes to w.
func New(w io.Writer) *Page { return &Page{w: w} }

// Linef writes one line.
func (p *Page) Linef(format string, args ...any) {
	p.written = true
	fmt.Fprintln(p.w, strings.TrimRight(p.indent+Plain(fmt.Sprintf(format, args...)), " "))
}

// Gap leaves a line empty, unless nothing has been written.
func (p *Page) Gap() {
	if p.written {
		fmt.Fprintln(p.w)
	}
}

// Section writes a heading after a gap, and a body beneath it.
func (p *Page) Section(heading string, body func()) {
	p.Gap()
	p.Linef("%s", heading)
	p.Indented(body)
}

// Indented writes a body one step further in.
func (p *Page) Indented(body func()) {
	outer := p.indent
	p.indent += "  "
	body()
	p.indent = outer
}

// Quote writes a person's words, line by line.
func (p *Page) Quote(text string) {
	if text == "" {
		return
	}
	for line := range strings.Lines("“" + text + "”") {
		p.Linef("%s", strings.TrimRight(line, "\r\n"))
	}
}

// maxColumn is the widest that a cell may push its column. A wider one overhangs.
const maxColumn = 48

// Table writes rows in columns. A column that is empty in every row is left out.
func (p *Page) Table(rows [][]string) {
	var widths []int
	for _, row := range rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], min(maxColumn, runewidth.StringWidth(Plain(cell))))
		}
	}
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			if widths[i] > 0 {
				line.WriteString(runewidth.FillRight(Plain(cell), widths[i]) + "  ")
			}
		}
		p.Linef("%s", line.String())
	}
}

// Plain spells out the characters that would move the cursor, colour the screen or reorder a line.
func Plain(text string) string {
	unsafe := func(r rune) bool { return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) }
	if !strings.ContainsFunc(text, unsafe) {
		return text
	}
	var plain strings.Builder
	for _, r := range text {
		if unsafe(r) {
			plain.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			plain.WriteRune(r)
		}
	}
	return plain.String()
}
