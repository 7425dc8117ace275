package events

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"strconv"
	"strings"
)

// String returns the value as people read it, with its unit.
func (v Value) String() string {
	switch v.kind {
	case KindNumber:
		if v.dimension.IsZero() && v.text == "" {
			plain, _ := json.Marshal(v.number) // uses an exponent only where people would
			return string(plain)
		}
		return v.Quantity().String()
	case KindText:
		return v.text
	case KindBool:
		return strconv.FormatBool(v.Bool())
	case KindList:
		items := make([]string, len(v.Items()))
		for i, item := range v.Items() {
			items[i] = item.String()
		}
		return "[" + strings.Join(items, ", ") + "]"
	case KindRecord:
		var fields []string
		for name, value := range v.Fields() {
			fields = append(fields, name+": "+value.String())
		}
		return "{" + strings.Join(fields, ", ") + "}"
	case KindAttachment:
		file := v.File()
		return fmt.Sprintf("%s (%s, %d bytes)", file.Name, file.MediaType, file.Size)
	}
	return "none"
}

// Rounded is like String, but gives a plain number only as many digits as a quantity.
func (v Value) Rounded() string {
	if v.kind == KindNumber && v.dimension.IsZero() && v.text == "" && math.Abs(v.number) < 1e5 {
		return fmt.Sprintf("%.6g", v.number)
	}
	return v.String()
}

// MarshalJSON writes the value plainly: a quantity is a number in SI units.
func (v Value) MarshalJSON() ([]byte, error) {
	switch v.kind {
	case KindNumber:
		return json.Marshal(v.number)
	case KindText:
		return json.Marshal(v.text)
	case KindBool:
		return json.Marshal(v.Bool())
	case KindList:
		return json.Marshal(append([]Value{}, v.Items()...))
	case KindRecord:
		return json.Marshal(maps.Collect(v.Fields()))
	case KindAttachment:
		return json.Marshal(v.File())
	}
	return []byte("null"), nil
}
