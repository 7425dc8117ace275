package api

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"net"
	"net/http"
	"time"

	"github.com/pentimento/pentimento/internal/base/fault"
)

// cutOffAfter is how long a write may go on once its token or its session has ended, or its live stream must end for the engine to stop.
const cutOffAfter = 500 * time.Millisecond

type connKey struct{}

// ConnContext is for [http.Server.ConnContext]. It lets the API close the connection of a client that has stopped reading.
func ConnContext(ctx context.Context, conn net.Conn) context.Context {
	if secure, ok := conn.(*tls.Conn); ok {
		conn = secure.NetConn() // closing the TLS would wait to say so
	}
	return context.WithValue(ctx, connKey{}, conn)
}

// Write gives the client a while for each piece, however long the whole takes.
func (x *exchange) Write(data []byte) (int, error) {
	x.status = cmp.Or(x.status, http.StatusOK)
	_ = x.control.SetWriteDeadline(time.Now().Add(stallTimeout)) // the write tells of a connection that has gone
	written := make(chan struct{})
	defer close(written)
	defer context.AfterFunc(x.ctx, func() { x.cutOffUnless(written) })()
	n, err := x.w.Write(data)
	if x.flush && err == nil {
		err = x.control.Flush()
	}
	return n, err
}

func (x *exchange) isCutOff() bool {
	cause := context.Cause(x.ctx)
	return fault.CodeOf(cause) == fault.Unauthenticated || errors.Is(cause, errDraining)
}

// cutOffUnless closes the connection if a write stays blocked. Under HTTP/2 no deadline would end it.
func (x *exchange) cutOffUnless(written <-chan struct{}) {
	conn, ok := x.ctx.Value(connKey{}).(net.Conn)
	if !ok || !x.isCutOff() {
		return
	}
	select {
	case <-written:
	case <-time.After(cutOffAfter):
		_ = conn.Close() // the write tells of that
	}
}
