package step

import (
	"bytes"
	"cmp"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/pentimento/pentimento/internal/base/fault"
)

// windowsPages are the numbers by which Windows knows the encodings that have other names on the web.
var windowsPages = map[string]string{"932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5", "866": "ibm866"}

var pageNumber = regexp.MustCompile(`^(?:cp|windows)?[-_ ]?(\d{3,4})$`)

// encodingNamed returns nil for no name, and for Unicode, which a file shows by itself.
func encodingNamed(name string) (encoding.Encoding, error) {
	label := strings.ToLower(strings.TrimSpace(name))
	if label == "" || strings.HasPrefix(label, "utf") {
		return nil, nil
	}
	if match := pageNumber.FindStringSubmatch(label); match != nil {
		label = cmp.Or(windowsPages[match[1]], "windows-"+match[1])
	}
	found, err := htmlindex.Get(label)
	if err != nil || found == encoding.Replacement {
		return nil, fault.Refuse("there is no encoding %.40q: name one such as windows-1251, windows-1250, shift_jis, gbk, big5 or euc-kr", name)
	}
	return found, nil
}

// unlikely matches what no language that is written in Windows-1252 has: a byte that stands for nothing there,
// a rare sign beside another that is not ASCII, four such in a row, or one that other pages use for a letter, within a word.
// Its last part is for Czech ě and ří, Polish ści and ść, and a final Turkish ş, which are letters in both pages, but do not stand so in Western words.
var unlikely = regexp.MustCompile(`[\x{81}\x{8d}\x{8f}\x{90}\x{9d}\x{fffd}]|[ƒˆ‚‡¦][^\x00-\x7f]|[^\x00-\x7f][ƒˆ‡¦]|[^\x00-\x7f\x{a0}]{4}|\pL[£¥³¹¾¿]\p{Ll}` +
	`|(?i:ì\pL|øí|œci|œæ|\pLþ(?:\PL|$))`)

// MisreadText returns the first text that is probably not in Windows-1252, as that reads it, and its line.
// The line is 0 if there is none.
func (f *File) MisreadText() (text string, line int) {
	if !f.HasLegacyText {
		return "", 0
	}
	for _, n := range f.nodes {
		if n.kind != String {
			continue
		}
		v := Value{f, n}
		raw := v.raw()
		escaped := bytes.Contains(raw, []byte(`\X\`)) || bytes.Contains(raw, []byte(`\S\`))
		explicit := bytes.Contains(raw, []byte(`\X2\`)) || bytes.Contains(raw, []byte(`\P`))
		if (!utf8.Valid(raw) || escaped && !explicit) && unlikely.MatchString(v.Text()) {
			return v.Text(), 1 + bytes.Count(f.text[:n.data], []byte("\n"))
		}
	}
	return "", 0
}
