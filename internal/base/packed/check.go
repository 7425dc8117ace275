// Package packed guards and eases the use of msgpack. The library allocates
// whatever length its input claims and recurses without limit, so bytes from a
// disk or a network pass [Check] before it sees them.
package packed

import (
	"errors"
	"fmt"

	"github.com/vmihailenco/msgpack/v5/msgpcode"
)

// MaxDepth is how deeply arrays and maps may nest.
const MaxDepth = 64

var errCutOff = errors.New("msgpack: the data ends before a length that it claims")

// Check reports whether data is exactly one msgpack value, without extension
// types, nested at most [MaxDepth] deep, whose every claimed length is backed
// by bytes. It neither recurses nor allocates.
func Check(data []byte) error {
	var outer [MaxDepth]uint64 // values still owed to each enclosing collection
	depth, owed := 0, uint64(1)
	for {
		for owed == 0 {
			if depth == 0 {
				if len(data) > 0 {
					return fmt.Errorf("msgpack: %d bytes follow the value", len(data))
				}
				return nil
			}
			depth--
			owed = outer[depth]
		}
		if len(data) == 0 {
			return errCutOff
		}
		size, children := uint64(known[data[0]].size), uint64(known[data[0]].children)
		if size == 0 {
			var err error
			if size, children, err = measure(data); err != nil {
				return err
			}
		}
		if size+children > uint64(len(data)) {
			return errCutOff
		}
		data = data[size:]
		owed--
		if children > 0 {
			if depth == MaxDepth {
				return fmt.Errorf("msgpack: nested more than %d deep", MaxDepth)
			}
			outer[depth], owed = owed, children
			depth++
		}
	}
}

// known holds what [measure] gives for the codes that no length follows, and zero for the rest.
var known = func() (table [256]struct{ size, children uint8 }) {
	for code := range table {
		size, children, _ := measure([]byte{byte(code), 0, 0, 0, 0})
		if other, more, _ := measure([]byte{byte(code), 1, 1, 1, 1}); size == other && children == more {
			table[code].size, table[code].children = uint8(size), uint8(children)
		}
	}
	return table
}()

// measure returns the size of the first value, less its children, and how many children it has.
func measure(data []byte) (size, children uint64, err error) {
	if len(data) == 0 {
		return 0, 0, errCutOff
	}
	code := data[0]
	switch {
	case msgpcode.IsFixedNum(code):
		return 1, 0, nil
	case msgpcode.IsFixedString(code):
		return 1 + uint64(code&msgpcode.FixedStrMask), 0, nil
	case msgpcode.IsFixedArray(code):
		return 1, uint64(code & msgpcode.FixedArrayMask), nil
	case msgpcode.IsFixedMap(code):
		return 1, 2 * uint64(code&msgpcode.FixedMapMask), nil
	}
	switch code {
	case msgpcode.Nil, msgpcode.False, msgpcode.True:
		return 1, 0, nil
	case msgpcode.Uint8, msgpcode.Int8:
		return 2, 0, nil
	case msgpcode.Uint16, msgpcode.Int16:
		return 3, 0, nil
	case msgpcode.Uint32, msgpcode.Int32, msgpcode.Float:
		return 5, 0, nil
	case msgpcode.Uint64, msgpcode.Int64, msgpcode.Double:
		return 9, 0, nil
	case msgpcode.Str8, msgpcode.Bin8:
		return 2 + claim(data, 1), 0, nil
	case msgpcode.Str16, msgpcode.Bin16:
		return 3 + claim(data, 2), 0, nil
	case msgpcode.Str32, msgpcode.Bin32:
		return 5 + claim(data, 4), 0, nil
	case msgpcode.Array16:
		return 3, claim(data, 2), nil
	case msgpcode.Array32:
		return 5, claim(data, 4), nil
	case msgpcode.Map16:
		return 3, 2 * claim(data, 2), nil
	case msgpcode.Map32:
		return 5, 2 * claim(data, 4), nil
	}
	return 0, 0, fmt.Errorf("msgpack: code %#x is not used here", code)
}

// claim reads the length that follows a code. If data ends first the result
// does not matter: the header alone is then longer than data.
func claim(data []byte, width int) (n uint64) {
	for _, b := range data[1:min(len(data), 1+width)] {
		n = n<<8 | uint64(b)
	}
	return n
}
