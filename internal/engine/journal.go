package engine

import (
	"context"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
)

// A Log is what the engine needs of a project's [journal.Journal]. It is safe for concurrent use, and others may write it too.
// An act that a read has given stays in it, at that place, unless the log is damaged.
type Log interface {
	// Append stores acts that continue the chain from at: all of them or none, and only if the log still ends at that position.
	// It returns the new end, and the message that holds each act. The error says what became of them:
	//
	//   - nil: they are synced, and every read that begins later gives them.
	//   - [journal.ErrBehind]: this call stored nothing. The write that is in its way may still be unfinished, and may fail.
	//   - [journal.ErrUnanswered]: they may be stored now, or later, or never; but never once another act has their place.
	//   - any other: nothing was stored, unless the error says otherwise.
	//
	// So it is safe to send the same acts again: they are stored once at most.
	Append(ctx context.Context, at journal.Position, acts [][]byte) (next journal.Position, messages []uint64, err error)

	// ReadAfter gives the acts after a position, in order and checked against the chain, up to an end that the log had during the call.
	// It returns the position of the last, whatever the error. That is an [*events.Damage] if the chain is broken.
	ReadAfter(ctx context.Context, from journal.Position, each func(journal.Entry) error) (journal.Position, error)

	// ReadMessages gives the acts in messages first to last. It checks nothing, so the caller compares their hashes.
	ReadMessages(ctx context.Context, first, last uint64, each func(journal.Entry) error) error

	// SearchReplicas gives the same again from each copy of the log, until found returns true. It fails if that is in doubt because one is away.
	SearchReplicas(ctx context.Context, first, last uint64, each func(journal.Entry) error, found func() bool) error

	// Holds reports whether the log has the very act that a position names.
	Holds(ctx context.Context, at journal.Position) (bool, error)

	// Damage returns what MarkDamaged was given, until ClearDamage. Meanwhile it is the error of Append.
	Damage() *events.Damage
	MarkDamaged(*events.Damage)
	ClearDamage()

	// AcceptLoss reads a log that has lost its end, appends the act that record returns, and so ends that damage.
	AcceptLoss(ctx context.Context, each func(journal.Entry) error, record func(head journal.Position) ([]byte, error)) error

	Close() error
}

// A blobStore holds a project's files, each under its digest. To store one twice does no harm.
type blobStore interface {
	PackBlob(ctx context.Context, data []byte, like events.Digest) (*journal.PackedBlob, error)
	PutBlob(ctx context.Context, data []byte, like events.Digest) (events.Digest, error)
	Blob(ctx context.Context, digest events.Digest) ([]byte, error)
}
