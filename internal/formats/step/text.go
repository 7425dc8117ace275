package step

import (
	"bytes"
	"cmp"
	"encoding/hex"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// pages are the alphabets that \PA\ to \PI\ choose for \S\.
var pages = [...]*charmap.Charmap{
	charmap.ISO8859_1, charmap.ISO8859_2, charmap.ISO8859_3, charmap.ISO8859_4, charmap.ISO8859_5,
	charmap.ISO8859_6, charmap.ISO8859_7, charmap.ISO8859_8, charmap.ISO8859_9,
}

// unescape decodes what stands between the quotes of a string. A backslash
// that starts no escape is kept, as tools write paths without doubling theirs.
// Some write the bytes of their own code page as escapes, so a page that is named replaces ISO 8859-1.
func unescape(raw []byte, named *charmap.Charmap) string {
	if !utf8.Valid(raw) {
		raw = decode(charmap.Windows1252, raw)
	}
	if !bytes.ContainsAny(raw, "\\'\r\n") {
		return string(raw)
	}
	// Line breaks are layout, and may fall in the middle of an escape.
	s := strings.ReplaceAll(strings.ReplaceAll(string(raw), "\r", ""), "\n", "")
	s = strings.ReplaceAll(s, "''", "'")
	var out strings.Builder
	single := cmp.Or(named, pages[0])
	page := single
	for s != "" {
		n := 1
		switch {
		case s[0] != '\\':
			out.WriteByte(s[0])
		case strings.HasPrefix(s, `\\`):
			out.WriteByte('\\')
			n = 2
		case strings.HasPrefix(s, `\S\`) && len(s) > 3 && s[3] < utf8.RuneSelf:
			out.WriteRune(page.DecodeByte(s[3] + 0x80))
			n = 4
		case strings.HasPrefix(s, `\N\`), strings.HasPrefix(s, `\F\`): // these only guide a printer
			n = 3
		case len(s) > 3 && s[1] == 'P' && int(s[2]-'A') < len(pages) && s[3] == '\\':
			page = pages[s[2]-'A']
			n = 4
		default:
			var text []byte
			text, n = hexEscape(s, single)
			out.Write(text)
		}
		s = s[n:]
	}
	return out.String()
}

// hexEscape decodes the \X\, \X2\ or \X4\ escape at the start of s and returns
// its length. If there is none, it returns the backslash.
func hexEscape(s string, page *charmap.Charmap) (text []byte, n int) {
	const opening, closing = len(`\X2\`), len(`\X0\`)
	var wide encoding.Encoding
	switch head := strings.ToUpper(s[:min(len(s), opening)]); {
	case head == `\X2\`:
		wide = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case head == `\X4\`:
		wide = utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(head, `\X\`) && len(s) >= 5:
		if b, err := hex.DecodeString(s[3:5]); err == nil {
			return utf8.AppendRune(nil, page.DecodeByte(b[0])), 5
		}
	}
	if wide != nil {
		digits, _, _ := strings.Cut(s[opening:], `\`)
		n = opening + len(digits) + closing
		if b, err := hex.DecodeString(digits); err == nil && n <= len(s) && strings.EqualFold(s[n-closing:n], `\X0\`) {
			return decode(wide, b), n
		}
	}
	return []byte{'\\'}, 1
}

// decode converts to UTF-8. The decoders we use replace what they cannot read,
// and never fail.
func decode(from encoding.Encoding, b []byte) []byte {
	out, _ := from.NewDecoder().Bytes(b)
	return out
}
