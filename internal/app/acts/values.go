package acts

import (
	"encoding/json"
	"regexp"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/formats/document"
	"github.com/pentimento/pentimento/policies/expression"
)

// Values are attributes as a script gives them.
type Values map[string]*literal // nil for null

// resolve returns the values and the formulas, and has their files stored.
func (v Values) resolve(d *engine.Decision) (values map[string]events.Value, formulas map[string]string) {
	values = make(map[string]events.Value, len(v))
	for name, l := range v {
		if l != nil && l.formula != "" {
			if formulas == nil {
				formulas = map[string]string{}
			}
			formulas[name] = l.formula
			continue
		}
		if values[name] = (events.Value{}); l == nil {
			continue
		}
		if values[name] = l.value; l.meant != "" {
			d.Warnf("%s is kept as the text %q, since that has no known unit; did you mean %s?", name, l.value, l.meant)
		}
		for _, f := range l.files {
			d.Store(f.data, events.Digest{})
		}
	}
	return values, formulas
}

func (v Values) anyDerived() bool {
	for _, l := range v {
		if l != nil && l.formula != "" {
			return true
		}
	}
	return false
}

func (v Values) allDerived() bool {
	for _, l := range v {
		if l != nil && l.formula == "" {
			return false
		}
	}
	return true
}

// A literal is a value as written, with the files that it attaches.
type literal struct {
	value   events.Value
	files   []*File
	formula string // in place of a value
	meant   string // the unit that its text seems to misspell
}

func (l literal) MarshalJSON() ([]byte, error) {
	if l.formula != "" {
		return json.Marshal(map[string]string{"=": l.formula})
	}
	return json.Marshal(l.value)
}

func (l *literal) Bind(in *form.Input, n *document.Node) (err error) {
	if n.Kind == document.Text && strings.HasPrefix(n.Text, "=") {
		compiled, err := expression.Compile(n.Text)
		if err == nil {
			l.formula = compiled.String()
		}
		return err
	}
	if l.value, err = l.read(in, n, 0); n.Kind == document.Text && l.value.Kind() == events.KindText {
		l.meant = misspeltUnit(n.Text)
	}
	return err
}

func (l *literal) read(in *form.Input, n *document.Node, depth int) (events.Value, error) {
	switch n.Kind {
	case document.Bool:
		return events.Bool(n.Bool), nil
	case document.Number:
		return events.Number(n.Number), nil
	case document.Text:
		return readText(n)
	case document.Map:
		return l.readTagged(in, n, depth)
	case document.List:
		if depth == events.MaxValueDepth {
			return events.Value{}, fault.Refuse("lists nest more than %d deep: flatten them", events.MaxValueDepth)
		}
		items := make([]events.Value, len(n.Items))
		for i, item := range n.Items {
			var err error
			if items[i], err = l.read(in, item, depth+1); err != nil {
				return events.Value{}, in.At(item).Wrap(err)
			}
		}
		return events.List(items...), nil
	}
	return events.Value{}, nil
}

var numberWithComma = regexp.MustCompile(`^[-+−]?\d+([. ]\d{3})*(,\d+)+(\.\d+)?$`)

func readText(n *document.Node) (events.Value, error) {
	if strings.HasPrefix(n.Text, "=") {
		return events.Value{}, fault.Refuse(`text that starts with = is an expression, which cannot stand here: write {text: %q} for plain text`, n.Text)
	}
	if !n.Quoted && strings.Contains(n.Text, ",") && numberWithComma.MatchString(n.Text) {
		return events.Value{}, fault.Refuse("the comma in %s could mark thousands, decimals or a list: write the number with a point and no comma, or put text in quotes", n.Text)
	}
	q, ok, err := units.Parse(n.Text)
	switch {
	case err != nil:
		return events.Value{}, fault.Refuse("%w", err)
	case ok:
		return events.Quantity(q.SI, q.Dimension, q.Unit), nil
	}
	return events.Text(n.Text), checkText("a text", n.Text)
}

// readTagged reads the forms that say what kind of value they are.
func (l *literal) readTagged(in *form.Input, n *document.Node, depth int) (events.Value, error) {
	switch text, matrix := field(n, "text"), field(n, "matrix"); {
	case len(n.Fields) == 1 && text != nil && text.Kind != document.List && text.Kind != document.Map:
		return events.Text(text.Text), checkText("a text", text.Text)
	case len(n.Fields) == 1 && matrix != nil && matrix.Kind == document.List:
		value, err := l.read(in, matrix, depth)
		if err == nil && !value.IsMatrix() {
			err = fault.Refuse("a matrix needs rows of numbers, all of one length, such as [[1, 0], [0, 1]]")
		}
		return value, err
	case field(n, "file") != nil:
		var given struct {
			File File `json:"file"`
			fileDetails
		}
		if err := in.Fill("an attachment", n, &given); err != nil {
			return events.Value{}, err
		}
		l.files = append(l.files, &given.File)
		return given.File.attachment(given.fileDetails), nil
	}
	return events.Value{}, fault.Refuse("a value cannot be a map, but for {text: ...}, {matrix: ...} and {file: ...}: make these attributes a component of their own")
}
