package broker

import (
	"fmt"
	"os"
	"path/filepath"
	"sync"

	"github.com/nats-io/nats-server/v2/server"
)

// A storeFolder is where an embedded server keeps its streams. The server opens its files by
// path and makes any folder that is missing, so it never notices that this one has gone.
type storeFolder struct {
	dir            string // the data folder, as it was named
	path, anchored string // to the store: by that name, and as the server reaches it

	held     *os.File // open, so that no new folder can get its identity
	identity os.FileInfo

	lost, stopped sync.Once
}

func openStoreFolder(dir, anchor string) (*storeFolder, error) {
	f := &storeFolder{
		dir:      dir,
		path:     filepath.Join(dir, server.JetStreamStoreDir),
		anchored: filepath.Join(anchor, server.JetStreamStoreDir),
	}
	var err error
	if f.held, err = os.Open(f.anchored); err != nil {
		return nil, err
	}
	if f.identity, err = f.held.Stat(); err != nil {
		_ = f.held.Close() // it was only read
		return nil, err
	}
	return f, nil
}

func (f *storeFolder) isAt(path string) bool {
	found, err := os.Stat(path)
	return err == nil && os.SameFile(found, f.identity)
}

// checkFolder ends all writing if the streams are no longer where the next start will look for them.
func (b *Broker) checkFolder() {
	f := b.folder
	reachable := f.isAt(f.anchored)
	if reachable && f.isAt(f.path) {
		return
	}
	f.lost.Do(func() {
		err := fmt.Errorf("the data folder %s has been moved, replaced or deleted, or its jetstream folder has, so nothing more is stored: "+
			"stop the engine, put the folder back or name its new place with --data, and start it again", f.dir)
		b.log.trouble.stopAll(err)
		b.log.Warnf("%v", err)
	})
	if !reachable {
		// The server would begin a new store for the next consumer, and answer that messages are missing.
		f.stopped.Do(func() { _ = b.server.ShutdownJetStream() }) // it cannot fail
	}
}
