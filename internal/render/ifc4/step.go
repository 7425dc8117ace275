package ifc4

import (
	"bufio"
	"crypto/sha256"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
)

const (
	unset = "$"

	maxLabel      = 255     // characters, in the standard's labels and identifiers
	maxRemembered = 1 << 19 // instances, for sharing
)

// A file writes instances as they come. Arguments are texts in STEP's syntax, and so are references.
type file struct {
	out  *bufio.Writer
	last int
	seen map[[16]byte]int
}

func (f *file) add(class string, args ...string) string {
	f.last++
	ref := reference(f.last)
	_, _ = f.out.WriteString(ref + "=" + strings.ToUpper(class) + list(args...) + ";\n") // Flush reports it
	return ref
}

// shared is like add, but returns an equal instance if it remembers one.
func (f *file) shared(class string, args ...string) string { return f.sharedFrom(0, class, args) }

// sharedFrom compares only the arguments from a position on, so as to pass over a GlobalId.
func (f *file) sharedFrom(position int, class string, args []string) string {
	sum := sha256.Sum256([]byte(class + strings.Join(args[position:], ",")))
	key := [16]byte(sum[:])
	if n, ok := f.seen[key]; ok {
		return reference(n)
	}
	if len(f.seen) >= maxRemembered {
		clear(f.seen)
	}
	f.seen[key] = f.last + 1
	return f.add(class, args...)
}

func (f *file) point(v geometry.Vec) string { return f.shared("IfcCartesianPoint", triple(v)) }

func (f *file) direction(v geometry.Vec) string {
	return f.shared("IfcDirection", list(rounded(v[0], 12), rounded(v[1], 12), rounded(v[2], 12)))
}

func reference(n int) string { return "#" + strconv.Itoa(n) }

func list(items ...string) string { return "(" + strings.Join(items, ",") + ")" }

func enum(name string) string { return "." + name + "." }

func boolean(b bool) string {
	if b {
		return ".T."
	}
	return ".F."
}

// number writes a real, which needs a point before any exponent.
func number(x float64) string {
	digits, exponent, scaled := strings.Cut(strconv.FormatFloat(x, 'G', 15, 64), "E")
	if !strings.Contains(digits, ".") {
		digits += "."
	}
	if scaled {
		return digits + "E" + exponent
	}
	return digits
}

func rounded(x float64, decimals int) string {
	if s := strings.TrimRight(strconv.FormatFloat(x, 'f', decimals, 64), "0"); s != "-0." {
		return s
	}
	return "0."
}

// triple writes a point to a micrometre.
func triple(v geometry.Vec) string { return list(rounded(v[0], 6), rounded(v[1], 6), rounded(v[2], 6)) }

// text writes a string in printable ASCII, as ISO 10303-21 has it.
func text(s string) string {
	var b strings.Builder
	b.WriteByte('\'')
	open := "" // the directive that the last character was written under
	for _, r := range s {
		directive := ""
		switch {
		case utf16.RuneLen(r) == 2:
			directive = `\X4\`
		case r < ' ' || r > '~':
			directive = `\X2\`
		}
		if directive != open {
			if open != "" {
				b.WriteString(`\X0\`)
			}
			b.WriteString(directive)
			open = directive
		}
		switch {
		case open == `\X4\`:
			fmt.Fprintf(&b, "%08X", r)
		case open != "":
			fmt.Fprintf(&b, "%04X", r)
		case r == '\'' || r == '\\':
			b.WriteRune(r)
			fallthrough
		default:
			b.WriteRune(r)
		}
	}
	if open != "" {
		b.WriteString(`\X0\`)
	}
	return b.String() + "'"
}

// label is like text, but cuts what is too long. A digest keeps different names apart.
func label(s string) string {
	if utf8.RuneCountInString(s) > maxLabel {
		s = string([]rune(s)[:maxLabel-9]) + "~" + events.Sum([]byte(s)).String()[:8]
	}
	return text(s)
}

func optional(s string) string {
	if s == "" {
		return unset
	}
	return label(s)
}

const guidDigits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"

func isGlobalID(id string) bool {
	return len(id) == 22 && id[0] >= '0' && id[0] <= '3' && strings.Trim(id, guidDigits) == ""
}

// derivedID returns a GlobalId that depends on some names alone: a UUID of version 8, in IFC's base 64.
func derivedID(names ...string) string {
	sum := sha256.Sum256([]byte(strings.Join(names, "\x00")))
	sum[6], sum[8] = sum[6]&0x0f|0x80, sum[8]&0x3f|0x80
	id := []byte{guidDigits[sum[0]>>6], guidDigits[sum[0]&63]}
	for i := 1; i < 16; i += 3 {
		n := int(sum[i])<<16 | int(sum[i+1])<<8 | int(sum[i+2])
		id = append(id, guidDigits[n>>18], guidDigits[n>>12&63], guidDigits[n>>6&63], guidDigits[n&63])
	}
	return string(id)
}
