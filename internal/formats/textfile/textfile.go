// Package textfile reads text as people save it, and gives UTF-8 with LF line ends.
//
// A byte-order mark selects UTF-8, UTF-16 or UTF-32, and is dropped. Without
// one, UTF-16 is told by its zero bytes. In any other text a byte that is not
// part of valid UTF-8 is read as Windows-1252, so a stream needs no second pass
// and a file that was edited in both encodings reads well.
package textfile

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// sniffBytes is how much of a text is looked at to tell its encoding.
const sniffBytes = 1024

// Decode returns data as UTF-8 with LF line ends. If that is what it already
// is, the result shares its memory.
func Decode(data []byte) []byte {
	wide, mark := sniff(data)
	data = data[mark:]
	if wide == nil && bytes.IndexByte(data, '\r') < 0 && utf8.Valid(data) {
		return data
	}
	text, _, _ := transform.Bytes(decoder(wide), data) // the decoders replace bad input, and never fail
	return text
}

// LooksGarbled reports whether data is probably in another code page than Windows-1252, as which
// Decode reads it. It looks for a run of three or more bytes beyond ASCII that is not UTF-8,
// which Western words seldom have.
func LooksGarbled(data []byte) bool {
	wide, mark := sniff(data)
	if wide != nil || utf8.Valid(data) {
		return false
	}
	isASCII := func(r rune) bool { return r < utf8.RuneSelf }
	for run := range bytes.FieldsFuncSeq(data[mark:], isASCII) {
		if len(run) >= 3 && !utf8.Valid(run) {
			return true
		}
	}
	return false
}

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
)

// marks lists the byte-order marks. That of UTF-32LE starts with that of UTF-16LE.
var marks = []struct {
	bytes string
	wide  encoding.Encoding
}{
	{"\xef\xbb\xbf", nil},
	{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xff\xfe", utf16LE},
	{"\xfe\xff", utf16BE},
}

// sniff returns the encoding, if it is UTF-16 or UTF-32, and the length of its mark.
func sniff(data []byte) (wide encoding.Encoding, mark int) {
	head := data[:min(len(data), sniffBytes)]
	for _, m := range marks {
		if bytes.HasPrefix(head, []byte(m.bytes)) {
			return m.wide, len(m.bytes)
		}
	}
	// In UTF-16 each ASCII character has a zero byte, always on the same side.
	var little, big int
	for i := 0; i+1 < len(head); i += 2 {
		switch {
		case head[i] != 0 && head[i+1] == 0:
			little++
		case head[i] == 0 && head[i+1] != 0:
			big++
		}
	}
	switch enough := len(head) / 16; {
	case little > enough && little > 4*big:
		return utf16LE, 0
	case big > enough && big > 4*little:
		return utf16BE, 0
	}
	return nil, 0
}

func decoder(wide encoding.Encoding) transform.Transformer {
	if wide == nil {
		return cleaner{}
	}
	return transform.Chain(wide.NewDecoder(), cleaner{})
}

// A cleaner turns CRLF and CR into LF, and stray bytes into their Windows-1252 characters.
type cleaner struct{ transform.NopResetter }

func (cleaner) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		if c := src[read]; c < utf8.RuneSelf && c != '\r' && written < len(dst) {
			dst[written] = c
			written++
			read++
			continue
		}
		rest := src[read:]
		r, size := utf8.DecodeRune(rest)
		switch {
		case !atEOF && (!utf8.FullRune(rest) || r == '\r' && len(rest) == 1):
			return written, read, transform.ErrShortSrc
		case r == '\r':
			r = '\n'
			if len(rest) > 1 && rest[1] == '\n' {
				size = 2
			}
		case r == utf8.RuneError && size == 1:
			r = charmap.Windows1252.DecodeByte(rest[0])
		}
		if written+utf8.RuneLen(r) > len(dst) {
			return written, read, transform.ErrShortDst
		}
		written += utf8.EncodeRune(dst[written:], r)
		read += size
	}
	return written, read, nil
}
