package form

import (
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/formats/document"
)

// An Input is the document being read.
type Input struct {
	File string

	// Open returns a file that the document names. If nil, it may name none.
	Open func(name string) ([]byte, error)
}

// At returns the place of a node.
func (in *Input) At(n *document.Node) fault.Place { return fault.Place{File: in.File, Line: n.Line} }

// A Binder is a type that reads itself.
type Binder interface {
	Bind(in *Input, n *document.Node) error
}

// Word returns a name as it is stored: trimmed, and composed so that names which look alike are alike.
func Word(text string) string { return norm.NFC.String(strings.TrimSpace(text)) }

// Fill sets the fields of the structs that targets point to from a map, which
// what names in errors. A field that none of them has is refused, never ignored.
func (in *Input) Fill(what string, n *document.Node, targets ...any) error {
	if n.Kind != document.Map {
		return in.At(n).Refuse("%s must be a map of fields, not %s", what, n.Kind)
	}
	var seen []*Field
	for _, given := range n.Fields {
		place := fault.Place{File: in.File, Line: given.Line}
		field, target := find(given.Key, targets)
		switch {
		case field == nil:
			return place.Refuse("%s has no field %q%s", what, given.Key, suggest.Choice(given.Key, names(targets)))
		case slices.Contains(seen, field):
			return place.Refuse("%s has %s twice: keep one", what, field.Name)
		case given.Value.Kind == document.Null:
			continue
		}
		seen = append(seen, field)
		if err := in.bind(field.Name, given.Value, reflect.ValueOf(target).Elem().FieldByIndex(field.index)); err != nil {
			return place.Wrap(err)
		}
	}
	for _, target := range targets {
		for _, field := range Fields(target) {
			if field.Required && reflect.ValueOf(target).Elem().FieldByIndex(field.index).IsZero() &&
				!slices.ContainsFunc(seen, func(f *Field) bool { return f.Name == field.Unless }) {
				return in.At(n).Refuse("%s needs %s: %s", what, field.Name, field.Doc)
			}
		}
	}
	return nil
}

func find(key string, targets []any) (*Field, any) {
	key = strings.ReplaceAll(key, "-", "_")
	for _, target := range targets {
		fields := Fields(target)
		for i := range fields {
			if len(fields[i].Name) == len(key) && strings.EqualFold(fields[i].Name, key) {
				return &fields[i], target
			}
		}
	}
	return nil, nil
}

func names(targets []any) (all []string) {
	for _, target := range targets {
		for _, field := range Fields(target) {
			all = append(all, field.Name)
		}
	}
	return all
}

func (in *Input) bind(name string, n *document.Node, into reflect.Value) error {
	if binder, ok := reflect.TypeAssert[Binder](into.Addr()); ok {
		return in.At(n).Wrap(binder.Bind(in, n))
	}
	switch into.Kind() {
	case reflect.Pointer:
		into.Set(reflect.New(into.Type().Elem()))
		return in.bind(name, n, into.Elem())
	case reflect.Struct:
		return in.Fill(name, n, into.Addr().Interface())
	case reflect.Slice:
		return in.bindList(name, n, into)
	case reflect.Map:
		return in.bindMap(name, n, into)
	}
	if n.Kind == document.List || n.Kind == document.Map || n.Kind == document.Null {
		return in.At(n).Refuse("%s must be a single value, not %s; text with brackets or a colon needs quotes", name, n.Kind)
	}
	return in.At(n).Wrap(bindScalar(name, n, into))
}

// maxItems bounds a field that is a list, such as parts or entities.
const maxItems = 20_000

// bindList takes a lone item for a list of one.
func (in *Input) bindList(name string, n *document.Node, into reflect.Value) error {
	items := n.Items
	if n.Kind != document.List {
		items = []*document.Node{n}
	}
	if len(items) > maxItems {
		return in.At(n).Refuse("%s has %d items, and the limit is %d: spread them over several acts", name, len(items), maxItems)
	}
	into.Set(reflect.MakeSlice(into.Type(), len(items), len(items)))
	for i, item := range items {
		if err := in.bind("an item of "+name, item, into.Index(i)); err != nil {
			return err
		}
	}
	return nil
}

func (in *Input) bindMap(name string, n *document.Node, into reflect.Value) error {
	if n.Kind != document.Map {
		return in.At(n).Refuse("%s must be a map such as {name: value}, not %s", name, n.Kind)
	}
	into.Set(reflect.MakeMapWithSize(into.Type(), len(n.Fields)))
	for _, field := range n.Fields {
		key, item := reflect.ValueOf(Word(field.Key)), reflect.New(into.Type().Elem()).Elem()
		if into.MapIndex(key).IsValid() {
			return in.At(field.Value).Refuse("%s has %s twice: keep one", name, field.Key)
		}
		if field.Value.Kind != document.Null {
			if err := in.bind(field.Key, field.Value, item); err != nil {
				return err
			}
		}
		into.SetMapIndex(key, item)
	}
	return nil
}

func bindScalar(name string, n *document.Node, into reflect.Value) error {
	switch into.Kind() {
	case reflect.String:
		into.SetString(Word(n.Text))
	case reflect.Bool:
		word := strings.ToLower(n.Text)
		if !slices.Contains([]string{"true", "yes", "false", "no"}, word) {
			return fault.Refuse("%s must be true or false, not %q", name, n.Text)
		}
		into.SetBool(word == "true" || word == "yes")
	case reflect.Int, reflect.Uint64:
		f, err := strconv.ParseFloat(n.Text, 64)
		if n.Kind == document.Number {
			f, err = n.Number, nil
		}
		if err != nil || f != math.Trunc(f) || f < 0 || f > 1<<53 {
			return fault.Refuse("%s must be a whole number from 0 up, not %q", name, n.Text)
		}
		into.Set(reflect.ValueOf(f).Convert(into.Type()))
	default:
		panic("form: no way to read a " + into.Type().String())
	}
	return nil
}
