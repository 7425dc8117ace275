package journal

import (
	"bytes"
	"runtime"
	"testing"
)

func TestExpandingManyFramesCopiesNothingAgain(t *testing.T) {
	want := make([]byte, 16*stretchBytes)
	b := blob{size: uint64(len(want)), body: compressAlone(want)}

	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	got, err := b.expand(nil)
	runtime.ReadMemStats(&after)

	if err != nil || !bytes.Equal(got, want) {
		t.Fatalf("expand gives %d bytes, %v; want the %d that were compressed", len(got), err, len(want))
	}
	if allocated := after.TotalAlloc - before.TotalAlloc; allocated > 3*b.size {
		t.Errorf("expanding %d bytes allocates %d", b.size, allocated)
	}
}
