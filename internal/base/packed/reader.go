package packed

import (
	"fmt"
	"io"
	"math"

	"github.com/vmihailenco/msgpack/v5"
	"github.com/vmihailenco/msgpack/v5/msgpcode"
)

// A Reader decodes checked bytes. It keeps its first error and from then on
// returns zero values, so a decoder can read straight through and ask [Reader.Err] once.
type Reader struct {
	source  source
	decoder *msgpack.Decoder
	err     error
}

// A source is what the library reads from. The Reader itself takes the values whose code holds their number or length, which most do.
type source struct {
	data []byte
	at   int
}

func (s *source) Read(into []byte) (int, error) {
	n := copy(into, s.data[s.at:])
	if s.at += n; n == 0 && len(into) > 0 {
		return 0, io.EOF
	}
	return n, nil
}

func (s *source) ReadByte() (byte, error) {
	if s.at == len(s.data) {
		return 0, io.EOF
	}
	s.at++
	return s.data[s.at-1], nil
}

func (s *source) UnreadByte() error {
	s.at--
	return nil
}

// NewReader returns a Reader of data, which has failed already if [Check] refuses data.
func NewReader(data []byte) *Reader {
	r := new(Reader)
	r.Reset(data)
	return r
}

// Reset is [NewReader] for a Reader that exists, the zero Reader included.
func (r *Reader) Reset(data []byte) {
	r.source, r.err = source{data: data}, Check(data)
	if r.decoder == nil {
		r.decoder = msgpack.NewDecoder(&r.source)
	}
}

// Err returns the first error.
func (r *Reader) Err() error { return r.err }

// Failf records an error that the caller has found, unless there is one already.
func (r *Reader) Failf(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf(format, args...)
	}
}

func read[T any](r *Reader, decode func(*msgpack.Decoder) (T, error)) (value T) {
	if r.err == nil {
		value, r.err = decode(r.decoder)
	}
	return value
}

// Peek returns the code of the next value, or that of nil after an error.
func (r *Reader) Peek() byte {
	if r.err != nil || r.source.at == len(r.source.data) {
		return msgpcode.Nil
	}
	return r.source.data[r.source.at]
}

// Array returns the length of the array that begins here. It is never more than the bytes left.
func (r *Reader) Array() int {
	if code := r.Peek(); msgpcode.IsFixedArray(code) {
		r.source.at++
		return int(code & msgpcode.FixedArrayMask)
	}
	return max(0, read(r, (*msgpack.Decoder).DecodeArrayLen))
}

// Tuple begins an array that must have n values.
func (r *Reader) Tuple(n int) {
	if got := r.Array(); got != n {
		r.Failf("an array has %d values where %d belong", got, n)
	}
}

// Map returns the number of pairs in the map that begins here.
func (r *Reader) Map() int { return max(0, read(r, (*msgpack.Decoder).DecodeMapLen)) }

// Nil reads nil.
func (r *Reader) Nil() {
	if r.err == nil {
		r.err = r.decoder.DecodeNil()
	}
}

// Bool reads a boolean.
func (r *Reader) Bool() bool { return read(r, (*msgpack.Decoder).DecodeBool) }

// Int reads a whole number. The library would let one above 2⁶³-1 wrap around.
func (r *Reader) Int() int64 {
	unsigned := r.Peek() == msgpcode.Uint64
	n := read(r, (*msgpack.Decoder).DecodeInt64)
	if unsigned && n < 0 {
		r.Failf("%d is too large a number", uint64(n))
		return 0
	}
	return n
}

// Uint reads a whole number that is not negative. The library would let one wrap around.
func (r *Reader) Uint() uint64 {
	code := r.Peek()
	if code <= msgpcode.PosFixedNumHigh {
		r.source.at++
		return uint64(code)
	}
	if code >= msgpcode.NegFixedNumLow || code >= msgpcode.Int8 && code <= msgpcode.Int64 {
		r.Failf("a signed number stands where a count belongs")
	}
	return read(r, (*msgpack.Decoder).DecodeUint64)
}

// Byte reads a whole number from 0 to 255.
func (r *Reader) Byte() uint8 {
	n := r.Uint()
	if n > math.MaxUint8 {
		r.Failf("%d stands where a byte belongs", n)
	}
	return uint8(n)
}

// Float reads a finite number.
func (r *Reader) Float() float64 {
	if r.Peek() == msgpcode.Uint64 {
		return float64(r.Int())
	}
	f := read(r, (*msgpack.Decoder).DecodeFloat64)
	if math.IsNaN(f) || math.IsInf(f, 0) {
		r.Failf("a number is not finite")
		return 0
	}
	return f
}

// Text reads a string.
func (r *Reader) Text() string { return string(r.Bytes()) }

// Bytes reads binary data or a string. The result is part of the Reader's input, not a copy.
func (r *Reader) Bytes() []byte {
	var n int
	if code := r.Peek(); msgpcode.IsFixedString(code) {
		r.source.at++
		n = int(code & msgpcode.FixedStrMask)
	} else {
		n = read(r, (*msgpack.Decoder).DecodeBytesLen)
	}
	if n <= 0 || r.err != nil {
		return nil
	}
	start := r.source.at
	r.source.at += n
	return r.source.data[start : start+n : start+n]
}

// Fixed reads binary data that must fill into exactly.
func (r *Reader) Fixed(into []byte) {
	b := r.Bytes()
	if len(b) != len(into) {
		r.Failf("%d bytes stand where %d belong", len(b), len(into))
	}
	copy(into, b)
}

// Raw passes over the next value and returns its encoding, which is part of the Reader's input.
func (r *Reader) Raw() []byte {
	start := r.source.at
	end := start
	for owed := uint64(1); owed > 0 && r.err == nil; owed-- {
		var size, children uint64
		size, children, r.err = measure(r.source.data[end:])
		end, owed = end+int(size), owed+children
	}
	if r.err != nil {
		return nil
	}
	r.source.at = end
	return r.source.data[start:end:end]
}
