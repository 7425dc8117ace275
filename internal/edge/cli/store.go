package cli

import (
	"cmp"
	"context"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/edge/remote"
	"github.com/pentimento/pentimento/ops/access"
	"github.com/pentimento/pentimento/ops/datadir"
)

// served returns the engine that commands go through, or nil if they open the store themselves.
func (a *app) served() *remote.Engine {
	if a.open != nil {
		return nil
	}
	if a.server != "" {
		return remote.New(a.server, a.token, "")
	}
	if server := datadir.Served(a.data); server != nil {
		return a.announced(server)
	}
	return nil
}

// announced returns the engine that the data folder names.
func (a *app) announced(server *datadir.Server) *remote.Engine {
	engine := remote.New(server.HTTP, cmp.Or(a.token, server.Token), server.Certificate)
	engine.ExpectContinue = true
	return engine
}

func (a *app) config(cmd *cobra.Command, create bool) service.Config {
	config := service.Config{Data: a.data, NATS: a.nats, Replicas: a.replicas, Holder: cmd.CommandPath(), Wait: lockWait, Create: create, Warn: func(text string) { a.warn(text) }}
	if a.nats != "" {
		external := a.external.withEnvironment()
		config.Credentials = external.credentials
		config.Domain = external.domain
	}
	return config
}

// with does something on the store: through the engine that serves it, or else having opened it for that long.
func (a *app) with(ctx context.Context, config service.Config, here func(*service.Service) error, there func(*remote.Engine) error) error {
	if a.open != nil {
		return here(a.open)
	}
	if a.server != "" {
		return there(a.served())
	}
	for { // again each time that an engine starts or stops on the folder
		if server := datadir.Served(a.data); server != nil {
			err := there(a.announced(server))
			if a.missed(server, err) {
				continue
			}
			return err
		}
		s, err := service.Open(ctx, config)
		if isServed(err) {
			continue
		}
		if err != nil {
			return err
		}
		err = here(s)
		return cmp.Or(err, s.Close())
	}
}

// missed reports whether a request came to nothing because the folder's engine had just stopped.
// If the next engine has the same port, it refuses the last one's token.
func (a *app) missed(server *datadir.Server, err error) bool {
	if !remote.CanRepeat(err) && fault.CodeOf(err) != fault.Unauthenticated {
		return false
	}
	now := datadir.Served(a.data)
	return now == nil || *now != *server
}

// isServed reports whether the data folder could not be taken because an engine serves it.
func isServed(err error) bool {
	busy, ok := errors.AsType[*datadir.BusyError](err)
	return ok && busy.Served
}

// keeping wraps a way to read files so that they are kept, in case they must be sent.
func keeping(open func(name string) ([]byte, error)) (func(name string) ([]byte, error), remote.Files) {
	files := remote.Files{}
	return func(name string) (data []byte, err error) {
		data, ok := files[name]
		if !ok {
			if data, err = open(name); err == nil {
				files[name] = data
			}
		}
		return data, err
	}, files
}

// ask writes the answer to a call.
func (a *app) ask(ctx context.Context, config service.Config, call *service.Call, asJSON bool, w io.Writer) error {
	var files remote.Files
	call.Open, files = keeping(a.opener(call.Kind))
	return a.with(ctx, config, func(s *service.Service) error {
		answer, err := s.Ask(ctx, access.Local(), call)
		if a.progress.end(); err != nil {
			return err
		}
		return ask.Write(w, answer, asJSON)
	}, func(engine *remote.Engine) error {
		if _, err := call.Read(); err != nil {
			return err
		}
		return askThrough(ctx, engine, call, files, asJSON, w)
	})
}

// record records acts. They are read before the data folder is taken, so as to hold it briefly.
func (a *app) record(cmd *cobra.Command, sub *service.Submission, dryRun bool) error {
	defer context.AfterFunc(cmd.Context(), a.progress.stopping)()
	var files remote.Files
	sub.Open, files = keeping(sub.Open)
	skim := a.served() != nil
	reader, err := sub.Read(skim, a.progress.show)
	if err != nil {
		return err
	}
	err = a.with(cmd.Context(), a.config(cmd, true), func(s *service.Service) error {
		if skim { // the engine has stopped meanwhile
			if reader, err = sub.Read(false, a.progress.show); err != nil {
				return err
			}
		}
		outcome, err := s.Apply(cmd.Context(), access.Local(), reader, service.Mode{DryRun: dryRun, Tally: !a.json})
		if a.progress.end(); err != nil {
			return err
		}
		a.warn(outcome.Warnings...)
		return ask.Write(a.stdout, outcome, a.json)
	}, func(engine *remote.Engine) error {
		output, err := applyThrough(cmd.Context(), engine, sub, files, dryRun, a.json)
		if a.progress.end(); err != nil {
			return err
		}
		a.warn(output.Warnings...)
		_, err = io.WriteString(a.stdout, output.Output)
		return err
	})
	if errors.Is(err, context.Canceled) {
		return service.ErrInterrupted
	}
	if err == nil && !dryRun && cmd.Context().Err() != nil {
		a.warn("it was too late to interrupt: the acts are stored")
	}
	return err
}
