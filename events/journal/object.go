package journal

import (
	"bytes"
	"cmp"
	"context"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/leader"
)

const (
	chunkBytes = 512 << 10
	// maxObjectBytes allows for a blob that does not compress.
	maxObjectBytes = MaxBlobBytes + MaxBlobBytes/64
	// chunkTimeout is added to replyTimeout for each chunk of an object.
	chunkTimeout = time.Second
)

// objects opens the project's object store, and creates it if need be.
func (j *Journal) objects(ctx context.Context) (jetstream.ObjectStore, error) {
	js := j.store.js
	objects, err := js.ObjectStore(ctx, j.bucket)
	if errors.Is(err, jetstream.ErrBucketNotFound) {
		objects, err = js.CreateObjectStore(ctx, jetstream.ObjectStoreConfig{
			Bucket: j.bucket, Storage: jetstream.FileStorage, Replicas: j.store.opts.Replicas,
		})
	}
	return objects, explain(err)
}

func (j *Journal) putObject(ctx context.Context, name string, data []byte) error {
	chunk := j.payloadLimit(chunkBytes)
	timeout := replyTimeout + time.Duration(len(data)/chunk)*chunkTimeout
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	objects, err := j.objects(ctx)
	if err != nil {
		return err
	}
	meta := jetstream.ObjectMeta{Name: name, Opts: &jetstream.ObjectMetaOptions{ChunkSize: uint32(chunk)}}
	failure, err := j.store.writing(ctx, objectPrefix+j.bucket, timeout, func(ctx context.Context) error {
		_, err := objects.Put(ctx, meta, bytes.NewReader(data))
		return err
	})
	return cmp.Or(failure, err)
}

// getObject reads an object's messages itself. The client library would make a
// consumer for each read, believe a lagging replica that the object is absent,
// and wait out its deadline for a chunk that is lost.
//
// Its errors complete a sentence that begins with the object's name.
func (j *Journal) getObject(ctx context.Context, name string) ([]byte, error) {
	data, err := j.readObject(ctx, name)
	if !isLost(err) {
		return data, err
	}
	// Look again: another writer of the same content may have just replaced
	// the chunks, and a store that has vanished may come back when created.
	if j.head.get().Seq > 0 {
		if _, err := j.objects(ctx); err != nil {
			return nil, fmt.Errorf("cannot be read: %w", err)
		}
	}
	return j.readObject(ctx, name)
}

func (j *Journal) readObject(ctx context.Context, name string) ([]byte, error) {
	src, prefix := source{js: j.store.js, stream: objectPrefix + j.bucket}, "$O."+j.bucket
	meta, err := src.askLeader(ctx, leader.Get{LastFor: prefix + ".M." + base64.URLEncoding.EncodeToString([]byte(name))})
	if err != nil {
		return nil, fmt.Errorf("cannot be read: %w", err)
	}
	if meta == nil {
		return nil, ErrBlobMissing
	}
	var info jetstream.ObjectInfo
	if err := json.Unmarshal(meta.Data, &info); err != nil || info.Size > maxObjectBytes || !isToken(info.NUID) {
		return nil, fmt.Errorf("%w: its description is unreadable", ErrBlobDamaged)
	}
	if info.Deleted {
		return nil, ErrBlobMissing
	}
	var (
		chunks [][]byte
		size   uint64
	)
	src.filter = prefix + ".C." + info.NUID
	err = src.walk(ctx, 1, meta.Seq, func(m message) error {
		if chunks, size = append(chunks, m.data), size+uint64(len(m.data)); size >= info.Size {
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

// isToken reports whether s is safe as one token of a subject.
func isToken(s string) bool { return s != "" && !strings.ContainsAny(s, ".*> \t\r\n") }
