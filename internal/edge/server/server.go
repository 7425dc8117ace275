// Package server runs an engine for a team: it opens a store, listens, and stops in good order.
package server

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"slices"
	"sync"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/edge/api"
	"github.com/pentimento/pentimento/ops/broker"
	"github.com/pentimento/pentimento/ops/datadir"
)

// A Config says what to serve, and to whom.
type Config struct {
	Store service.Config

	HTTP, NATS string // addresses to listen on
	Cert, Key  string // files of PEM, for TLS on both
	Insecure   bool   // listen beyond loopback without TLS

	Monitors []string // the monitoring URLs of an external cluster's servers
	Limits   api.Limits
	Log      *slog.Logger
}

// A Server is an engine that is serving.
type Server struct {
	Service *service.Service
	datadir.Server

	security *tls.Config
	api      *api.API
	http     *http.Server
	failed   chan error
	undo     []func() // what else to stop, the last first
	log      *slog.Logger
}

// drainTimeout is how long requests in hand have to finish.
const drainTimeout = 30 * time.Second

// Open opens the store and listens. Commands find it only once it runs. The caller must close it.
func Open(ctx context.Context, config Config) (*Server, error) {
	security, err := config.security()
	if err != nil {
		return nil, err
	}
	store := config.Store
	store.Serve, store.Listen = true, &broker.Listen{Address: config.NATS, TLS: security}
	store.Warn = func(text string) { config.Log.Warn(text) }
	s := &Server{security: security, failed: make(chan error, 1), log: config.Log}
	if s.Service, err = service.Open(ctx, store); err != nil {
		return nil, err
	}
	s.api = api.New(s.Service, config.Limits, config.Log)
	s.http = &http.Server{
		Handler: s.api, TLSConfig: security.Clone(), ReadHeaderTimeout: 10 * time.Second, IdleTimeout: 2 * time.Minute, MaxHeaderBytes: 64 << 10,
		ConnContext: api.ConnContext, ErrorLog: slog.NewLogLogger(config.Log.Handler(), slog.LevelDebug),
	}
	if err := s.start(ctx, &config); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

func (s *Server) start(ctx context.Context, config *Config) error {
	listener, err := net.Listen("tcp", config.HTTP)
	if err != nil {
		return fmt.Errorf("%w; choose another address with --http", err)
	}
	s.HTTP, s.Token = urlOf("http", "https", listener.Addr(), s.security), s.Service.Keeper.Own()
	s.Certificate = fingerprint(s.security)
	go func() {
		if s.security != nil {
			s.failed <- s.http.ServeTLS(listener, "", "")
		} else {
			s.failed <- s.http.Serve(listener)
		}
	}()
	hazards, err := s.Service.Hazards(ctx, config.Monitors)
	for _, hazard := range hazards {
		s.log.Warn(hazard)
	}
	if err = cmp.Or(err, s.takeRequests(ctx, config)); err != nil {
		return err
	}
	var tending sync.WaitGroup
	tendCtx, stop := context.WithCancel(context.WithoutCancel(ctx))
	tending.Go(func() { s.Service.Tend(tendCtx) })
	s.undo = append(s.undo, tending.Wait, stop)
	return nil
}

func (s *Server) takeRequests(ctx context.Context, config *Config) error {
	if config.Store.NATS == "" {
		address, err := s.Service.Broker.Admit(broker.Door{Keeper: s.Service.Keeper, Handle: s.api.Request})
		if err == nil {
			s.NATS = urlOf("nats", "tls", address, s.security)
		}
		return err
	}
	s.NATS = s.Service.Broker.URL()
	stop, err := s.Service.Keeper.Watch(ctx)
	if err != nil {
		return err
	}
	s.undo = append(s.undo, stop)
	for _, subject := range api.Subjects {
		sub, err := s.Service.Broker.Conn().QueueSubscribe(subject, "engines", func(msg *nats.Msg) { s.api.Request(nil, msg) })
		if err != nil {
			return err
		}
		s.undo = append(s.undo, func() { _ = sub.Unsubscribe() }) // the connection is about to close in any case
	}
	return s.Service.Broker.Conn().Flush()
}

// Run says in the data folder that the engine is ready, and waits until ctx ends.
func (s *Server) Run(ctx context.Context) error {
	if err := s.Service.Folder.Announce(s.Server); err != nil {
		return err
	}
	s.log.Info("serving", "http", s.HTTP, "nats", s.NATS)
	select {
	case err := <-s.failed:
		return err
	case <-ctx.Done():
		return nil
	}
}

// Close finishes the requests in hand, and lets go of the store.
func (s *Server) Close() error {
	s.log.Info("draining")
	s.Service.Folder.Withdraw()
	for _, undo := range slices.Backward(s.undo) {
		undo()
	}
	var draining sync.WaitGroup
	draining.Go(s.api.Drain)
	ctx, cancel := context.WithTimeout(context.Background(), drainTimeout)
	defer cancel()
	if s.http.Shutdown(ctx) != nil {
		s.log.Warn("some requests did not finish in time, and were cut off")
		_ = s.http.Close() // it has no listener left to fail on
	}
	draining.Wait()
	return s.Service.Close()
}
