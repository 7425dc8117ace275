package briefs_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/policies/briefs"
	"github.com/pentimento/pentimento/policies/knowledge"
)

type fields = map[string]events.Value

func formula(source string) events.Value {
	return events.Record(fields{knowledge.ExpressionField: events.Text(source)})
}

func TestAMethodIsWhatATechnologyDesignsBy(t *testing.T) {
	lets := fields{
		"span":   formula("function.l.span"),
		"width":  formula("function.l.width"),
		"line":   formula("function.l.live * width"),
		"dead":   formula("function.l.dead ?? 1500"),
		"least":  formula("max(function.l.span ?? 2, 1)"),
		"strong": formula("row('grades', 'C24').fm * function.l.span * function.l.live"),
		"peak":   formula("1 + len(related('supports')) + (whole.function.l.extra ?? 0)"),
		"peaked": formula("line * peak"),
		"hen":    formula("egg + function.l.span"),
		"egg":    formula("hen + function.l.live"),
	}
	brief := map[string]float64{"function.l.span": 6, "function.l.width": 2.5, "function.l.live": 4}
	for _, test := range []struct{ result, when, governs, want string }{
		{result: "span / 20", want: "[function.l.span]"},
		{result: "line * span ^ 2", want: "[function.l.span line=10]"},
		{result: "line + width", want: "[function.l.width line=10]"},
		{result: "peaked", want: "[peaked=10]"},
		{result: "dead", want: "[function.l.dead??1500]"},
		{result: "context.function.l.dead ?? 3", want: "[function.l.dead??3]"},
		{result: "least", want: "[function.l.span]"},
		{result: "strong", want: "[function.l.live function.l.span]"},
		{result: "hen", want: "[function.l.live function.l.span]"},
		{result: "line", when: "function.l.live != nil and function.l.fire < 90", want: "[function.l.fire? line=10]"},
		{result: "line", governs: "line * span ^ 2", want: "[line=10 demand=360]"},
		{result: "line", governs: "line", want: "[line=10]"},
	} {
		child := fields{"parent": events.Text("root"), "refine": events.Record(fields{"c": events.Record(fields{"a": formula(test.result)})})}
		if test.when != "" {
			child["when"] = events.List(events.Record(fields{"holds": formula(test.when)}))
		}
		if test.governs != "" {
			child["governs"] = formula(test.governs)
		}
		d := aggregates.State{}.Draft(1)
		d.Learn([]aggregates.Piece{
			{Kind: aggregates.KindTechnology, Name: "root", Definition: events.Record(fields{"let": events.Record(lets)})},
			{Kind: aggregates.KindTechnology, Name: "child", Definition: events.Record(child)},
		})
		m := briefs.MethodOf(d.State, []string{"child"})
		var got []string
		for _, path := range slices.Sorted(maps.Keys(m.Read)) {
			if otherwise := m.Read[path]; !otherwise.IsNull() {
				path += "??" + otherwise.String()
			}
			got = append(got, path)
		}
		for _, path := range m.Tested {
			got = append(got, path+"?")
		}
		for _, figure := range m.Figures {
			got = append(got, fmt.Sprint(figure.Name, "=", figure.Work(func(path string) events.Value { return events.Number(brief[path]) })))
		}
		if fmt.Sprint(got) != test.want {
			t.Errorf("for %+v, got %v", test, got)
		}
	}
}
