// Package svg writes drawings in which any text stays text.
//
// Looks are given by presentation attributes and classes alone, and nothing has an id,
// so a page with a strict content security policy can hold several drawings inline.
package svg

import (
	"bytes"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"
)

// MediaType is that of a drawing.
const MediaType = "image/svg+xml"

// A name is that of an element or attribute. It is not exported, so callers can give only constants.
type name string

// An Attr is an attribute.
type Attr struct {
	name  name
	value string
}

// Set returns an attribute that holds text.
func Set(attribute name, value string) Attr { return Attr{attribute, value} }

// Num returns an attribute that holds one or more numbers, to three decimals.
func Num(attribute name, values ...float64) Attr {
	words := make([]string, len(values))
	for i, f := range values {
		words[i] = number(f)
	}
	return Attr{attribute, strings.Join(words, " ")}
}

func number(f float64) string {
	if f = math.Round(f*1000) / 1000; f == 0 || math.IsNaN(f) || math.IsInf(f, 0) {
		return "0"
	}
	return strconv.FormatFloat(f, 'f', -1, 64)
}

// A Canvas holds elements in the order that they are painted. Its zero value is empty.
type Canvas struct{ body bytes.Buffer }

func (c *Canvas) open(element name, attrs []Attr) {
	c.body.WriteString("<" + string(element))
	for _, a := range attrs {
		c.body.WriteString(" " + string(a.name) + `="` + escape(a.value) + `"`)
	}
}

// Shape adds an element that holds nothing.
func (c *Canvas) Shape(element name, attrs ...Attr) {
	c.open(element, attrs)
	c.body.WriteString("/>\n")
}

// Group adds a group of whatever draw adds.
func (c *Canvas) Group(draw func(), attrs ...Attr) {
	c.open("g", attrs)
	c.body.WriteString(">\n")
	draw()
	c.body.WriteString("</g>\n")
}

// Link makes whatever draw adds lead to a place in the page that holds the drawing.
func (c *Canvas) Link(anchor string, draw func()) {
	c.open("a", []Attr{{"href", "#" + anchor}})
	c.body.WriteString(">\n")
	draw()
	c.body.WriteString("</a>\n")
}

// Path adds a path.
func (c *Canvas) Path(p *Path, attrs ...Attr) {
	c.Shape("path", append([]Attr{{"d", p.data.String()}}, attrs...)...)
}

// Text adds a line of text whose baseline passes through a point.
func (c *Canvas) Text(at Point, text string, attrs ...Attr) {
	c.open("text", append([]Attr{Num("x", at.X), Num("y", at.Y)}, attrs...))
	c.body.WriteString(">" + escape(text) + "</text>\n")
}

// Title names the group that is being drawn, for a tooltip or a screen reader.
func (c *Canvas) Title(text string) { c.body.WriteString("<title>" + escape(text) + "</title>\n") }

// Write writes the canvas as a document, on white.
func (c *Canvas) Write(w io.Writer, title string, width, height float64) error {
	var head Canvas
	size := []Attr{Num("width", math.Ceil(width)), Num("height", math.Ceil(height))}
	head.open("svg", append([]Attr{
		{"xmlns", "http://www.w3.org/2000/svg"}, Num("viewBox", 0, 0, math.Ceil(width), math.Ceil(height)),
		{"role", "img"}, {"font-family", "Helvetica, Arial, sans-serif"},
	}, size...))
	head.body.WriteString(">\n")
	head.Title(title)
	head.Shape("rect", append(size, Set("fill", "#fff"))...)
	_, err := io.Copy(w, io.MultiReader(&head.body, bytes.NewReader(c.body.Bytes()), strings.NewReader("</svg>\n")))
	return err
}

// Turned returns the attribute that turns an element clockwise about a point.
func Turned(degrees float64, about Point) Attr {
	return Attr{"transform", "rotate(" + Num("", degrees, about.X, about.Y).value + ")"}
}

var entities = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&#34;", "'", "&#39;", "\t", "&#9;", "\n", "&#10;", "\r", "&#13;")

// escape also drops the characters that XML 1.0 cannot hold, and marks bytes that are not UTF-8.
func escape(text string) string {
	return entities.Replace(strings.Map(func(r rune) rune {
		if r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF {
			return -1
		}
		return r
	}, text))
}

// The width of a character must not depend on the locale of whoever draws.
var columns = &runewidth.Condition{}

// Width estimates how wide a text is in the canvas's font, erring towards too wide.
func Width(text string, size float64) (width float64) {
	for _, r := range text {
		switch {
		case strings.ContainsRune("ijlftrI .,:;'!()-²", r):
			width += 0.35
		case strings.ContainsRune("mwMW@%", r):
			width += 0.95
		case unicode.IsUpper(r):
			width += 0.76
		default:
			width += 0.59 * float64(columns.RuneWidth(r))
		}
	}
	return width * size
}

// Shorten cuts a text to a width, and marks the cut with an ellipsis.
func Shorten(text string, size, width float64) string {
	if Width(text, size) <= width {
		return text
	}
	left := width - size
	for i, r := range text {
		if left -= Width(string(r), size); left < 0 {
			return text[:i] + "…"
		}
	}
	return text
}
