package journal

import (
	"bytes"
	"context"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/leader"
)

// maxObjectBytes allows for a blob that does not compress.
const maxObjectBytes = MaxBlobBytes + MaxBlobBytes/64

func (j *Journal) chunkSubject(id string) string { return "$O." + j.bucket + ".C." + id }

func (j *Journal) metaSubject(name string) string {
	return "$O." + j.bucket + ".M." + base64.URLEncoding.EncodeToString([]byte(name))
}

// openObjects returns the stream of the project's object store, and creates it if need be, as nats.go would.
func (j *Journal) openObjects(ctx context.Context) (jetstream.Stream, error) {
	stream, err := leader.EnsureStream(ctx, j.store.js, jetstream.StreamConfig{
		Name:        j.files.stream,
		Subjects:    []string{j.chunkSubject(">"), j.metaSubject("") + ">"},
		Storage:     jetstream.FileStorage,
		Replicas:    j.store.opts.Replicas,
		Discard:     jetstream.DiscardNew,
		AllowRollup: true,
		AllowDirect: true,
	})
	return stream, explain(err)
}

// getObject reads an object's messages itself. The client library would make a
// consumer for each read, believe a lagging replica that the object is absent,
// and wait out its deadline for a chunk that is lost.
//
// Its errors complete a sentence that begins with the object's name.
func (j *Journal) getObject(ctx context.Context, src source, name string) ([]byte, error) {
	data, err := j.readObject(ctx, src, name)
	if !isLost(err) || src.union != nil {
		return data, err
	}
	// Look again: another writer of the same content may have just replaced
	// the chunks, and a store that has vanished may come back when created.
	if j.head.get().Seq > 0 {
		if _, err := j.openObjects(ctx); err != nil {
			return nil, fmt.Errorf("cannot be read: %w", err)
		}
	}
	return j.readObject(ctx, src, name)
}

func (j *Journal) readObject(ctx context.Context, src source, name string) ([]byte, error) {
	info, end, err := j.describeObject(ctx, src, name)
	if err != nil {
		return nil, err
	}
	var (
		chunks [][]byte
		size   uint64
	)
	src.filter = j.chunkSubject(info.NUID)
	err = src.walk(ctx, 1, end, func(m message) error {
		chunks = append(chunks, m.data)
		size += uint64(len(m.data))
		if size >= info.Size {
			return errStop
		}
		return nil
	})
	if err != nil {
		return nil, fmt.Errorf("cannot be read: %w", err)
	}
	if size != info.Size {
		return nil, fmt.Errorf("%w: it has %d of its %d stored bytes", ErrBlobDamaged, size, info.Size)
	}
	return bytes.Join(chunks, nil), nil
}

// describeObject also returns the message that holds the description, which follows all the chunks.
func (j *Journal) describeObject(ctx context.Context, src source, name string) (info jetstream.ObjectInfo, seq uint64, err error) {
	meta, err := src.lastOf(ctx, j.metaSubject(name))
	if err != nil {
		return info, 0, fmt.Errorf("cannot be read: %w", err)
	}
	if meta.seq == 0 {
		return info, 0, ErrBlobMissing
	}
	if err := json.Unmarshal(meta.data, &info); err != nil || info.Size > maxObjectBytes || !isToken(info.NUID) {
		return info, 0, fmt.Errorf("%w: its description is unreadable", ErrBlobDamaged)
	}
	if info.Deleted {
		return info, 0, ErrBlobMissing
	}
	return info, meta.seq, nil
}

// isToken reports whether s is safe as one token of a subject.
func isToken(s string) bool { return s != "" && !strings.ContainsAny(s, ".*> \t\r\n") }
