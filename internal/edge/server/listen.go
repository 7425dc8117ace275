package server

import (
	"crypto/tls"
	"net"
	"strconv"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// security returns the settings for TLS, or nil for none. It refuses to send tokens in the clear beyond this machine, unless told.
func (c *Config) security() (*tls.Config, error) {
	if c.Cert+c.Key != "" {
		certificate, err := tls.LoadX509KeyPair(c.Cert, c.Key)
		if err != nil {
			return nil, fault.Refuse("--tls-cert and --tls-key must name a certificate and its key, in PEM: %w", err)
		}
		return &tls.Config{Certificates: []tls.Certificate{certificate}, MinVersion: tls.VersionTLS12}, nil
	}
	for _, given := range [...]string{c.HTTP, c.NATS} {
		address, err := net.ResolveTCPAddr("tcp", given)
		if err != nil {
			return nil, fault.New(fault.Usage, "%q is no address to listen on: give HOST:PORT, such as 127.0.0.1:7420", given)
		}
		if !address.IP.IsLoopback() && !c.Insecure {
			return nil, fault.Refuse("%s can be reached from other machines, and tokens would cross the network in the clear: give --tls-cert and --tls-key, or --insecure behind a proxy that does TLS", given)
		}
	}
	return nil, nil
}

// urlOf returns the URL by which this machine reaches a listener.
func urlOf(plain, secure string, listening net.Addr, security *tls.Config) string {
	address := listening.(*net.TCPAddr)
	host := address.IP.String()
	if address.IP.IsUnspecified() {
		host = "127.0.0.1"
	}
	if security != nil {
		plain = secure
	}
	return plain + "://" + net.JoinHostPort(host, strconv.Itoa(address.Port))
}

func fingerprint(security *tls.Config) string {
	if security == nil {
		return ""
	}
	return events.Sum(security.Certificates[0].Certificate[0]).String()
}
