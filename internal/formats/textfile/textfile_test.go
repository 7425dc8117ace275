package textfile

import (
	"bytes"
	"testing"
	"unicode/utf8"
)

var samples = []string{
	"a\n²\n", "\xef\xbb\xbfa\r\n²\r", "a\r\xb2\r\n",
	"\xff\xfea\x00\r\x00\n\x00\xb2\x00\n\x00", "a\x00\n\x00\xb2\x00\n\x00", "\x00a\x00\n\x00\xb2\x00\n",
	"\xff\xfe\x00\x00a\x00\x00\x00\n\x00\x00\x00\xb2\x00\x00\x00\n\x00\x00\x00",
}

func TestDecode(t *testing.T) {
	for _, sample := range samples {
		if got := string(Decode([]byte(sample))); got != "a\n²\n" {
			t.Errorf("Decode(%q) = %q", sample, got)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, sample := range samples {
		f.Add([]byte(sample))
	}
	f.Add(bytes.Repeat([]byte("é\x80\r\n"), 20000))
	f.Fuzz(func(t *testing.T, data []byte) {
		if got := Decode(data); !utf8.Valid(got) || bytes.ContainsRune(got, '\r') {
			t.Fatalf("Decode(%q) = %q, which is not UTF-8 with LF line ends", data, got)
		}
	})
}
