package backup_test

import (
	"bytes"
	"testing"

	"github.com/klauspost/compress/zstd"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/ops/backup"
)

// FuzzRead changes what lies beneath the compression, whose checksum would refuse nearly everything.
// A log that is handed on must be the one that the contents promise.
func FuzzRead(f *testing.F) {
	act := events.Act{Seq: 1, Kind: "create", Branch: "main"}
	var data bytes.Buffer
	w := backup.NewWriter(&data, backup.Contents{Projects: []backup.Project{{Name: "p", Acts: 1, Head: events.Sum(act.Encode())}}})
	w.Project("p")
	_, _, _ = w.File([]byte("a drawing"), events.Digest{}), w.Act(act.Encode()), w.Close()
	unzip, _ := zstd.NewReader(nil)
	defer unzip.Close()
	content, err := unzip.DecodeAll(data.Bytes(), nil)
	if err != nil {
		f.Fatal(err)
	}
	f.Add(content)
	zip, _ := zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithEncoderConcurrency(1))
	f.Fuzz(func(t *testing.T, content []byte) {
		var heads []events.Digest
		contents, err := backup.Read("f", zip.EncodeAll(content, nil), backup.Sink{Log: func(_ string, acts [][]byte) error {
			var head events.Digest
			for _, stored := range acts {
				head = events.Sum(stored)
			}
			heads = append(heads, head)
			return nil
		}})
		if err != nil {
			if fault.CodeOf(err) == fault.Failed {
				t.Fatalf("neither a refusal nor damage: %v", err)
			}
			return
		}
		for i, project := range contents.Projects {
			if heads[i] != project.Head {
				t.Fatalf("project %q ends in %s, not %s", project.Name, heads[i], project.Head)
			}
		}
	})
}
