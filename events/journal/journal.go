package journal

import (
	"sync/atomic"

	"github.com/pentimento/pentimento/events"
)

// A Journal is one project's log and blobs. It is safe for concurrent use,
// and any number of journals, in any number of processes, may share a project.
type Journal struct {
	store   *Store
	warn    func(format string, args ...any)
	log     source
	files   source // the stream of the object store
	subject string
	bucket  string
	head    *head
	mark    *mark
	checked atomic.Bool // the stream was there, and safely configured, when last seen

	fellBack atomic.Bool // a read has needed several replicas
}

// A Position is how far a log has been read. The zero Position is its start.
//
// To read on from an [Entry], Seq and Hash are enough, with Frame set to the
// entry's Message. To append, use a Position that the journal returned.
type Position struct {
	Seq     uint64        // the last committed act
	Hash    events.Digest // of that act
	Message uint64        // the last message wholly read, void or not
	Frame   uint64        // the message that holds act Seq
	Script  uint64        // the message at which that act's script began
}

// An Entry is one stored act.
type Entry struct {
	Seq     uint64
	Message uint64 // the stream sequence of the message that holds it
	Hash    events.Digest
	// Bytes is never reused, so it may be kept; but it shares memory with the
	// other acts of its message.
	Bytes []byte
}

// Close writes the head to disk.
func (j *Journal) Close() error { return j.head.flush() }
