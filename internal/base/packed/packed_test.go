package packed_test

import (
	"bytes"
	"encoding/hex"
	"errors"
	"math"
	"runtime"
	"strings"
	"testing"

	"github.com/vmihailenco/msgpack/v5"

	"github.com/pentimento/pentimento/internal/base/packed"
)

func unhex(t testing.TB, text string) []byte {
	t.Helper()
	data, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// wellFormed has a value of each family in the msgpack specification, but for extensions.
var wellFormed = []string{
	"00", "7f", "e0", "c0", "c2", "c3", "cc ff", "cd 0100", "ce 00010000", "cf 0000000100000000",
	"d0 80", "d1 8000", "d2 80000000", "d3 8000000000000000", "ca 3fc00000", "cb 3ff8000000000000",
	"a0", "a1 61", "d9 01 61", "da 0001 61", "db 00000001 61", "c4 01 00", "c5 0001 00", "c6 00000001 00",
	"90", "92 01 91 02", "dc 0001 01", "dd 00000001 01", "80", "81 a1 61 90", "de 0001 a0 01", "df 00000001 a0 01",
	strings.Repeat("91", 64) + "01",
}

func TestCheckTakesOneWholeValueAndNoMoreOrLess(t *testing.T) {
	for _, text := range wellFormed {
		data := unhex(t, text)
		if err := packed.Check(data); err != nil {
			t.Errorf("Check(%s) = %v", text, err)
		}
		for n := range data {
			if packed.Check(data[:n]) == nil {
				t.Errorf("Check passed the first %d bytes of %s", n, text)
			}
		}
		if packed.Check(append(data, 0)) == nil {
			t.Errorf("Check passed a byte after %s", text)
		}
	}
}

func TestClaimsAreRefusedBeforeAnythingIsAllocated(t *testing.T) {
	for name, c := range map[string]struct{ data, want string }{
		"long array":       {"dd ffffffff", "ends before"},
		"long map":         {"df ffffffff", "ends before"},
		"long string":      {"db ffffffff 61", "ends before"},
		"long binary":      {"c6 7fffffff 00", "ends before"},
		"inner claim":      {"92 01 dd 00ffffff 01", "ends before"},
		"one level over":   {strings.Repeat("91", 65) + "01", "more than 64 deep"},
		"very deep maps":   {strings.Repeat("81a0", 100_000) + "01", "more than 64 deep"},
		"extension":        {"c9 ffffffff 01", "0xc9"},
		"the unused code ": {"c1", "0xc1"},
	} {
		data := unhex(t, c.data)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		r := packed.NewReader(data)
		got := r.Array() + r.Map() + len(r.Bytes()) + len(r.Raw())
		runtime.ReadMemStats(&after)
		if err := r.Err(); err == nil || !strings.Contains(err.Error(), c.want) || got != 0 {
			t.Errorf("%s: read %d items with error %v, want none and %q", name, got, err, c.want)
		}
		if spent := after.TotalAlloc - before.TotalAlloc; spent > 64<<10 {
			t.Errorf("%s: refusing it took %d bytes", name, spent)
		}
	}
}

func TestNumbersTakeTheirShortestFormAndComeBack(t *testing.T) {
	for f, want := range map[float64]string{
		0: "00", 200: "cc c8", -1: "ff", -200: "d1 ff38", 1.5: "cb 3ff8000000000000",
		math.MaxInt32: "ce 7fffffff", math.MinInt32: "d2 80000000", 1 << 31: "cb 41e0000000000000",
	} {
		w := packed.NewWriter(0)
		w.Float(f)
		if !bytes.Equal(w.Data(), unhex(t, want)) {
			t.Errorf("Float(%v) wrote %x, want %s", f, w.Data(), want)
		}
		if r := packed.NewReader(unhex(t, want)); r.Float() != f || r.Err() != nil {
			t.Errorf("%s does not read as %v: %v", want, f, r.Err())
		}
	}
}

func TestWriterAgreesWithTheLibraryRoundItsShortForms(t *testing.T) {
	for n := range 300 {
		text := strings.Repeat("x", n)
		w := packed.NewWriter(0)
		w.Array(n)
		w.Uint(uint64(n))
		w.Text(text)

		var want bytes.Buffer
		encoder := msgpack.NewEncoder(&want)
		if err := errors.Join(encoder.EncodeArrayLen(n), encoder.EncodeUint(uint64(n)), encoder.EncodeString(text)); err != nil {
			t.Fatal(err)
		}
		if !bytes.Equal(w.Data(), want.Bytes()) {
			t.Errorf("for %d it writes %x, want %x", n, w.Data(), want.Bytes())
		}
	}
}

func TestReaderRefusesWhatWouldChangeSilently(t *testing.T) {
	for name, c := range map[string]struct {
		data string
		read func(*packed.Reader)
	}{
		"-1 as a count":       {"ff", func(r *packed.Reader) { r.Uint() }},
		"-128 as a count":     {"d0 80", func(r *packed.Reader) { r.Uint() }},
		"300 as a byte":       {"cd 012c", func(r *packed.Reader) { r.Byte() }},
		"2^63 as signed":      {"cf 8000000000000000", func(r *packed.Reader) { r.Int() }},
		"2^63 as a number":    {"cf 8000000000000000", func(r *packed.Reader) { r.Float() }},
		"NaN":                 {"cb 7ff8000000000000", func(r *packed.Reader) { r.Float() }},
		"infinity":            {"ca 7f800000", func(r *packed.Reader) { r.Float() }},
		"a short digest":      {"c4 01 00", func(r *packed.Reader) { r.Fixed(make([]byte, 2)) }},
		"a short tuple":       {"91 01", func(r *packed.Reader) { r.Tuple(2) }},
		"a number as text":    {"01", func(r *packed.Reader) { r.Text() }},
		"a read past the end": {"01", func(r *packed.Reader) { r.Int(); r.Int() }},
	} {
		r := packed.NewReader(unhex(t, c.data))
		if c.read(r); r.Err() == nil {
			t.Errorf("%s was read without an error", name)
		}
	}
}

func TestReaderKeepsItsFirstErrorUntilReset(t *testing.T) {
	r := packed.NewReader(unhex(t, "07"))
	r.Failf("first")
	r.Failf("second")
	if n := r.Int(); n != 0 || r.Err().Error() != "first" {
		t.Errorf("read %d with error %v, want 0 and the first error", n, r.Err())
	}
	if r.Reset(unhex(t, "08")); r.Int() != 8 || r.Err() != nil {
		t.Errorf("after Reset, 8 was not read: %v", r.Err())
	}
}

// FuzzCheck holds what Check passes against the library's own walk, and reads it in any order.
func FuzzCheck(f *testing.F) {
	for _, text := range wellFormed {
		f.Add(unhex(f, text), []byte{0, 2, 3, 1})
	}
	f.Fuzz(func(t *testing.T, data, order []byte) {
		r := packed.NewReader(data)
		if r.Err() != nil {
			return
		}
		source := bytes.NewReader(data)
		if err := msgpack.NewDecoder(source).Skip(); err != nil || source.Len() > 0 {
			t.Fatalf("Check passed %x; the library leaves %d bytes, with error %v", data, source.Len(), err)
		}
		if raw := r.Raw(); !bytes.Equal(raw, data) {
			t.Fatalf("Raw of %x = %x", data, raw)
		}
		reads := []func() int{
			r.Array, r.Map, func() int { return len(r.Bytes()) }, func() int { return len(r.Raw()) },
			func() int { r.Float(); return 0 }, func() int { r.Uint(); return 0 },
		}
		r.Reset(data)
		for _, n := range order {
			if length := reads[int(n)%len(reads)](); length > len(data) {
				t.Fatalf("%x gave a length of %d", data, length)
			}
		}
	})
}
