package journal

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/leader"
)

const (
	chunkBytes = 512 << 10
	chunkWait  = 5 * time.Second // for one try, which is enough at 1 Mbit/s
	putTimeout = time.Minute     // for one message; well within the 2 minutes for which the server remembers its id
)

// putObject writes an object as nats.go does, but waits for each chunk to be stored. The library sends
// all at once, which overflows the server's queue of 128 MiB, and it cannot go on after an election.
func (j *Journal) putObject(ctx context.Context, name string, data []byte) error {
	stream, err := j.openObjects(ctx)
	if err != nil {
		return err
	}
	old, oldAt, err := j.describeObject(ctx, j.files, name)
	if err != nil && !isLost(err) {
		return err
	}
	info := jetstream.ObjectInfo{Bucket: j.bucket, NUID: rand.Text(), Size: uint64(len(data))}
	info.Name = name
	info.Opts = &jetstream.ObjectMetaOptions{ChunkSize: uint32(j.payloadLimit(chunkBytes))}
	hash := sha256.New()
	for chunk := range slices.Chunk(data, int(info.Opts.ChunkSize)) {
		hash.Write(chunk)
		info.Chunks++
		if err := j.putOnce(ctx, &nats.Msg{Subject: j.chunkSubject(info.NUID), Data: chunk}, fmt.Sprint(info.NUID, "-", info.Chunks)); err != nil {
			j.purgeChunks(ctx, stream, info.NUID)
			return err
		}
	}
	info.Digest = jetstream.GetObjectDigestValue(hash)
	description, _ := json.Marshal(info) // texts and numbers
	meta := &nats.Msg{Subject: j.metaSubject(name), Data: description, Header: nats.Header{jetstream.MsgRollup: {jetstream.MsgRollupSubject}}}
	if err := j.putOnce(ctx, meta, info.NUID); err != nil {
		return err // the chunks stay, since the description may yet be stored
	}
	if oldAt > 0 {
		j.purgeChunks(ctx, stream, old.NUID)
	}
	return nil
}

// putOnce sends a message until it is stored. By its id, the server knows one that it has already.
func (j *Journal) putOnce(ctx context.Context, msg *nats.Msg, id string) error {
	failure, err := j.store.writing(ctx, j.files.stream, putTimeout, func(ctx context.Context) error {
		return leader.Insist(ctx, j.store.js, func(context.Context) error {
			ctx, cancel := context.WithTimeout(ctx, max(chunkWait, leader.AnswerWait(j.store.js)))
			defer cancel()
			_, err := j.store.js.PublishMsg(ctx, msg, jetstream.WithMsgID(id), jetstream.WithRetryAttempts(0))
			return err
		})
	})
	return cmp.Or(failure, err)
}

func (j *Journal) purgeChunks(ctx context.Context, stream jetstream.Stream, id string) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), leader.AnswerWait(j.store.js))
	defer cancel()
	_ = stream.Purge(ctx, jetstream.WithPurgeSubject(j.chunkSubject(id))) // those that stay cost only room
}
