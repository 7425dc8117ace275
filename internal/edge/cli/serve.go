package cli

import (
	"cmp"
	"fmt"
	"log/slog"

	"github.com/spf13/cobra"

	"github.com/pentimento/pentimento/internal/app/jobs"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/heap"
	"github.com/pentimento/pentimento/internal/base/parallel"
	"github.com/pentimento/pentimento/internal/edge/api"
	"github.com/pentimento/pentimento/internal/edge/server"
)

func (a *app) serve() *cobra.Command {
	cmd := &cobra.Command{Use: "serve", GroupID: string(jobs.Everyday), Args: cobra.NoArgs, Short: "Serve the data folder to a team, over HTTP and NATS"}
	run := a.serving(cmd, "")
	cmd.RunE = a.action(func(*cobra.Command, []string) error { return run(func(*service.Service) error { return nil }) })
	return cmd
}

// serving gives a command the flags for serving. It returns a function that serves, having first done something on the store,
// and prints the address that signs in to a project, if one is named.
func (a *app) serving(cmd *cobra.Command, project string) func(first func(*service.Service) error) error {
	config, flags := server.Config{Limits: api.UsualLimits}, cmd.Flags()
	flags.StringVar(&config.HTTP, "http", "127.0.0.1:7420", "where to listen for HTTP; port 0 picks a free one")
	flags.StringVar(&config.NATS, "nats-listen", "127.0.0.1:7422", "where the embedded NATS server listens")
	flags.StringVar(&config.Cert, "tls-cert", "", "a certificate in PEM, for both")
	flags.StringVar(&config.Key, "tls-key", "", "its key")
	flags.BoolVar(&config.Insecure, "insecure", false, "listen beyond loopback without TLS")
	flags.StringSliceVar(&config.Monitors, "nats-monitor", nil, "the monitoring URLs of the external servers, to check that they sync")
	flags.Int64Var(&config.Limits.Upload, "max-upload", config.Limits.Upload, "the bytes of the largest request")
	flags.IntVar(&config.Limits.Rate, "rate", config.Limits.Rate, "requests a second for each token; 0 for no limit")
	flags.DurationVar(&config.Limits.Timeout, "timeout", config.Limits.Timeout, "the time for one request")
	verbose := flags.Bool("log-requests", false, "log every request, not only those that go wrong")
	return func(first func(*service.Service) error) error {
		if a.server != "" {
			return fault.New(fault.Usage, "--server names an engine that is serving already: leave it out")
		}
		heap.Spare()
		parallel.StayResponsive()
		level := slog.LevelInfo
		switch {
		case *verbose:
			level = slog.LevelDebug
		case project != "":
			level = slog.LevelWarn // so that its address stays the last line on the screen
		}
		config.Store = a.config(cmd, true)
		config.Log = slog.New(slog.NewJSONHandler(a.stderr, &slog.HandlerOptions{Level: level}))
		s, err := server.Open(cmd.Context(), config)
		if err != nil {
			return err
		}
		if err = first(s.Service); err == nil {
			if !a.json {
				fmt.Fprintf(a.stdout, "Serving %s at %s, and its feeds at %s.\nCommands on that folder go through this engine. Ctrl-C stops it.\nThe owner's token is in the folder's server.json.\n", a.data, s.HTTP, s.NATS)
				if project != "" {
					a.showStudio(s.HTTP, project, s.Token)
				}
			}
			err = s.Run(cmd.Context())
		}
		return cmp.Or(err, s.Close())
	}
}

// showStudio prints the address of a project in the studio. With a token, that address signs in.
func (a *app) showStudio(server, project, token string) {
	address := server + "/projects/" + project
	if token != "" {
		address += "?token=" + token
	}
	fmt.Fprintf(a.stdout, "\n━━ See it in the studio: %s\n", address)
}
