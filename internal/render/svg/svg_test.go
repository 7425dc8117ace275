package svg_test

import (
	"bytes"
	"encoding/xml"
	"math"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/internal/render/svg"
)

func TestTextStaysText(t *testing.T) {
	for given, want := range map[string]string{
		`</text><script>alert(1)</script>`: `</text><script>alert(1)</script>`,
		`" onload='x' &amp; ]]>`:           `" onload='x' &amp; ]]>`,
		"a\x00b\x1bc\uffff\xff":            "abc\ufffd",
		"안방\n\t😀":                          "안방\n\t😀",
	} {
		var c svg.Canvas
		c.Text(svg.Point{X: math.NaN(), Y: 1.23456}, given, svg.Set("class", given))
		var out bytes.Buffer
		if err := c.Write(&out, given, 10, 10); err != nil {
			t.Fatal(err)
		}
		var doc struct {
			Title string `xml:"title"`
			Text  struct {
				Class string  `xml:"class,attr"`
				X     float64 `xml:"x,attr"`
				Y     float64 `xml:"y,attr"`
				Body  string  `xml:",chardata"`
			} `xml:"text"`
		}
		if err := xml.Unmarshal(out.Bytes(), &doc); err != nil {
			t.Fatalf("%q: %v", given, err)
		}
		if doc.Title != want || doc.Text.Class != want || doc.Text.Body != want || doc.Text.X != 0 || doc.Text.Y != 1.235 {
			t.Errorf("%q was read back as %+v", given, doc)
		}
	}
}

func TestShortenFits(t *testing.T) {
	for _, text := range []string{strings.Repeat("W", 40), strings.Repeat("방", 40)} {
		if short := svg.Shorten(text, 10, 100); svg.Width(short, 10) > 100 || !strings.HasSuffix(short, "…") || len(short) < 9 {
			t.Errorf("%q", short)
		}
	}
	if short := svg.Shorten("Hall", 10, 100); short != "Hall" {
		t.Errorf("%q", short)
	}
}
