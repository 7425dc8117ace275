package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/pentimento/pentimento/internal/app/demo"
	"github.com/pentimento/pentimento/internal/app/jobs"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/edge/remote"
	"github.com/pentimento/pentimento/ops/datadir"
)

// demoProject is the one that the studio opens on.
const demoProject = "office"

func (a *app) demo() *cobra.Command {
	cmd := &cobra.Command{Use: "demo", GroupID: string(jobs.Everyday), Args: cobra.NoArgs, Short: "Record a small building, show some of its history, and serve it"}
	serve := a.serving(cmd, demoProject)
	noServe := cmd.Flags().Bool("no-serve", false, "stop without serving")
	long := cmd.Flags().Bool("tour", false, "walk through all of the history, not one screen of it")
	cmd.RunE = a.action(func(cmd *cobra.Command, _ []string) error {
		here := func(s *service.Service) error {
			if err := a.recordDemo(cmd, s); err != nil || a.json {
				return err
			}
			return a.showDemo(cmd.Context(), s, *long)
		}
		there := func(engine *remote.Engine) error {
			if err := here(nil); err != nil || a.json {
				return err
			}
			a.showStudio(engine.URL(), demoProject, a.folderToken())
			return nil
		}
		if !*noServe && a.served() == nil {
			if err := serve(here); !isServed(err) {
				return err
			}
		}
		return a.with(cmd.Context(), a.config(cmd, true), here, there)
	})
	return cmd
}

// folderToken returns the token that was taken from the served folder, or "" if the user gave their own.
func (a *app) folderToken() string {
	if a.server != "" || a.token != "" {
		return ""
	}
	server := datadir.Served(a.data)
	if server == nil {
		return ""
	}
	return server.Token
}

// recordDemo records the scripts in silence. Without a store, it goes through the engine that is serving.
func (a *app) recordDemo(cmd *cobra.Command, s *service.Service) error {
	recorder := *a
	recorder.open = s
	recorder.stdout, recorder.stderr = io.Discard, io.Discard
	recorder.json = true
	for _, script := range demo.Scripts() {
		if err := recorder.record(cmd, &service.Submission{Name: script.Name, Script: script.Text}, false); err != nil {
			return err
		}
	}
	return nil
}

// showDemo runs the very command lines that it shows.
func (a *app) showDemo(ctx context.Context, s *service.Service, long bool) error {
	stops, more := demo.Highlights, "More: engine demo --tour, replay --help"
	if long {
		stops, more = demo.Tour, "Ask it anything: replay --help"
	}
	for _, stop := range stops {
		if stop.Story != "" {
			fmt.Fprintf(a.stdout, "━━ %s\n", stop.Story)
		}
		fmt.Fprintf(a.stdout, "$ replay %s\n", stop.Command)
		guide := &app{stdout: a.stdout, stderr: a.stderr, progress: a.progress, open: s}
		replay := guide.replay()
		guide.data, guide.server, guide.token = a.data, a.server, a.token
		replay.SetArgs(stop.Args())
		if err := replay.ExecuteContext(ctx); err != nil {
			return err
		}
		if long {
			fmt.Fprintln(a.stdout)
		}
	}
	fmt.Fprintf(a.stdout, "━━ The history is in %s. %s\n", cmp.Or(a.server, a.data), more)
	return nil
}
