package journal

import (
	"bytes"
	"encoding/hex"
	"errors"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/events"
)

func TestFrameIsAsDocumented(t *testing.T) {
	f := frame{begin: 7, end: 8, follows: 5, first: 300}
	f.fill([][]byte{{0xaa}, {0xbb, 0xcc}}, 3)
	const want = "98" + "01" + "070805" + "cd012c" + "02" + "00" + "c408" + "92c401aac402bbcc"
	if got := hex.EncodeToString(f.encode()); got != want {
		t.Errorf("frame is %s, want %s", got, want)
	}
}

// hostileFrames returns bad candidates for message 2 of a log of one act.
func hostileFrames() map[string][]byte {
	with := func(count uint64, form form, body []byte) []byte {
		return frame{begin: 2, end: 2, follows: 1, first: 2, count: count, form: form, body: body}.encode()
	}
	deep := append(bytes.Repeat([]byte{0x91}, 100_000), 0)
	long := []byte{0xdd, 0xff, 0xff, 0xff, 0xff}
	return map[string][]byte{
		"empty":           nil,
		"text":            []byte("hello"),
		"long":            long,
		"deep":            deep,
		"long body":       with(1, formPlain, long),
		"deep body":       with(1, formPlain, deep),
		"many acts":       with(1<<40, formPlain, []byte{0x90}),
		"empty act":       with(1, formPlain, []byte{0x91, 0xc0}),
		"unknown form":    with(1, 9, nil),
		"short digest":    with(1, formCited, []byte{1}),
		"not zstd":        with(1, formZstd, []byte("hello")),
		"zstd bomb":       with(1, formZstd, bomb(8<<10)),
		"in another spot": frame{begin: 5, end: 9, follows: 1, first: 2, count: 1}.encode(),
	}
}

// bomb returns zstd that does not state its size, and expands to 128 KiB a block.
func bomb(blocks int) []byte {
	header, block, lastBlock := []byte{0x28, 0xb5, 0x2f, 0xfd, 0, 0x38}, []byte{2, 0, 0x10, 0}, []byte{3, 0, 0x10, 0}
	return slices.Concat(header, bytes.Repeat(block, blocks-1), lastBlock)
}

func TestBombsStopAtTheLimit(t *testing.T) {
	if data, err := frameDecoder().DecodeAll(bomb(2), nil); len(data) != 256<<10 {
		t.Fatalf("a bomb within the limit gave %d bytes, %v", len(data), err)
	}
	if data, err := frameDecoder().DecodeAll(bomb(8<<10), nil); err == nil || len(data) > 2*maxBodyBytes {
		t.Errorf("a frame expanded to %d bytes, %v", len(data), err)
	}
	if data, err := (blob{size: 1 << 20, body: bomb(8 << 10)}).expand(nil); err == nil || len(data) > 3<<20 {
		t.Errorf("a blob expanded to %d bytes, %v", len(data), err)
	}
}

func TestHostileFrameIsDamage(t *testing.T) {
	for name, data := range hostileFrames() {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			_, acts := r.write(Position{}, 1)
			r.sendRaw(data)
			r.wantDamage(acts, "unreadable")
		})
	}
}

func TestNewerFormatIsRefusedByName(t *testing.T) {
	newer := []byte{0x92, 42, 0xc0}
	inner := frame{begin: 2, end: 2, follows: 1, first: 2}
	inner.fill([][]byte{newer}, len(newer))
	for _, data := range [][]byte{newer, inner.encode()} {
		r := newRig(t)
		r.write(Position{}, 1)
		r.sendRaw(data)
		_, acts, err := r.read(Position{})
		if v, _ := errors.AsType[*events.VersionError](err); v == nil || v.Version != 42 || len(acts) != 1 || r.Damage() != nil {
			t.Errorf("read gave %d acts, %v, and marked %v", len(acts), err, r.Damage())
		}
	}
}

func FuzzFrame(f *testing.F) {
	for _, data := range hostileFrames() {
		f.Add(data[:min(len(data), 1000)])
	}
	for _, n := range []int{1, 100} {
		good := frame{begin: 2, end: 3, follows: 1, first: 1}
		acts := script(Position{}, n, "act")
		good.fill(acts, len(slices.Concat(acts...)))
		f.Add(good.encode())
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var reader frameReader
		got, err := reader.frame(message{2, data})
		if err != nil || got.form == formCited {
			return
		}
		acts, err := reader.acts(got)
		if err != nil {
			return
		}
		size := len(slices.Concat(acts...))
		if size > maxBodyBytes || uint64(len(acts)) != got.count {
			t.Fatalf("%d acts in %d bytes came from a frame of %d", len(acts), size, got.count)
		}
		got.fill(acts, size)
		if again, err := reader.acts(got); !slices.EqualFunc(again, acts, bytes.Equal) {
			t.Fatalf("the acts changed when framed again: %v", err)
		}
	})
}
