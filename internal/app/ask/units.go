package ask

import (
	"reflect"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/figure"
	"github.com/pentimento/pentimento/internal/render/words"
)

// WithUnits returns a copy of an answer in which each value is a record: the value, and its text as people read it.
func WithUnits[T any](answer T) T {
	copied := reflect.ValueOf(&answer).Elem()
	addUnits(copied)
	return answer
}

var valueType = reflect.TypeFor[events.Value]()

// addUnits changes v in place, having first copied whatever v only refers to.
func addUnits(v reflect.Value) {
	switch kind := v.Kind(); {
	case v.Type() == valueType:
		if value, _ := reflect.TypeAssert[events.Value](v); !value.IsNull() {
			v.Set(reflect.ValueOf(withText(value)))
		}
	case kind == reflect.Struct:
		for _, field := range v.Fields() {
			if field.CanSet() {
				addUnits(field)
			}
		}
	case kind == reflect.Pointer && !v.IsNil():
		v.Set(changedCopy(v.Elem()).Addr())
	case kind == reflect.Interface && !v.IsNil():
		v.Set(changedCopy(v.Elem()))
	case kind == reflect.Slice && !v.IsNil():
		v.Set(reflect.AppendSlice(reflect.MakeSlice(v.Type(), 0, v.Len()), v))
		for i := range v.Len() {
			addUnits(v.Index(i))
		}
	case kind == reflect.Map && !v.IsNil():
		entries := v.MapRange()
		changed := reflect.MakeMapWithSize(v.Type(), v.Len())
		for entries.Next() {
			changed.SetMapIndex(entries.Key(), changedCopy(entries.Value()))
		}
		v.Set(changed)
	}
}

func withText(value events.Value) events.Value {
	text, clipped := words.Clip(value)
	fields := map[string]events.Value{"value": value, "text": events.Text(text)}
	if clipped {
		fields["clipped"] = events.Bool(true)
	}
	if text == figure.Text(value) && text != figure.Full(value) {
		fields["unrounded"] = events.Text(figure.Full(value))
	}
	return events.Record(fields)
}

func changedCopy(v reflect.Value) reflect.Value {
	copied := reflect.New(v.Type()).Elem()
	copied.Set(v)
	addUnits(copied)
	return copied
}
