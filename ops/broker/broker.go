// Package broker provides a connection to NATS with JetStream: either a server
// inside this process, which syncs every write and listens nowhere, or one
// that somebody else runs.
package broker

import (
	"errors"
	"fmt"
	"net/url"
	"strings"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
)

const (
	clientName    = "pentimento"
	dialTimeout   = 5 * time.Second
	reconnectWait = 250 * time.Millisecond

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
}

// A Broker is a connection to NATS, and the server too if that is embedded.
type Broker struct {
	conn   *nats.Conn
	server *server.Server // nil if external
}

// Embed starts a server that keeps its streams under dir/jetstream. The caller
// must hold the folder's lock until after [Broker.Close].
func Embed(dir string, opts Options) (*Broker, error) {
	if dir == "" { // the server would take a temporary folder shared with others
		return nil, errors.New("embedded NATS needs a folder")
	}
	srv, err := server.NewServer(&server.Options{
		ServerName:        clientName,
		DontListen:        true,
		NoSigs:            true,
		JetStream:         true,
		StoreDir:          dir,
		SyncAlways:        true,
		JetStreamMaxStore: maxStoreBytes,
	})
	if err != nil {
		return nil, fmt.Errorf("starting NATS in %s: %w", dir, err)
	}
	log := &logger{warn: opts.Warn}
	srv.SetLogger(log, false, false)

	// With no listener, Start returns once the server is ready or has failed,
	// so there is nothing to poll.
	srv.Start()
	b := &Broker{server: srv}
	if err = log.failure(); err == nil {
		b.conn, err = nats.Connect("", nats.InProcessServer(srv), nats.Name(clientName),
			nats.NoReconnect(), nats.ErrorHandler(log.clientError))
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("starting NATS in %s: %w", dir, err), b.Close())
	}
	return b, nil
}

// Connect joins an external server, or a cluster given as URLs between commas,
// and reconnects for as long as it is open. Whether that server syncs before
// it acknowledges is up to its operator.
func Connect(urls string) (*Broker, error) {
	if strings.TrimSpace(urls) == "" { // the client would try a default address
		return nil, errors.New("the NATS URL is empty; give one such as nats://HOST:4222")
	}
	conn, err := nats.Connect(urls, nats.Name(clientName), nats.Timeout(dialTimeout),
		nats.MaxReconnects(-1), nats.ReconnectWait(reconnectWait),
		// A write made while disconnected must fail now, not land later.
		nats.ReconnectBufSize(-1))
	if bad, ok := errors.AsType[*url.Error](err); ok {
		err = bad.Err // the wrapper repeats the URL, password and all
	}
	if err != nil {
		return nil, fmt.Errorf("cannot reach NATS at %s: %w", withoutSecrets(urls), err)
	}
	return &Broker{conn: conn}, nil
}

// Conn returns the connection, which belongs to the broker.
func (b *Broker) Conn() *nats.Conn { return b.conn }

// Close ends the connection, and returns once an embedded server has let go of
// its files.
func (b *Broker) Close() error {
	if b.conn != nil {
		b.conn.Close()
	}
	if b.server != nil {
		b.server.Shutdown()
		b.server.WaitForShutdown()
	}
	return nil
}

// withoutSecrets drops the user, password or token from each URL.
func withoutSecrets(urls string) string {
	list := strings.Split(urls, ",")
	for i, u := range list {
		if at := strings.LastIndexByte(u, '@'); at >= 0 {
			list[i] = u[at+1:]
		}
	}
	return strings.Join(list, ",")
}
