package broker

import (
	"context"
	"crypto/x509"
	"errors"
	"fmt"
	"io"
	"net"
	"net/url"
	"strings"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/pentimento/pentimento/internal/base/leader"
)

const (
	dialTimeout   = 3 * time.Second
	reconnectWait = 250 * time.Millisecond
	pingInterval  = time.Second
	maxPingsOut   = 5
)

// DialOptions say how to join an external server.
type DialOptions struct {
	Credentials Credentials
	Domain      string // of JetStream, or "" for the server's own

	// Warn, if set, hears of a server that is left for another, because it is too old or cut off.
	Warn func(string)
}

// Connect is [Dial] for a server that needs nothing but its URL.
func Connect(urls string) (*Broker, error) { return Dial(context.Background(), urls, DialOptions{}) }

// Dial joins an external server, or a cluster given as URLs between commas,
// and reconnects for as long as it is open. It refuses one that is older than 2.11,
// or has no JetStream. Whether that server syncs before it acknowledges is up to its operator.
func Dial(ctx context.Context, urls string, opts DialOptions) (*Broker, error) {
	if strings.TrimSpace(urls) == "" { // the client would try a default address
		return nil, errors.New("the NATS URL is empty; give one such as nats://HOST:4222")
	}
	if strings.ContainsAny(opts.Domain, ".*> \t\r\n") {
		return nil, fmt.Errorf("%q cannot name a JetStream domain: give --nats-domain the one word that is in the server's jetstream block", opts.Domain)
	}
	options, account, err := opts.Credentials.options()
	if err != nil {
		return nil, err
	}
	b := &Broker{url: withoutSecrets(urls), domain: opts.Domain, account: account}
	b.conn, err = nats.Connect(urls, append(options, nats.Name(clientName), nats.Timeout(dialTimeout),
		nats.MaxReconnects(-1), nats.ReconnectWait(reconnectWait), nats.ReconnectHandler(leaveOldServers(opts.Warn)),
		// A server that is frozen, or cut off, closes no connection.
		nats.PingInterval(pingInterval), nats.MaxPingsOutstanding(maxPingsOut),
		nats.FlusherTimeout(maxPingsOut*pingInterval), nats.ReconnectOnFlusherError(),
		// A write made while disconnected must fail now, not land later.
		nats.ReconnectBufSize(-1),
		// Whatever waits for an answer says so itself if none comes.
		nats.ErrorHandler(func(*nats.Conn, *nats.Subscription, error) {}))...)
	if bad, ok := errors.AsType[*url.Error](err); ok {
		err = bad.Err // the wrapper repeats the URL, password and all
	}
	if err != nil {
		return nil, fmt.Errorf("cannot reach NATS at %s: %w%s", b.url, err, advice(err, opts.Credentials))
	}
	if err := b.inspect(ctx, opts.Warn); err != nil {
		return nil, errors.Join(err, b.Close())
	}
	return b, nil
}

// inspect refuses a server that cannot keep a store, and watches one whose JetStream is a cluster.
func (b *Broker) inspect(ctx context.Context, warn func(string)) error {
	if err := checkVersion(b.conn); err != nil {
		return err
	}
	js, err := leader.JetStream(b.conn, b.domain)
	if err != nil {
		return err
	}
	if err := b.checkJetStream(ctx, js); err != nil {
		return err
	}
	b.clustered = isClustered(ctx, js)
	if b.clustered {
		b.watch(func(ctx context.Context) { leaveIfIsolated(ctx, js, warn) })
	}
	return ctx.Err()
}

// advice returns what to do about a failed connection, to go after its error, or "".
func advice(err error, given Credentials) string {
	_, untrusted := errors.AsType[x509.UnknownAuthorityError](err)
	refused := errors.Is(err, nats.ErrAuthorization) || errors.Is(err, nats.ErrAuthExpired) || errors.Is(err, nats.ErrAuthRevoked) || errors.Is(err, nats.ErrNkeysNotSupported)
	switch {
	case untrusted && given.CA == "":
		return "; name the authority that signed its certificate with --nats-ca"
	case untrusted:
		return fmt.Sprintf("; no authority in %s signed its certificate: give --nats-ca the one that did", given.CA)
	case brokeOffTLS(err) && given.Cert == "":
		return "; if it wants a client certificate, give --nats-cert and --nats-key"
	case brokeOffTLS(err):
		return fmt.Sprintf("; ask its operator for a certificate that it accepts, in place of %s", given.Cert)
	case refused && given.user() == "":
		return "; give --nats-creds or --nats-nkey, or the right user and password in the URL"
	case refused && given.user() == given.Cert:
		return fmt.Sprintf("; the certificate in %s names no user that it accepts: give --nats-creds or --nats-nkey too, or a user and password in the URL", given.Cert)
	case refused:
		return fmt.Sprintf("; ask its operator for a user that it accepts, in place of the one in %s", given.user())
	}
	return ""
}

// brokeOffTLS reports whether the server ended a handshake. Its alert is lost if it hangs up before that is read.
func brokeOffTLS(err error) bool {
	if failed, ok := errors.AsType[*net.OpError](err); ok {
		return failed.Op == "remote error" || errors.Is(err, nats.ErrTLS) && !failed.Timeout()
	}
	return errors.Is(err, nats.ErrTLS) && errors.Is(err, io.EOF)
}

// URL returns where an external server is, without any password.
func (b *Broker) URL() string { return b.url }

// Scope tells apart the stores that one URL leads to, by domain and by the account of the [Credentials].
// It is "" where neither is given, holds no secret, and stays the same when credentials are renewed.
func (b *Broker) Scope() string {
	if b.domain == "" && b.account == "" {
		return ""
	}
	return fmt.Sprintf("\ndomain %s\naccount %s", b.domain, b.account) // stored: it names folders
}

// withoutSecrets drops the user, password or token from each URL.
func withoutSecrets(urls string) string {
	list := strings.Split(urls, ",")
	for i, u := range list {
		if at := strings.LastIndexByte(u, '@'); at >= 0 {
			scheme, _, found := strings.Cut(u[:at], "://")
			if list[i] = u[at+1:]; found {
				list[i] = scheme + "://" + list[i]
			}
		}
	}
	return strings.Join(list, ",")
}
