package change

import (
	"fmt"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/internal/model/figure"
)

// Contrast writes a value before and after a change, each by show. If that would round or cut
// the difference away, it gives more digits, or the part of each in which they first differ.
// A text that takes the place of another kind of value, or gives way to one, is quoted.
func Contrast(before, after events.Value, show func(events.Value) string) string {
	a, b := Pair(before, after, show)
	return a + " → " + b
}

// Pair returns the two sides of a Contrast.
func Pair(before, after events.Value, show func(events.Value) string) (a, b string) {
	a, b = show(before), show(after)
	if a == figure.Text(before) && b == figure.Text(after) {
		a, b = figure.Apart(before, after)
	}
	if before.Kind() != after.Kind() && !before.IsNull() && !after.IsNull() {
		a, b = quoteText(before, a), quoteText(after, b)
	}
	if a == b && !before.Equal(after) {
		a, b = whereTheyDiffer([]rune(inFull(before)), []rune(inFull(after)))
	}
	return a, b
}

// quoteText quotes what is shown of a value, if that is bare text.
func quoteText(v events.Value, shown string) string {
	if v.Kind() != events.KindText || shown != v.Text() {
		return shown
	}
	return "“" + shown + "”"
}

func inFull(v events.Value) string {
	if v.Kind() == events.KindList {
		items := make([]events.Value, len(v.Items()))
		for i, item := range v.Items() {
			items[i] = events.Text(inFull(item))
		}
		return events.List(items...).String()
	}
	q := v.Quantity()
	if v.Kind() != events.KindNumber || q.Dimension.IsZero() {
		return v.String()
	}
	if unit, ok := units.Lookup(q.Unit); ok && unit.Dimension == q.Dimension {
		return fmt.Sprintf("%.12g %s", unit.FromSI(q.SI), unit.Symbol)
	}
	return fmt.Sprintf("%.12g %s", q.SI, q.Dimension.Symbol())
}

func whereTheyDiffer(a, b []rune) (string, string) {
	const leadIn, most = 40, 100
	first := 0
	for first < min(len(a), len(b)) && a[first] == b[first] {
		first++
	}
	start := max(0, first-leadIn)
	excerpt := func(text []rune) string {
		part := string(text[start:min(len(text), start+most)])
		if start > 0 {
			part = "…" + part
		}
		if start+most < len(text) {
			part += "…"
		}
		return part
	}
	return excerpt(a), excerpt(b)
}
