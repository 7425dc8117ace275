package broker

import (
	"cmp"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nkeys"
)

// Credentials name the files with which a client and an external server prove themselves to each other.
// Any may be "". They are read again for each reconnection, so they can be renewed in place.
type Credentials struct {
	Creds     string // a user's JWT and seed, as nsc writes them
	NKey      string // a user's seed alone
	CA        string // the authorities that may have signed the server's certificate, in PEM
	Cert, Key string // the client's certificate and its key, in PEM
}

// user returns the file that says who the client is, or "".
func (c Credentials) user() string { return cmp.Or(c.Creds, c.NKey, c.Cert) }

// options reads the files. Account is what in them decides which streams the client sees, or "".
func (c Credentials) options() (options []nats.Option, account string, err error) {
	switch {
	case c.Creds != "" && c.NKey != "":
		return nil, "", errors.New("--nats-creds and --nats-nkey each name a user: give one of them")
	case c.Cert != "" && c.Key == "":
		return nil, "", errors.New("--nats-cert needs --nats-key: the file with the certificate's private key, which may be the same one")
	case c.Key != "" && c.Cert == "":
		return nil, "", errors.New("--nats-key needs --nats-cert: the file with the key's certificate; a user's nkey goes to --nats-nkey")
	}
	// A later one outranks an earlier as to the account, as it does on the server.
	for _, kind := range []struct {
		path string
		read func() (option nats.Option, account string, err error)
	}{{c.CA, c.caOption}, {c.Cert, c.certOption}, {c.NKey, c.nkeyOption}, {c.Creds, c.credsOption}} {
		if kind.path == "" {
			continue
		}
		option, named, err := kind.read()
		if err != nil {
			return nil, "", err
		}
		options = append(options, option)
		account = cmp.Or(named, account)
	}
	return options, account, nil
}

func (c Credentials) caOption() (nats.Option, string, error) {
	latest, err := renewable(c.readAuthorities)
	if err != nil {
		return nil, "", err
	}
	return nats.ClientTLSConfig(nil, func() (*x509.CertPool, error) { return latest(), nil }), "", nil
}

func (c Credentials) readAuthorities() (*x509.CertPool, error) {
	text, err := readText("--nats-ca", c.CA)
	if err != nil {
		return nil, err
	}
	pool := x509.NewCertPool()
	if !pool.AppendCertsFromPEM(text) {
		return nil, fmt.Errorf("--nats-ca: %s holds no certificate in PEM: name the authority's, which begins with -----BEGIN CERTIFICATE-----", c.CA)
	}
	return pool, nil
}

// certOption gives for the account the names by which a server can map a certificate to a user.
func (c Credentials) certOption() (nats.Option, string, error) {
	latest, err := renewable(c.readCertificate)
	if err != nil {
		return nil, "", err
	}
	leaf := latest().Leaf
	names := fmt.Sprint(leaf.Subject, leaf.EmailAddresses, leaf.DNSNames, leaf.URIs)
	return func(o *nats.Options) error { // nats.ClientTLSConfig would undo --nats-ca
		o.Secure = true
		o.TLSCertCB = func() (tls.Certificate, error) { return latest(), nil }
		return nil
	}, names, nil
}

func (c Credentials) readCertificate() (tls.Certificate, error) {
	cert, certErr := readText("--nats-cert", c.Cert)
	key, keyErr := readText("--nats-key", c.Key)
	if err := cmp.Or(certErr, keyErr); err != nil {
		return tls.Certificate{}, err
	}
	pair, err := tls.X509KeyPair(cert, key)
	if err != nil {
		return pair, fmt.Errorf("--nats-cert %s and --nats-key %s must be a certificate and its private key, in PEM and without a passphrase: %w", c.Cert, c.Key, err)
	}
	return pair, nil
}

// nkeyOption gives the user for the account, which only the server knows. Another key is another user, so the file is read once.
func (c Credentials) nkeyOption() (nats.Option, string, error) {
	text, err := readText("--nats-nkey", c.NKey)
	if err != nil {
		return nil, "", err
	}
	if _, _, ok := userJWT(text); ok {
		return nil, "", fmt.Errorf("--nats-nkey: %s has a user's JWT: give it as --nats-creds", c.NKey)
	}
	key, err := nkeys.ParseDecoratedUserNKey(text)
	if err != nil {
		return nil, "", fmt.Errorf("--nats-nkey: %s holds no user's seed: name the file with the line that begins with SU", c.NKey)
	}
	public, err := key.PublicKey()
	return nats.Nkey(public, key.Sign), public, err
}

// A user is what a credentials file holds.
type user struct {
	jwt, account string
	key          nkeys.KeyPair
}

func (c Credentials) credsOption() (nats.Option, string, error) {
	latest, err := renewable(c.readUser)
	if err != nil {
		return nil, "", err
	}
	return nats.UserJWT(
		func() (string, error) { return latest().jwt, nil },
		func(nonce []byte) ([]byte, error) { return latest().key.Sign(nonce) },
	), latest().account, nil
}

func (c Credentials) readUser() (user, error) {
	text, err := readText("--nats-creds", c.Creds)
	if err != nil {
		return user{}, err
	}
	token, claims, hasJWT := userJWT(text)
	key, err := nkeys.ParseDecoratedUserNKey(text)
	switch {
	case !hasJWT && err == nil:
		return user{}, fmt.Errorf("--nats-creds: %s has a seed and no user's JWT: give it as --nats-nkey, or name the whole .creds file", c.Creds)
	case !hasJWT || err != nil:
		return user{}, fmt.Errorf("--nats-creds: %s does not hold both a user's JWT and its seed: name the .creds file that nsc generate creds writes", c.Creds)
	case claims.Expires != 0 && claims.Expires < time.Now().Unix():
		return user{}, fmt.Errorf("--nats-creds: %s expired on %s: ask the operator of NATS for a new one", c.Creds, time.Unix(claims.Expires, 0).Format(time.DateTime))
	}
	return user{token, cmp.Or(claims.IssuerAccount, claims.Issuer), key}, nil
}

// userJWT finds one in a file. It gives no error, since those of decoding may quote a secret.
func userJWT(text []byte) (token string, claims *jwt.UserClaims, ok bool) {
	token, _ = nkeys.ParseDecoratedJWT(text) // it never fails
	claims, err := jwt.DecodeUserClaims(token)
	return token, claims, err == nil
}

// renewable reads something now, and returns a function that reads it afresh.
// While that fails, as it does halfway through a renewal or for a pipe, it gives the first.
func renewable[T any](read func() (T, error)) (latest func() T, err error) {
	first, err := read()
	return func() T {
		if renewed, err := read(); err == nil {
			return renewed
		}
		return first
	}, err
}
