// Package form reads the definition of an act or a question from a struct, and
// fills the struct from a document. Scripts, commands and routes all go through
// it, so they agree on names, and on what they say to a mistake.
//
// A field is described by its tags: json gives its name, doc its help, and form
// any of "required", "arg" (a command takes it by position, in order) and "rest"
// (it takes the remaining arguments). The tag about says what shell completion should offer,
// and unless names a field that may be given in place of a required one.
package form

import (
	"reflect"
	"slices"
	"strings"
	"sync"
)

// A Field is one field of a form.
type Field struct {
	Name, Doc, About    string
	Required, Arg, Rest bool
	Unless              string // another field that may stand in this one's place
	Type                reflect.Type

	index []int
}

var known sync.Map // of reflect.Type to []Field

// Fields returns the fields of the struct that target points to, those of embedded structs in their place.
func Fields(target any) []Field { return fieldsOf(reflect.TypeOf(target).Elem()) }

func fieldsOf(t reflect.Type) []Field {
	if fields, ok := known.Load(t); ok {
		return fields.([]Field)
	}
	var fields []Field
	for _, f := range reflect.VisibleFields(t) {
		name, _, _ := strings.Cut(f.Tag.Get("json"), ",")
		if name == "" || name == "-" {
			continue
		}
		options := strings.Split(f.Tag.Get("form"), ",")
		fields = append(fields, Field{
			Name: name, Doc: f.Tag.Get("doc"), About: f.Tag.Get("about"), Unless: f.Tag.Get("unless"), Type: f.Type, index: f.Index,
			Required: slices.Contains(options, "required"), Arg: slices.Contains(options, "arg"), Rest: slices.Contains(options, "rest"),
		})
	}
	known.Store(t, fields)
	return fields
}
