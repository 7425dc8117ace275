package lfs_test

import (
	"encoding/hex"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/internal/formats/lfs"
)

var (
	oid     = strings.Repeat("4d", 32)
	pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:" + oid + "\nsize 12345\n"
)

func TestWhatIsAPointer(t *testing.T) {
	for text, want := range map[string]bool{
		pointer: true,
		strings.ReplaceAll(pointer, "\n", "\r\n"):                      true,
		strings.Replace(pointer, "oid", "ext-0-foo sha256:00\noid", 1): true,
		"ISO-10303-21;\n" + pointer:                                    false,
		pointer + strings.Repeat("\n", 1024):                           false,
		"":                                                             false,
	} {
		if got := lfs.OID([]byte(text)); lfs.IsPointer([]byte(text)) != want || want && got != oid {
			t.Errorf("%q has the id %q; want a pointer: %v", text, got, want)
		}
	}
}

// The id becomes a path, so it may be nothing but hex.
func FuzzOID(f *testing.F) {
	f.Add([]byte(pointer))
	f.Add([]byte(strings.Replace(pointer, "4d4d", "/../", 1)))
	f.Fuzz(func(t *testing.T, data []byte) {
		got := lfs.OID(data)
		if sum, err := hex.DecodeString(got); got != "" && (err != nil || len(sum) != 32) {
			t.Errorf("%q gives the id %q", data, got)
		}
	})
}
