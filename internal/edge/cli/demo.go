package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pentimento/pentimento/internal/app/demo"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/edge/remote"
)

func (a *app) demo() *cobra.Command {
	cmd := &cobra.Command{Use: "demo", GroupID: "store", Args: cobra.NoArgs, Short: "Record a small building, walk through its history, and serve it"}
	serve, stay := a.serving(cmd, "office"), cmd.Flags().Bool("no-serve", false, "stop after the walk")
	cmd.RunE = a.action(func(cmd *cobra.Command, _ []string) error {
		here := func(s *service.Service) error { return a.tour(cmd, s) }
		if *stay || a.served() != nil {
			return a.with(cmd.Context(), a.config(cmd, true), here, func(*remote.Engine) error { return a.tour(cmd, nil) })
		}
		return serve(here)
	})
	return cmd
}

// tour records the demo, and runs the very command lines that it shows. Without a store, it goes through the engine that is serving.
func (a *app) tour(cmd *cobra.Command, s *service.Service) error {
	recorder := *a
	recorder.open, recorder.stdout, recorder.stderr, recorder.json = s, io.Discard, io.Discard, true
	for _, script := range demo.Scripts() {
		if err := recorder.record(cmd, &service.Submission{Name: script.Name, Script: script.Text}, false); err != nil {
			return err
		}
	}
	if a.json {
		return nil
	}
	for _, stop := range demo.Tour {
		if stop.Story != "" {
			fmt.Fprintf(a.stdout, "\n━━ %s\n", stop.Story)
		}
		fmt.Fprintf(a.stdout, "\n$ replay %s\n", stop.Command)
		guide := &app{stdout: a.stdout, stderr: a.stderr, progress: a.progress, open: s}
		replay := guide.replay()
		guide.data, guide.server, guide.token = a.data, a.server, a.token
		replay.SetArgs(strings.Fields(stop.Command))
		if err := replay.ExecuteContext(cmd.Context()); err != nil {
			return err
		}
	}
	fmt.Fprintf(a.stdout, "\n━━ The history is in %s. Ask it anything: replay --help\n", a.data)
	return nil
}
