package events

import (
	"iter"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/events/units"
)

// MaxValueDepth is how deeply lists and records may nest.
const MaxValueDepth = 24

// A Kind is a kind of value.
type Kind uint8

// The kinds. A quantity is a number with a dimension, and a matrix is a list of rows.
const (
	KindNull Kind = iota
	KindNumber
	KindText
	KindBool
	KindList
	KindRecord
	KindAttachment
)

// A Value is what a slot holds. It is immutable, and the zero Value is null.
// Asking a value for what another kind holds gives a zero.
type Value struct {
	kind      Kind
	dimension units.Dimension
	number    float64
	text      string // or a quantity's unit
	more      *compound
}

// compound keeps the rarer kinds out of line, as a large design holds millions of values.
type compound struct {
	keys  []string // of a record, sorted
	items []Value
	file  File
}

// A File describes an attachment. Its content is a blob in the object store.
type File struct {
	Name      string `json:"name"`
	MediaType string `json:"media_type"`
	Size      uint64 `json:"size"`
	Digest    Digest `json:"digest"`
}

// Number returns a plain number, which must be finite.
func Number(f float64) Value { return Quantity(f, units.Dimension{}, "") }

// Quantity returns a finite number in SI units. People see it in unit, or in SI if that is "".
func Quantity(si float64, dimension units.Dimension, unit string) Value {
	if si == 0 {
		si = 0 // not -0
	}
	return Value{kind: KindNumber, number: si, dimension: dimension, text: unit}
}

// Text returns a text.
func Text(s string) Value { return Value{kind: KindText, text: s} }

// Bool returns a boolean.
func Bool(b bool) Value {
	if b {
		return Value{kind: KindBool, number: 1}
	}
	return Value{kind: KindBool}
}

// List returns a list, which takes over the slice.
func List(items ...Value) Value { return Value{kind: KindList, more: &compound{items: items}} }

// Record returns named values. Null ones are left out.
func Record(fields map[string]Value) Value {
	keys := make([]string, 0, len(fields))
	for key, value := range fields {
		if !value.IsNull() {
			keys = append(keys, key)
		}
	}
	if len(keys) == 0 {
		return Value{kind: KindRecord}
	}
	slices.Sort(keys)
	items := make([]Value, len(keys))
	for i, key := range keys {
		items[i] = fields[key]
	}
	return Value{kind: KindRecord, more: &compound{keys: keys, items: items}}
}

// Attachment returns a reference to a file.
func Attachment(file File) Value { return Value{kind: KindAttachment, more: &compound{file: file}} }

// Kind returns the value's kind.
func (v Value) Kind() Kind { return v.kind }

// IsNull reports whether the value is null.
func (v Value) IsNull() bool { return v.kind == KindNull }

// Number returns a number, or a quantity in SI units.
func (v Value) Number() float64 { return v.Quantity().SI }

// Quantity returns a number with its dimension and unit.
func (v Value) Quantity() units.Quantity {
	if v.kind != KindNumber {
		return units.Quantity{}
	}
	return units.Quantity{SI: v.number, Dimension: v.dimension, Unit: v.text}
}

// Text returns a text's content.
func (v Value) Text() string {
	if v.kind != KindText {
		return ""
	}
	return v.text
}

// Bool reports whether the value is the boolean true.
func (v Value) Bool() bool { return v.kind == KindBool && v.number != 0 }

// Items returns the items of a list, or the values of a record. The caller must not change them.
func (v Value) Items() []Value { return v.compound().items }

// Fields yields the fields of a record, ordered by name.
func (v Value) Fields() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		more := v.compound()
		for i, key := range more.keys {
			if !yield(key, more.items[i]) {
				return
			}
		}
	}
}

// Field returns a field of a record, or null.
func (v Value) Field(name string) Value {
	more := v.compound()
	if i, ok := slices.BinarySearch(more.keys, name); ok {
		return more.items[i]
	}
	return Value{}
}

// With returns a record like v in which a field is set, or dropped if value is null.
func (v Value) With(name string, value Value) Value {
	fields := maps.Collect(v.Fields())
	fields[name] = value
	return Record(fields)
}

// File returns an attachment's description.
func (v Value) File() File { return v.compound().file }

// Files returns the attachments in v, at any depth.
func (v Value) Files() (files []File) {
	if v.kind == KindAttachment {
		return []File{v.File()}
	}
	for _, item := range v.Items() {
		files = append(files, item.Files()...)
	}
	return files
}

var nothingMore compound

func (v Value) compound() *compound {
	if v.more == nil {
		return &nothingMore
	}
	return v.more
}

// Equal reports whether two values mean the same. The unit that people see
// does not count, and a bare number equals a quantity of that size in SI.
func (v Value) Equal(w Value) bool {
	if v.kind == KindNumber && w.kind == KindNumber {
		return v.number == w.number && (v.dimension == w.dimension || v.dimension.IsZero() || w.dimension.IsZero())
	}
	return v.matches(w, Value.Equal)
}

// Identical reports whether two values are stored alike, units included.
func (v Value) Identical(w Value) bool { return v.matches(w, Value.Identical) }

func (v Value) matches(w Value, item func(Value, Value) bool) bool {
	if v.kind != w.kind || v.number != w.number || v.dimension != w.dimension || v.text != w.text {
		return false
	}
	a, b := v.compound(), w.compound()
	return a == b || a.file == b.file && slices.Equal(a.keys, b.keys) && slices.EqualFunc(a.items, b.items, item)
}

// IsMatrix reports whether the value is a list of rows of numbers, all of one length.
func (v Value) IsMatrix() bool {
	rows := v.Items()
	return v.kind == KindList && len(rows) > 0 && !slices.ContainsFunc(rows, func(row Value) bool {
		return row.kind != KindList || len(row.Items()) == 0 || len(row.Items()) != len(rows[0].Items()) ||
			slices.ContainsFunc(row.Items(), func(item Value) bool { return item.kind != KindNumber })
	})
}
