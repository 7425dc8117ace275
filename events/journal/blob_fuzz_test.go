package journal

import (
	"bytes"
	"testing"

	"github.com/pentimento/pentimento/events"
)

// FuzzBlob reads any bytes as a stored blob, and stores them as content against any base.
func FuzzBlob(f *testing.F) {
	base := []byte("#1=IFCWALL('a');\n#2=IFCDOOR('b');\n")
	for _, base := range [][]byte{nil, base} {
		stored, _ := encodeBlob([]byte("#1=IFCWALL('a');\n#2=IFCDOOR('c');\n"), events.Sum(base), base)
		f.Add(stored, base)
	}
	f.Fuzz(func(t *testing.T, data, base []byte) {
		if b, err := parseBlob(data); err == nil {
			if content, err := b.expand(base); err == nil && uint64(len(content)) != b.size {
				t.Fatalf("%d bytes pass for %d", len(content), b.size)
			}
		}
		stored, err := encodeBlob(data, events.Sum(base), base)
		if err != nil {
			t.Fatal(err)
		}
		b, err := parseBlob(stored)
		if err != nil {
			t.Fatal(err)
		}
		if content, err := b.expand(base); err != nil || !bytes.Equal(content, data) {
			t.Fatalf("%q comes back as %q: %v", data, content, err)
		}
	})
}
