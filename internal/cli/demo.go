package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pentimento/pentimento/internal/acts"
	"github.com/pentimento/pentimento/internal/demo"
	"github.com/pentimento/pentimento/internal/form"
	"github.com/pentimento/pentimento/internal/service"
)

func (a *app) demo() *cobra.Command {
	cmd := &cobra.Command{Use: "demo", GroupID: "store", Args: cobra.NoArgs, Short: "Record a small building, and walk through its history"}
	cmd.RunE = a.action(func(cmd *cobra.Command, _ []string) error {
		return a.with(cmd.Context(), a.config(cmd, true), func(s *service.Service) error {
			for _, script := range demo.Scripts() {
				reader := &acts.Reader{Input: form.Input{File: script.Name}}
				if err := reader.Read(script.Text); err != nil {
					return err
				}
				if _, err := s.Apply(cmd.Context(), reader, service.Mode{}); err != nil {
					return err
				}
			}
			return a.tour(cmd, s)
		})
	})
	return cmd
}

// tour runs the very command lines that it shows, on the store that is open.
func (a *app) tour(cmd *cobra.Command, s *service.Service) error {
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
		replay.SetArgs(strings.Fields(stop.Command))
		if err := replay.ExecuteContext(cmd.Context()); err != nil {
			return err
		}
	}
	fmt.Fprintf(a.stdout, "\n━━ The history is in %s. Ask it anything: replay --help\n", a.data)
	return nil
}
