package packed

import (
	"github.com/vmihailenco/msgpack/v5"
	"github.com/vmihailenco/msgpack/v5/msgpcode"
)

// A Writer encodes values into memory, which cannot fail. Whole numbers take
// their shortest form, so equal input gives equal bytes.
//
// Most of an act is small numbers and short texts. Those are written here, as the encoder takes twice as long over them.
type Writer struct {
	buffer  buffer
	encoder *msgpack.Encoder
}

// A buffer takes what the encoder writes.
type buffer []byte

func (b *buffer) Write(data []byte) (int, error) {
	*b = append(*b, data...)
	return len(data), nil
}

func (b *buffer) WriteByte(c byte) error {
	*b = append(*b, c)
	return nil
}

// NewWriter returns an empty Writer with room for size bytes.
func NewWriter(size int) *Writer {
	w := &Writer{buffer: make(buffer, 0, size)}
	w.encoder = msgpack.NewEncoder(&w.buffer)
	return w
}

// Data returns what has been written. It is valid until the next write or Reset.
func (w *Writer) Data() []byte { return w.buffer }

// Reset empties the Writer and keeps its memory.
func (w *Writer) Reset() { w.buffer = w.buffer[:0] }

// Array begins an array of the next n values.
func (w *Writer) Array(n int) {
	if n <= int(msgpcode.FixedArrayMask) {
		w.buffer = append(w.buffer, msgpcode.FixedArrayLow|byte(n))
		return
	}
	_ = w.encoder.EncodeArrayLen(n)
}

// Map begins a map of the next n pairs of values.
func (w *Writer) Map(n int) { _ = w.encoder.EncodeMapLen(n) }

// Nil writes nil.
func (w *Writer) Nil() { _ = w.encoder.EncodeNil() }

// Bool writes a boolean.
func (w *Writer) Bool(b bool) { _ = w.encoder.EncodeBool(b) }

// Int writes a whole number.
func (w *Writer) Int(n int64) { _ = w.encoder.EncodeInt(n) }

// Uint writes a whole number that is not negative.
func (w *Writer) Uint(n uint64) {
	if n <= uint64(msgpcode.PosFixedNumHigh) {
		w.buffer = append(w.buffer, byte(n))
		return
	}
	_ = w.encoder.EncodeUint(n)
}

// Float writes a number, as a whole number if it is a small one.
func (w *Writer) Float(f float64) {
	if whole := int32(f); float64(whole) == f {
		w.Int(int64(whole))
		return
	}
	_ = w.encoder.EncodeFloat64(f)
}

// Text writes a string.
func (w *Writer) Text(s string) {
	if len(s) > int(msgpcode.FixedStrMask) {
		_ = w.encoder.EncodeString(s)
		return
	}
	w.buffer = append(w.buffer, msgpcode.FixedStrLow|byte(len(s)))
	w.buffer = append(w.buffer, s...)
}

// Bytes writes binary data.
func (w *Writer) Bytes(b []byte) {
	_ = w.encoder.EncodeBytesLen(len(b))
	w.buffer = append(w.buffer, b...)
}
