package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/pentimento/pentimento/internal/form"
	"github.com/pentimento/pentimento/internal/questions"
	"github.com/pentimento/pentimento/internal/service"
)

// Replay runs the replay command, and returns its exit status.
func Replay(args []string) int {
	a := newApp()
	return a.run(a.replay(), args)
}

func (a *app) replay() *cobra.Command {
	root := a.root("replay", "Ask what a design was at any moment, what changed, and why")
	for i := range questions.Kinds {
		if kind := &questions.Kinds[i]; kind.Summary != "" {
			root.AddCommand(a.question(kind))
		}
	}
	return root
}

func (a *app) question(kind *questions.Kind) *cobra.Command {
	cmd := &cobra.Command{Use: kind.Name, Short: kind.Summary, Example: example("replay", kind.Name, kind.Example)}
	layout := a.lay(cmd, form.Fields(kind.New()))
	output := cmd.Flags().StringP("output", "o", "", "write to this file, not to standard output")
	cmd.RunE = a.action(func(cmd *cobra.Command, args []string) error {
		words, err := layout.words(cmd, args)
		if err != nil {
			return err
		}
		call := &service.Call{Kind: kind, Project: a.project, Branch: a.branch, Words: words, Open: a.readFile, Progress: a.progress.show}
		return a.with(cmd.Context(), a.config(cmd, false), func(s *service.Service) error {
			answer, err := s.Ask(cmd.Context(), call)
			if a.progress.end(); err != nil {
				return err
			}
			return a.output(*output, func(w io.Writer) error { return questions.Write(w, answer, a.json) })
		})
	})
	return cmd
}
