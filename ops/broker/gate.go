package broker

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"crypto/tls"
	"fmt"
	"net"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"

	"github.com/pentimento/pentimento/internal/base/seek"
	"github.com/pentimento/pentimento/ops/access"
)

// Listen has an embedded server take clients.
type Listen struct {
	Address string      // HOST:PORT; port 0 picks a free one
	TLS     *tls.Config // nil for none
}

// A Door says who may come in, and what becomes of their requests to the engine.
type Door struct {
	Keeper *access.Keeper
	Handle func(*access.Pass, *nats.Msg) // for subjects under "pentimento."; it must not block for long
}

// Limits on clients.
const (
	maxConnections   = 10_000
	maxSubscriptions = 1000 // of each
)

// A gate lets each token into a NATS account of its own, which holds no stream. So whatever a client
// publishes, subscribes to or names as a reply subject, it reaches only what its porter brings there.
type gate struct {
	broker *Broker
	secret string // of the engine's own connections
	door   atomic.Pointer[Door]
	open   chan struct{} // closed once there is a door

	mu      sync.Mutex
	porters map[string]*porter
	closed  bool
}

func newGate(b *Broker, listen *Listen, opts *server.Options) (*gate, error) {
	address, err := net.ResolveTCPAddr("tcp", listen.Address)
	if err != nil {
		return nil, fmt.Errorf("the address %q for NATS: %w", listen.Address, err)
	}
	g := &gate{broker: b, secret: rand.Text(), open: make(chan struct{}), porters: map[string]*porter{}}
	if opts.DontListen, opts.Host, opts.Port = false, "0.0.0.0", address.Port; address.IP != nil {
		opts.Host = address.IP.String()
	}
	if opts.Port == 0 {
		opts.Port = server.RANDOM_PORT
	}
	opts.CustomClientAuthentication, opts.MaxConn, opts.MaxSubs, opts.AuthTimeout = g, maxConnections, maxSubscriptions, 10
	if listen.TLS != nil {
		opts.TLS, opts.TLSConfig = true, listen.TLS.Clone()
	}
	return g, nil
}

// Admit opens the embedded server to those with tokens, and returns where it listens.
func (b *Broker) Admit(door Door) (net.Addr, error) {
	global := b.server.GlobalAccount()
	for _, err := range [...]error{
		global.AddServiceExportWithResponse(nextSubject+"*.*", server.Streamed, nil),
		global.AddServiceExport("$JS.ACK.>", nil), global.AddServiceExport("$JS.FC.>", nil), global.AddStreamExport(deliverPrefix+">", nil),
	} {
		if err != nil {
			return nil, err
		}
	}
	b.gate.door.Store(&door)
	close(b.gate.open)
	return b.server.Addr(), nil
}

// Check is called by the server for each connection.
func (g *gate) Check(c server.ClientAuthentication) bool {
	opts := c.GetOpts()
	if subtle.ConstantTimeCompare([]byte(opts.Password), []byte(g.secret)) == 1 {
		account, _ := g.broker.server.LookupOrRegisterAccount(opts.Username)
		c.RegisterUser(&server.User{Username: clientName, Account: account})
		return true
	}
	ctx, cancel := context.WithTimeout(context.Background(), dialTimeout)
	defer cancel()
	select {
	case <-g.open: // a client that is refused twice gives up, so one that is early waits
	case <-ctx.Done():
		return false
	}
	pass, err := g.door.Load().Keeper.Check(ctx, opts.Token)
	if err != nil {
		return false
	}
	p, err := g.porterFor(ctx, pass)
	if err != nil {
		g.broker.log.Warnf("letting in token %q: %v", pass.Name, err)
		return false
	}
	c.RegisterUser(&server.User{Username: pass.Name, Account: p.account, Permissions: &server.Permissions{
		Publish:   &server.SubjectPermission{Allow: []string{"$JS.API.>", "$JS.ACK.>", "$JS.FC.>", "pentimento.acts.*", "pentimento.whole.>", seek.Prefix + "*"}},
		Subscribe: &server.SubjectPermission{Deny: []string{"$JS.>", "$SYS.>", "pentimento.>"}},
	}})
	return pass.Context.Err() == nil
}

func (g *gate) connect(account string) (*nats.Conn, error) {
	return g.broker.inProcess(nats.UserInfo(account, g.secret))
}

func (g *gate) porterFor(ctx context.Context, pass *access.Pass) (*porter, error) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.closed {
		return nil, server.ErrServerNotRunning
	}
	if p := g.porters[pass.ID]; p != nil {
		return p, nil
	}
	p, err := g.newPorter(ctx, pass)
	if err != nil {
		return nil, err
	}
	g.porters[pass.ID] = p
	p.forget = context.AfterFunc(pass.Context, func() { g.expel(p) })
	return p, nil
}

// expel ends every connection of a token, its porter's too.
func (g *gate) expel(p *porter) {
	p.conn.Close()
	connections, err := g.broker.server.Connz(&server.ConnzOptions{Account: p.account.Name, Limit: maxConnections})
	if err != nil {
		return
	}
	for _, c := range connections.Conns {
		_ = g.broker.server.DisconnectClientByID(c.Cid) // it may have left by itself
	}
}

func (g *gate) close() {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.closed = true
	for _, p := range g.porters {
		p.forget()
		_ = p.conn.FlushTimeout(time.Second) // answers on their way
		p.conn.Close()
	}
}
