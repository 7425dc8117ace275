// Package broker provides a connection to NATS with JetStream: either a server
// inside this process, which syncs every write and lets clients read
// feeds alone, or one that somebody else runs.
package broker

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
)

const (
	clientName = "pentimento"

	// maxStoreBytes leaves the limit to the disk. The server's default is a
	// share of the space free at start, which would refuse a store that has
	// merely grown.
	maxStoreBytes = 1 << 60
)

// Options adjust an embedded server.
type Options struct {
	// Warn, if set, hears the server's warnings and errors, one at a time.
	// What it finds while recovering its store appears nowhere else.
	Warn func(string)

	Listen *Listen // nil to take no clients

	// Anchor, if set, is a path that leads to the folder even after it is moved. The server then writes through that.
	Anchor string
}

// A Broker is a connection to NATS, and the server too if that is embedded.
type Broker struct {
	conn         *nats.Conn
	stopWatching func() // may be nil

	// Of an embedded server.
	server *server.Server
	gate   *gate // nil unless it listens
	log    *logger
	unread []string
	folder *storeFolder

	// Of an external one.
	url, domain, account string
	clustered            bool
}

// Embed starts a server that keeps its streams under dir/jetstream. The caller
// must hold the folder's lock until after [Broker.Close].
func Embed(dir string, opts Options) (*Broker, error) {
	if dir == "" { // the server would take a temporary folder shared with others
		return nil, errors.New("embedded NATS needs a folder")
	}
	b := &Broker{log: &logger{warn: opts.Warn, trouble: newTrouble()}}
	anchor := cmp.Or(opts.Anchor, dir)
	settings := &server.Options{
		ServerName:        clientName,
		DontListen:        true,
		NoSigs:            true,
		JetStream:         true,
		StoreDir:          anchor,
		SyncAlways:        true,
		JetStreamMaxStore: maxStoreBytes,
	}
	streams := filepath.Join(anchor, server.JetStreamStoreDir, server.DEFAULT_GLOBAL_ACCOUNT, "streams")
	err := mendFiles(streams, b.log.Warnf)
	if err == nil {
		err = b.start(settings, opts.Listen)
	}
	if err == nil {
		err = b.findUnread(streams)
	}
	if err == nil {
		b.folder, err = openStoreFolder(dir, anchor)
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("starting NATS in %s: %w", dir, err), b.Close())
	}
	b.watch(func(context.Context) { b.checkFolder() }) // clients have the server write without asking the engine
	return b, nil
}

func (b *Broker) start(settings *server.Options, listen *Listen) (err error) {
	if listen != nil {
		if b.gate, err = newGate(b, listen, settings); err != nil {
			return err
		}
	}
	if b.server, err = server.NewServer(settings); err != nil {
		return err
	}
	b.server.SetLogger(b.log, false, false)

	// Start returns once the server is ready or has failed, so there is nothing to poll.
	b.server.Start()
	switch err = b.log.failure(); {
	case err != nil:
		if strings.Contains(err.Error(), "storage directory") {
			err = unwritable(err.Error())
		}
	case b.gate != nil:
		b.conn, err = b.gate.connect(server.DEFAULT_GLOBAL_ACCOUNT)
	default:
		b.conn, err = b.inProcess(func(*nats.Options) error { return nil })
	}
	return err
}

func (b *Broker) inProcess(credentials nats.Option) (*nats.Conn, error) {
	return nats.Connect("", nats.InProcessServer(b.server), nats.Name(clientName), nats.NoReconnect(), nats.ErrorHandler(b.log.clientError), credentials)
}

// Conn returns the connection, which belongs to the broker.
func (b *Broker) Conn() *nats.Conn { return b.conn }

// Close ends the connection, and returns once an embedded server has let go of
// its files.
func (b *Broker) Close() error {
	if b.stopWatching != nil {
		b.stopWatching()
	}
	if b.folder != nil {
		defer b.folder.held.Close()
	}
	if b.gate != nil {
		b.gate.close()
	}
	if b.conn != nil {
		b.conn.Close()
	}
	if b.server != nil {
		b.server.Shutdown()
		b.server.WaitForShutdown()
	}
	return nil
}
