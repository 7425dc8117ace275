package cli

import (
	"cmp"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/app/service"
)

// Replay runs the replay command, and returns its exit status.
func Replay(args []string) int {
	a := newApp()
	return a.run(a.replay(), args)
}

func (a *app) replay() *cobra.Command {
	root := a.root("replay", "Ask what a design was at any moment, what changed, and why")
	for i := range service.Kinds {
		if kind := &service.Kinds[i]; !kind.NoCommand && kind.Role == "" {
			root.AddCommand(a.question(kind))
		}
	}
	addHeadings(root)
	return root
}

// question returns the command of a question or a chore.
func (a *app) question(kind *ask.Kind) *cobra.Command {
	cmd := &cobra.Command{
		Use: kind.Name[strings.LastIndexByte(kind.Name, ' ')+1:], GroupID: string(kind.Job),
		Short: kind.Summary, Example: example(kind.Program(), kind.Name, kind.Example),
	}
	layout := a.lay(cmd, form.Fields(kind.New()))
	output := cmd.Flags().StringP("output", "o", "", "write to this file, not to standard output")
	cmd.RunE = a.action(func(cmd *cobra.Command, args []string) error {
		words, err := layout.words(cmd, args)
		if err != nil {
			return err
		}
		if err := cmp.Or(checkBackupPath(kind, *output), chooseFormat(kind, words, *output, a.json)); err != nil {
			return err
		}
		call := &service.Call{Kind: kind, Project: a.project, Branch: a.branch, Words: words, Progress: a.progress.show, Warn: a.warn}
		write := func(w io.Writer) error { return a.ask(cmd.Context(), a.config(cmd, kind.Creates), call, a.json, w) }
		if wantsFolder(kind, words, *output) {
			return a.outputFolder(*output, kind, write)
		}
		err = a.output(*output, kind, write)
		if kind.Live && cmd.Context().Err() != nil {
			return nil // that is how it is meant to end
		}
		return err
	})
	return cmd
}
