package ifc_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/internal/formats/step"
	"github.com/pentimento/pentimento/internal/model/ifcschema"
)

// A value is an argument that a test can change. An instance's number is its index.
type value struct {
	kind   step.Kind
	text   string // of a typed value, its type
	number float64
	ref    int
	items  []value // of a typed value, the one within
}

type instance struct {
	class *ifcschema.Class
	args  []value
}

// An editable is a file as instances, with the line that each is written as.
type editable struct {
	schema    string
	instances []instance
	lines     []string
}

func editableOf(t testing.TB, text string) *editable {
	t.Helper()
	file, err := step.Parse("", []byte(text), step.Options{})
	if err != nil {
		t.Fatal(err)
	}
	e := &editable{schema: file.Schema}
	classes := map[int]*ifcschema.Class{}
	for in := range file.All() {
		if classes[in.Keyword()] == nil {
			classes[in.Keyword()] = ifcschema.Nearest(file.Schema).Find(file.Keywords()[in.Keyword()])
		}
		e.instances = append(e.instances, instance{classes[in.Keyword()], valueOf(in.Args()).items})
		e.lines = append(e.lines, e.instances[in.Index()].line(in.Index()))
	}
	return e
}

func valueOf(v step.Value) value {
	made := value{kind: v.Kind(), text: v.Text(), ref: v.Instance().Index()}
	made.number, _ = v.Number()
	if v.Kind() == step.Typed {
		return value{kind: step.Typed, text: v.Type(), items: []value{valueOf(v.Bare())}}
	}
	for i := range v.Len() {
		made.items = append(made.items, valueOf(v.At(i)))
	}
	return made
}

var escapes = strings.NewReplacer(`'`, `''`, `\`, `\\`, "\n", `\X\0A`, "\r", `\X\0D`)

func (v value) String() string {
	switch v.kind {
	case step.Integer:
		return strconv.FormatFloat(v.number, 'f', -1, 64)
	case step.Real:
		return strconv.FormatFloat(v.number, 'E', -1, 64)
	case step.String:
		return "'" + escapes.Replace(v.text) + "'"
	case step.Enum:
		return "." + v.text + "."
	case step.Ref:
		return "#" + strconv.Itoa(v.ref)
	case step.List, step.Typed:
		items := make([]string, len(v.items))
		for i, item := range v.items {
			items[i] = item.String()
		}
		return v.text + "(" + strings.Join(items, ",") + ")"
	default:
		return "$"
	}
}

func (v value) refs() (all []int) {
	if v.kind == step.Ref {
		return []int{v.ref}
	}
	for _, item := range v.items {
		all = append(all, item.refs()...)
	}
	return all
}

func (in instance) line(number int) string {
	return fmt.Sprintf("#%d=%s%s;\n", number, strings.ToUpper(in.class.Name), value{kind: step.List, items: in.args})
}

func (in instance) get(attribute string) value {
	if i := in.class.Position(attribute); i >= 0 && i < len(in.args) {
		return in.args[i]
	}
	return value{}
}

func (in instance) with(position int, v value) instance {
	in.args = slices.Clone(in.args)
	in.args[position] = v
	return in
}

func (in instance) is(classes ...string) bool { return slices.ContainsFunc(classes, in.class.Is) }

// write returns the file, with some instances in place of its own or after them.
func (e *editable) write(changed map[int]instance) string {
	var out strings.Builder
	out.WriteString("ISO-10303-21;HEADER;FILE_SCHEMA(('" + e.schema + "'));ENDSEC;DATA;\n")
	for i := range len(e.lines) + len(changed) {
		if in, ok := changed[i]; ok {
			out.WriteString(in.line(i))
		} else if i < len(e.lines) {
			out.WriteString(e.lines[i])
		}
	}
	out.WriteString("ENDSEC;END-ISO-10303-21;")
	return out.String()
}
