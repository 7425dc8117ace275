package events

import (
	"github.com/vmihailenco/msgpack/v5/msgpcode"

	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/internal/base/packed"
)

// Null, booleans, plain numbers, text and records are stored as msgpack has
// them. Every other value is an array that begins with one of these tags.
const (
	tagList       = 0 // the items
	tagQuantity   = 1 // SI number, six exponents as bytes, unit
	tagAttachment = 2 // name, media type, size, digest
)

func writeValue(w *packed.Writer, v Value) {
	switch v.kind {
	case KindNull:
		w.Nil()
	case KindBool:
		w.Bool(v.Bool())
	case KindText:
		w.Text(v.text)
	case KindNumber:
		writeNumber(w, v)
	case KindList:
		w.Array(1 + len(v.Items()))
		w.Uint(tagList)
		for _, item := range v.Items() {
			writeValue(w, item)
		}
	case KindRecord:
		w.Map(len(v.Items()))
		for name, value := range v.Fields() {
			w.Text(name)
			writeValue(w, value)
		}
	case KindAttachment:
		file := v.File()
		w.Array(5)
		w.Uint(tagAttachment)
		w.Text(file.Name)
		w.Text(file.MediaType)
		w.Uint(file.Size)
		w.Bytes(file.Digest[:])
	}
}

func writeNumber(w *packed.Writer, v Value) {
	d := v.dimension
	if d.IsZero() && v.text == "" {
		w.Float(v.number)
		return
	}
	w.Array(4)
	w.Uint(tagQuantity)
	w.Float(v.number)
	w.Bytes([]byte{byte(d.Length), byte(d.Mass), byte(d.Time), byte(d.Temperature), byte(d.Current), byte(d.Angle)})
	w.Text(v.text)
}

// value recurses no deeper than [packed.MaxDepth].
func (d *Decoder) value() Value {
	switch code := d.in.Peek(); {
	case code == msgpcode.Nil:
		d.in.Nil()
		return Value{}
	case code == msgpcode.True || code == msgpcode.False:
		return Bool(d.in.Bool())
	case msgpcode.IsString(code):
		return Text(d.word())
	case msgpcode.IsFixedMap(code) || code == msgpcode.Map16 || code == msgpcode.Map32:
		return d.record()
	case msgpcode.IsFixedArray(code) || code == msgpcode.Array16 || code == msgpcode.Array32:
		return d.tagged()
	}
	return Number(d.in.Float())
}

func (d *Decoder) record() Value {
	n := d.in.Map()
	if n == 0 {
		return Value{kind: KindRecord}
	}
	more := &compound{keys: room[string](n), items: room[Value](n)}
	for i := 0; i < n && d.in.Err() == nil; i++ {
		more.keys, more.items = append(more.keys, d.word()), append(more.items, d.value())
		if i > 0 && more.keys[i-1] >= more.keys[i] {
			d.in.Failf("the fields of a record are out of order")
		}
		if more.items[i].IsNull() {
			d.in.Failf("a record has a null field")
		}
	}
	return Value{kind: KindRecord, more: more}
}

func (d *Decoder) tagged() Value {
	n := d.in.Array()
	switch tag := d.in.Uint(); {
	case tag == tagList && n > 0:
		items := room[Value](n - 1)
		for i := 1; i < n && d.in.Err() == nil; i++ {
			items = append(items, d.value())
		}
		return List(items...)
	case tag == tagQuantity && n == 4:
		si := d.in.Float()
		var e [6]byte
		d.in.Fixed(e[:])
		return Quantity(si, units.Dimension{
			Length: int8(e[0]), Mass: int8(e[1]), Time: int8(e[2]),
			Temperature: int8(e[3]), Current: int8(e[4]), Angle: int8(e[5]),
		}, d.word())
	case tag == tagAttachment && n == 5:
		file := File{Name: d.in.Text(), MediaType: d.word(), Size: d.in.Uint()}
		d.in.Fixed(file.Digest[:])
		return Attachment(file)
	default:
		d.in.Failf("a value has tag %d and %d fields", tag, n)
		return Value{}
	}
}

// MarshalBinary returns the value's stored form.
func (v Value) MarshalBinary() ([]byte, error) {
	w := packed.NewWriter(64)
	writeValue(w, v)
	return w.Data(), nil
}

// UnmarshalBinary reads a value's stored form.
func (v *Value) UnmarshalBinary(data []byte) error {
	d := decoders.Get().(*Decoder)
	defer decoders.Put(d)
	d.in.Reset(data)
	*v = d.value()
	return d.in.Err()
}
