package backup_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/ops/backup"
)

func archive(t *testing.T, spoil func(acts [][]byte, file []byte) ([][]byte, []byte)) []byte {
	file := []byte("a drawing")
	var acts [][]byte
	var head events.Digest
	for seq := uint64(1); seq <= 3; seq++ {
		act := events.Act{Seq: seq, Prev: head, Kind: "attach", Branch: "main", Facts: []events.Fact{
			{Slot: events.Slot{Aspect: events.AspectSource, Name: "s"}, Value: events.Attachment(events.File{Name: "f", Digest: events.Sum(file)})},
		}}
		acts, head = append(acts, act.Encode()), events.Sum(act.Encode())
	}
	acts, file = spoil(acts, file)
	var data bytes.Buffer
	w := backup.NewWriter(&data, backup.Contents{Projects: []backup.Project{{Name: "p", Acts: 3, Head: head}}})
	w.Project("p")
	_ = w.File(file, events.Digest{})
	for _, act := range acts {
		_ = w.Act(act)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func TestOnlyAWholeArchiveIsRead(t *testing.T) {
	whole := archive(t, func(acts [][]byte, file []byte) ([][]byte, []byte) { return acts, file })
	read := 0
	if _, err := backup.Read("f", whole, backup.Sink{Log: func(_ string, acts [][]byte) error { read = len(acts); return nil }}); err != nil || read != 3 {
		t.Fatalf("read %d acts: %v", read, err)
	}
	bad := [][]byte{
		archive(t, func(acts [][]byte, file []byte) ([][]byte, []byte) { return acts[:2], file }),
		archive(t, func(acts [][]byte, file []byte) ([][]byte, []byte) { return slices.Delete(acts, 1, 2), file }),
		archive(t, func(acts [][]byte, _ []byte) ([][]byte, []byte) { return acts, []byte("another") }),
	}
	unzip, _ := zstd.NewReader(nil)
	defer unzip.Close()
	content, _ := unzip.DecodeAll(whole, nil)
	for i := range whole {
		flipped := slices.Clone(whole)
		flipped[i] ^= 4
		// A few bits only choose between ways to spell the same content.
		if other, err := unzip.DecodeAll(flipped, nil); err != nil || !bytes.Equal(other, content) {
			bad = append(bad, flipped)
		}
		bad = append(bad, whole[:i])
	}
	for i, data := range bad {
		if _, err := backup.Read("f", data, backup.Sink{}); err == nil {
			t.Errorf("bad archive %d was read", i)
		}
	}
}

func TestExpansionIsBoundedButNoBackupPassesTheBound(t *testing.T) {
	var padded bytes.Buffer
	w := backup.NewWriter(&padded, backup.Contents{Projects: []backup.Project{{Name: "p"}}})
	w.Project("p")
	for range 9 {
		_ = w.File(make([]byte, 8<<20), events.Digest{})
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	if _, err := backup.Read("f", padded.Bytes(), backup.Sink{}); err != nil {
		t.Errorf("a backup of blank files: %v", err)
	}
	bare, _, _ := bytes.Cut(padded.Bytes(), []byte{0x50, 0x2a, 0x4d, 0x18})
	if _, err := backup.Read("f", bare, backup.Sink{}); err == nil || !strings.Contains(err.Error(), "over 200 times") {
		t.Errorf("72 MiB in %d bytes: %v", len(bare), err)
	}
}
