//go:build linux

package faults_test

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"fmt"
	"net"
	"testing"
	"time"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nkeys"
)

// A certificate is made for one test.
type certificate struct {
	parsed          *x509.Certificate
	key             *ecdsa.PrivateKey
	certPEM, keyPEM string
}

// newCertificate returns one for 127.0.0.1 or, without a signer, that of an authority.
func newCertificate(name string, signer *certificate) *certificate {
	c := &certificate{key: must(ecdsa.GenerateKey(elliptic.P256(), rand.Reader))}
	template := &x509.Certificate{
		Subject: pkix.Name{CommonName: name}, IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)},
		NotAfter: time.Now().Add(time.Hour), IsCA: signer == nil, BasicConstraintsValid: true,
	}
	if signer == nil {
		signer = &certificate{parsed: template, key: c.key}
	}
	der := must(x509.CreateCertificate(rand.Reader, template, signer.parsed, c.key.Public(), signer.key))
	c.parsed = must(x509.ParseCertificate(der))
	c.certPEM = string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: der}))
	c.keyPEM = string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: must(x509.MarshalPKCS8PrivateKey(c.key))}))
	return c
}

// tlsBlock returns the settings of a server whose certificate this authority has signed.
func (c *certificate) tlsBlock(t *testing.T, more string) string {
	own := newCertificate("server", c)
	return fmt.Sprintf("tls {cert_file: %q, key_file: %q, ca_file: %q, %s}\n",
		writeFile(t, "cert.pem", own.certPEM), writeFile(t, "key.pem", own.keyPEM), writeFile(t, "ca.pem", c.certPEM), more)
}

// operatorBlock returns the settings of a server in operator mode, whose accounts have JetStream.
func operatorBlock(accounts ...nkeys.KeyPair) string {
	operator := must(nkeys.CreateOperator())
	system := jwt.NewAccountClaims(publicKey(must(nkeys.CreateAccount())))
	preload := fmt.Sprintf("%s: %q\n", system.Subject, must(system.Encode(operator)))
	for _, account := range accounts {
		claims := jwt.NewAccountClaims(publicKey(account))
		claims.Limits.JetStreamLimits = jwt.JetStreamLimits{MemoryStorage: -1, DiskStorage: -1, Streams: -1, Consumer: -1}
		preload += fmt.Sprintf("%s: %q\n", claims.Subject, must(claims.Encode(operator)))
	}
	return fmt.Sprintf("operator: %q\nsystem_account: %s\nresolver: MEMORY\nresolver_preload {\n%s}\n",
		must(jwt.NewOperatorClaims(publicKey(operator)).Encode(operator)), system.Subject, preload)
}

// newCreds returns the credentials of a new user, which end at a Unix time or, for 0, never.
func newCreds(account nkeys.KeyPair, expires int64) string {
	user := must(nkeys.CreateUser())
	claims := jwt.NewUserClaims(publicKey(user))
	claims.Expires = expires
	return string(must(jwt.FormatUserConfig(must(claims.Encode(account)), must(user.Seed()))))
}

func publicKey(key nkeys.KeyPair) string { return must(key.PublicKey()) }
func seedOf(key nkeys.KeyPair) string    { return string(must(key.Seed())) }
