package step

import (
	"iter"
	"math"
	"strings"
)

// A Kind is the form in which a value is written.
type Kind uint8

// The kinds of value.
const (
	Null    Kind = iota // $, *, or a reference to nothing
	Integer             // 12
	Real                // 1.2E3
	String              // 'text', or a whole number with more digits than a float64 holds
	Binary              // "0FF"
	Enum                // .NAME.
	Ref                 // #12
	List                // (a,b)
	Typed               // NAME(a)
	Bad                 // 1.#QNAN, or anything else that stands for a number and is none
)

// A node is a stored value. Its fields mean, by kind:
//
//	Integer, Real               data: the bits of a float64
//	String, Binary, Enum, Bad   data: offset in the text; size: bytes
//	Ref                         data: the id while parsing, then an index of records; size: line
//	List                        data: index of the first item in nodes; size: items
//	Typed                       data: index of its argument list in nodes; size: keyword
type node struct {
	kind Kind
	size uint32
	data uint64
}

// A Value is an argument of an instance. The zero Value is null. Asked for
// what it does not hold, a Value gives a zero result, so a reader can follow a
// path through a faulty file and check once at the end.
type Value struct {
	file *File
	node node
}

// Kind returns the form of the value.
func (v Value) Kind() Kind { return v.node.kind }

// Type returns the name around a [Typed] value, in upper case.
func (v Value) Type() string {
	if v.node.kind != Typed {
		return ""
	}
	return v.file.keywords[v.node.size]
}

// Bare returns the value without any type names around it.
func (v Value) Bare() Value {
	for v.node.kind == Typed {
		v = Value{v.file, v.file.nodes[v.node.data]}.At(0)
	}
	return v
}

// Number returns an integer or a real, typed or not. It is always finite.
func (v Value) Number() (x float64, ok bool) {
	if v = v.Bare(); v.node.kind != Integer && v.node.kind != Real {
		return 0, false
	}
	return math.Float64frombits(v.node.data), true
}

// Text returns a string with its escapes decoded, an enumeration or binary in upper case,
// or a bad number as it is written, typed or not. It is always valid UTF-8.
func (v Value) Text() string {
	switch v = v.Bare(); v.node.kind {
	case String:
		return unescape(v.raw(), v.file.page)
	case Bad:
		return string(v.raw())
	case Enum, Binary:
		return strings.ToUpper(string(v.raw()))
	default:
		return ""
	}
}

func (v Value) raw() []byte { return v.file.text[v.node.data:][:v.node.size] }

// Instance returns the instance that a [Ref] names.
func (v Value) Instance() Instance {
	if v.node.kind != Ref {
		return Instance{}
	}
	return Instance{v.file, int(v.node.data)}
}

// Len returns the number of items in a [List].
func (v Value) Len() int {
	if v.node.kind != List {
		return 0
	}
	return int(v.node.size)
}

// At returns an item of a [List], or a null if there is none at i.
func (v Value) At(i int) Value {
	if i < 0 || i >= v.Len() {
		return Value{}
	}
	return Value{v.file, v.file.nodes[int(v.node.data)+i]}
}

// Items yields the items of a list, typed or not. Any other value but a null
// counts as a list of one, since schemas change between the two over time.
func (v Value) Items() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		list := v.Bare()
		if list.node.kind != List && list.node.kind != Null {
			yield(v)
			return
		}
		for i := range list.Len() {
			if !yield(list.At(i)) {
				return
			}
		}
	}
}
