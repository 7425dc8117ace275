package words

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/figure"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/policies/evaluators"
)

// Brief writes a value on part of a line.
func Brief(v events.Value) string {
	text, _ := Clip(v)
	return text
}

// Clip is like Brief, and says whether it cut the text short.
func Clip(v events.Value) (text string, clipped bool) {
	const most = 100
	if isTable(v) {
		return fmt.Sprintf("a table of %d rows", len(v.Items())), false
	}
	runes := []rune(figure.Text(v))
	if len(runes) > most {
		return string(runes[:most-1]) + "…", true
	}
	return string(runes), false
}

func isTable(v events.Value) bool { return len(v.Items()) > 4 && v.IsMatrix() }

// IsBulky reports whether a value says nothing on one line.
func IsBulky(v events.Value) bool { return isTable(v) || v.Kind() == events.KindAttachment }

// OrNothing is like Brief, but has a word for no value.
func OrNothing(v events.Value) string {
	if v.IsNull() {
		return "nothing"
	}
	return cmp.Or(Brief(v), "blank")
}

// WriteValue writes a value, however long.
func WriteValue(p *page.Page, v events.Value) {
	switch {
	case v.IsMatrix():
		var rows [][]string
		for _, row := range v.Items() {
			var cells []string
			for _, item := range row.Items() {
				cells = append(cells, figure.Text(item))
			}
			rows = append(rows, cells)
		}
		p.Table(rows)
	case v.Kind() == events.KindRecord:
		for name, field := range v.Fields() {
			if field.Kind() != events.KindRecord {
				p.Linef("%s: %s", name, figure.Text(field))
				continue
			}
			p.Linef("%s:", name)
			p.Indented(func() { WriteValue(p, field) })
		}
	default:
		for line := range strings.SplitSeq(figure.Text(v), "\n") {
			p.Linef("%s", line)
		}
	}
}

// Measure writes a count of points, a length, an area or a volume, by its dimension.
func Measure(dimension int, measure float64) string {
	if dimension == 0 {
		return page.Count(int(measure), "point")
	}
	return figure.Text(aggregates.MeasureValue(measure, dimension))
}

// Caveat returns what to write after a score that cannot be taken as it stands, or "".
func Caveat(card *evaluators.Scorecard) string {
	switch {
	case card.Partial && card.Outdated:
		return " (partial, outdated)"
	case card.Partial:
		return " (partial)"
	case card.Outdated:
		return " (outdated)"
	}
	return ""
}
