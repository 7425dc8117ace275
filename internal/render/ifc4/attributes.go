package ifc4

import (
	_ "embed"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/model/ifcschema"
)

const (
	notDefined  = "NOTDEFINED"
	userDefined = "USERDEFINED"
)

// A bag holds the values of a component. They are taken out as they find a place, so what is left has none.
type bag map[string]events.Value

func (b bag) take(name string) events.Value {
	v := b[name]
	delete(b, name)
	return v
}

// takeBeneath takes the values whose names begin with a prefix, and drops that from them.
func (b bag) takeBeneath(prefix string) bag {
	inner := bag{}
	for name := range b {
		if rest, ok := strings.CutPrefix(name, prefix); ok {
			inner[rest] = b.take(name)
		}
	}
	return inner
}

func (b bag) putBeneath(prefix string, inner bag) {
	for name, v := range inner {
		b[prefix+name] = v
	}
}

func (b bag) names() []string { return slices.Sorted(maps.Keys(b)) }

//go:embed attributes.txt
var attributeTable string

// A rule says what an attribute may hold.
type rule struct {
	required bool
	kind     string
	choices  []string
}

var rules = sync.OnceValue(func() map[[2]string]rule {
	all := map[[2]string]rule{}
	for line := range strings.Lines(attributeTable) {
		if f := strings.Fields(line); f[0] != "#" {
			all[[2]string{f[0], f[1]}] = rule{f[2] == "must", f[3], f[4:]}
		}
	}
	return all
})

func ruleOf(c *ifcschema.Class, attribute string) rule {
	for _, class := range c.Lineage {
		if r, ok := rules()[[2]string{class, attribute}]; ok {
			return r
		}
	}
	return rule{}
}

// An instance is one that is not yet written.
type instance struct {
	class *ifcschema.Class
	args  []string
}

// set passes over an attribute that the class lacks.
func (in instance) set(attribute, arg string) instance {
	if i := in.class.Position(attribute); i >= 0 {
		in.args[i] = arg
	}
	return in
}

func (in instance) lacks(attribute string) bool {
	i := in.class.Position(attribute)
	return i >= 0 && in.args[i] == unset
}

func (in instance) has(attribute, arg string) bool {
	i := in.class.Position(attribute)
	return i >= 0 && in.args[i] == arg
}

// fill makes an instance from the values that its attributes may hold, and takes those.
func (f *file) fill(class string, values bag) instance {
	c := ifcschema.IFC4.Find(class)
	in := instance{c, make([]string, len(c.Attributes))}
	for i, a := range c.Attributes {
		r := ruleOf(c, a.Name)
		switch in.args[i] = f.argument(r, values[a.Key]); {
		case in.args[i] != unset:
			delete(values, a.Key)
		case r.required:
			in.args[i] = f.neutral(r)
		}
	}
	return in
}

func (f *file) share(in instance) string { return f.shared(in.class.Name, in.args...) }

// argument returns unset for a value that the rule does not allow.
func (f *file) argument(r rule, v events.Value) string {
	x, isNumber, isText := v.Number(), v.Kind() == events.KindNumber, v.Kind() == events.KindText
	switch {
	case r.kind == "text" && isText, r.kind == "label" && isLabel(v):
		return text(v.Text())
	case r.kind == "enum" && slices.Contains(r.choices, v.Text()):
		return enum(v.Text())
	case r.kind == "boolean" && v.Kind() == events.KindBool:
		return boolean(v.Bool())
	case r.kind == "integer" && isWhole(v), r.kind == "percentage" && isWhole(v) && x >= 0 && x <= 100:
		return strconv.Itoa(int(x))
	case r.kind == "real" && isNumber, r.kind == "positive" && x > 0,
		r.kind == "non-negative" && isNumber && x >= 0, r.kind == "fraction" && isNumber && x >= 0 && x <= 1:
		return number(x)
	case r.kind == "degrees" && isNumber && math.Abs(x) <= 2*math.Pi:
		n := int64(math.Round(x * 180 / math.Pi * 3600e6))
		return list(whole(n/3600e6), whole(n/60e6%60), whole(n/1e6%60), whole(n%1e6))
	case r.kind == "direction" && aggregates.VecOf(v).Len() > 0:
		return f.direction(aggregates.VecOf(v))
	case r.kind == "labels" && len(v.Items()) > 0 && every(v.Items(), isLabel):
		return list(each(v.Items(), func(item events.Value) string { return text(item.Text()) })...)
	}
	return unset
}

// neutral returns what a required attribute holds when the design does not say.
func (f *file) neutral(r rule) string {
	switch {
	case slices.Contains(r.choices, notDefined):
		return enum(notDefined)
	case r.kind == "enum":
		return enum(r.choices[0])
	case r.kind == "boolean":
		return boolean(false)
	case r.kind == "direction":
		return f.direction(geometry.Up)
	case r.kind == "real", r.kind == "non-negative":
		return number(0)
	}
	return text("")
}

func whole(n int64) string { return strconv.FormatInt(n, 10) }

func isLabel(v events.Value) bool {
	return v.Kind() == events.KindText && utf8.RuneCountInString(v.Text()) <= maxLabel
}

func isWhole(v events.Value) bool {
	x := v.Number()
	return v.Kind() == events.KindNumber && x == math.Trunc(x) && math.Abs(x) <= math.MaxInt32
}

func every[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

func each[T any](items []T, write func(T) string) []string {
	args := make([]string, len(items))
	for i, item := range items {
		args[i] = write(item)
	}
	return args
}
