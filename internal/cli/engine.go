package cli

import (
	"cmp"
	"os"
	"os/user"
	"reflect"
	"slices"

	"github.com/spf13/cobra"

	"github.com/pentimento/pentimento/internal/acts"
	"github.com/pentimento/pentimento/internal/form"
	"github.com/pentimento/pentimento/internal/questions"
	"github.com/pentimento/pentimento/internal/service"
)

// Engine runs the engine command, and returns its exit status.
func Engine(args []string) int {
	a := newApp()
	return a.run(a.engine(), args)
}

func (a *app) engine() *cobra.Command {
	root := a.root("engine", "Record design acts: what was required, tried, chosen, and why")
	root.AddGroup(&cobra.Group{ID: "store", Title: "Commands:"}, &cobra.Group{ID: "acts", Title: "Acts:"})
	root.SetHelpCommandGroupID("store")
	root.SetCompletionCommandGroupID("store")
	root.AddCommand(a.demo(), a.apply())
	for i := range acts.Kinds {
		root.AddCommand(a.act(&acts.Kinds[i]))
	}
	return root
}

// headerFields are those of any act, less the two that every command has as flags.
func headerFields() []form.Field {
	return slices.DeleteFunc(slices.Clone(form.Fields(new(acts.Header))), func(f form.Field) bool { return f.Name == "project" || f.Name == "branch" })
}

func (a *app) apply() *cobra.Command {
	cmd := &cobra.Command{
		Use: "apply", GroupID: "store", Short: "Record a script of acts, whole or not at all",
		Example: example("engine", "apply", "design.yaml --dry-run"),
	}
	file := form.Field{Name: "file", Doc: "YAML, JSON or JSON Lines; - for standard input", About: "file", Required: true, Arg: true, Type: reflect.TypeFor[string]()}
	a.records(cmd, append([]form.Field{file}, headerFields()...), func(reader *acts.Reader, words form.Words) error {
		path := words["file"][0]
		delete(words, "file")
		if err := words.Fill("apply", &reader.Override, nil); err != nil {
			return err
		}
		script, err := a.readFile(path)
		if err != nil {
			return err
		}
		if reader.Input = (form.Input{File: path, Open: a.beside(path)}); path == "-" {
			reader.Input.File = "standard input"
		}
		return reader.Read(script)
	})
	return cmd
}

func (a *app) act(kind *acts.Kind) *cobra.Command {
	cmd := &cobra.Command{Use: kind.Name, GroupID: "acts", Short: kind.Summary, Example: example("engine", kind.Name, kind.Example)}
	a.records(cmd, slices.Concat(form.Fields(kind.New()), headerFields()), func(reader *acts.Reader, words form.Words) error {
		words["act"] = []string{kind.Name}
		act, err := words.Node(kind.New(), new(acts.Header))
		if err != nil {
			return err
		}
		reader.Input.Open = a.readFile
		return reader.Document(act)
	})
	return cmd
}

// records makes cmd record what read reads. That is done before the data folder is taken, so as to hold it briefly.
func (a *app) records(cmd *cobra.Command, fields []form.Field, read func(*acts.Reader, form.Words) error) {
	layout := a.lay(cmd, fields)
	dryRun := cmd.Flags().Bool("dry-run", false, "show the result, and store nothing")
	cmd.RunE = a.action(func(cmd *cobra.Command, args []string) error {
		words, err := layout.words(cmd, args)
		if err != nil {
			return err
		}
		reader := a.reader()
		if err := read(reader, words); err != nil {
			return err
		}
		return a.with(cmd.Context(), a.config(cmd, true), func(s *service.Service) error {
			outcome, err := s.Apply(cmd.Context(), reader, service.Mode{DryRun: *dryRun, Tally: !a.json})
			if a.progress.end(); err != nil {
				return err
			}
			for _, warning := range outcome.Warnings {
				a.warn(warning)
			}
			return questions.Write(a.stdout, outcome, a.json)
		})
	})
}

func (a *app) reader() *acts.Reader {
	author := os.Getenv("PENTIMENTO_AUTHOR")
	if me, err := user.Current(); err == nil {
		author = cmp.Or(author, me.Username)
	}
	return &acts.Reader{
		Override: acts.Header{Project: form.Word(a.project), Branch: form.Word(a.branch)},
		Author:   cmp.Or(author, "unknown"), Discipline: os.Getenv("PENTIMENTO_DISCIPLINE"), Progress: a.progress.show,
	}
}
