package broker

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/leader"
)

// The server tells of these in its log alone. Tests on a real full disk and a read-only folder hold it to the words.
var (
	writeFailed = regexp.MustCompile(`^JetStream stream '\S+ > (\S+)' critical write error: (.*)`)
	writeDenied = regexp.MustCompile(`permission denied while writing`)
	openDenied  = regexp.MustCompile(`^\s*Error (recreating stream|reading).*(not writable|permission denied|read-only file system|no space left)`)
)

// trouble is what an embedded server has said about its disk.
type trouble struct {
	all     context.Context // ends when no stream may be written
	stopAll context.CancelCauseFunc

	mu      sync.Mutex
	streams map[string]writability
	warned  bool
	denied  string // why a stream could not be opened, if the disk is to blame
}

type writability struct {
	context.Context
	end context.CancelCauseFunc
}

func newTrouble() *trouble {
	t := &trouble{streams: map[string]writability{}}
	t.all, t.stopAll = context.WithCancelCause(context.Background())
	return t
}

func (t *trouble) of(stream string) writability {
	t.mu.Lock()
	defer t.mu.Unlock()
	w, ok := t.streams[stream]
	if !ok {
		w.Context, w.end = context.WithCancelCause(t.all)
		t.streams[stream] = w
	}
	return w
}

func (t *trouble) hear(warning string) {
	if found := writeFailed.FindStringSubmatch(warning); found != nil {
		t.of(found[1]).end(unwritable(found[2]))
	} else if writeDenied.MatchString(warning) {
		t.stopAll(unwritable(warning))
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.warned = true; openDenied.MatchString(warning) {
		t.denied = strings.TrimSpace(warning)
	}
}

func unwritable(reason string) error {
	return fmt.Errorf("the disk is full, read-only or failing (%s): mend that, and restart the engine if it is serving", reason)
}

// Writable returns a context that ends, with the reason, once the embedded server has failed to write a stream.
// From then until it is restarted, the server neither stores nor answers what is sent there.
//
// Each call looks whether the server's folder is still in its place. If not, the context of every stream ends for good.
// The stream "" stands for all of them: its context ends only when nothing at all can be stored.
//
// For an external server the context has ended if that one is too old, until a reconnection leads to another.
func (b *Broker) Writable(stream string) context.Context {
	if b.server == nil {
		return endedBy(checkVersion(b.conn))
	}
	if !b.folder.isAt(b.folder.path) { // one system call, since every write waits for it
		b.checkFolder()
	}
	return b.log.trouble.of(stream).Context
}

// endedBy returns a context that has ended with a cause or, for nil, one that never ends.
func endedBy(cause error) context.Context {
	if cause == nil {
		return context.Background()
	}
	ctx, end := context.WithCancelCause(context.Background())
	end(cause)
	return ctx
}

// Unread returns the streams that the embedded server passed over as it started, which would
// otherwise seem never to have been. Creating one again brings back its messages.
func (b *Broker) Unread() []string { return b.unread }

// findUnread also deletes the descriptions of those streams, since the server writes a new one only where there is none.
func (b *Broker) findUnread(streams string) error {
	t := b.log.trouble
	t.mu.Lock()
	warned, denied := t.warned, t.denied
	t.mu.Unlock()
	if denied != "" {
		return unwritable(denied)
	}
	folders, err := os.ReadDir(streams)
	if errors.Is(err, fs.ErrNotExist) || err == nil && !warned {
		return nil
	} else if err != nil {
		return unwritable(err.Error())
	}
	loaded, err := b.streamNames()
	if err != nil {
		return err
	}
	for _, folder := range folders {
		name := folder.Name()
		if _, ok := slices.BinarySearch(loaded, name); ok || !folder.IsDir() || strings.HasPrefix(name, ".") { // one that is being deleted
			continue
		}
		if err := os.Remove(filepath.Join(streams, name, server.JetStreamMetaFile)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return unwritable(err.Error())
		}
		b.unread = append(b.unread, name)
	}
	return nil
}

func (b *Broker) streamNames() ([]string, error) {
	js, err := jetstream.New(b.conn)
	if err != nil {
		return nil, err
	}
	return leader.StreamNames(context.Background(), js, "")
}
