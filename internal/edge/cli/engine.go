package cli

import (
	"cmp"
	"os"
	"os/user"
	"reflect"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/app/jobs"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/model/actkind"
)

// Engine runs the engine command, and returns its exit status.
func Engine(args []string) int {
	a := newApp()
	return a.run(a.engine(), args)
}

func (a *app) engine() *cobra.Command {
	root := a.root("engine", "Record design acts: what was required, tried, chosen, and why")
	root.AddCommand(a.demo(), a.serve(), a.apply())
	for i := range acts.Kinds {
		if kind := &acts.Kinds[i]; kind.Name == actkind.Import {
			root.AddCommand(a.importModels(kind), a.watch(kind))
		} else {
			root.AddCommand(a.act(kind))
		}
	}
	tokens := &cobra.Command{Use: "token", GroupID: string(jobs.Running), Short: "Create, list and revoke tokens"}
	root.AddCommand(tokens)
	for i := range service.Kinds {
		kind := &service.Kinds[i]
		switch {
		case strings.HasPrefix(kind.Name, "token "):
			tokens.AddCommand(a.question(kind))
		case kind.Role != "":
			root.AddCommand(a.question(kind))
		}
	}
	addHeadings(tokens)
	addHeadings(root)
	return root
}

// headerFields are those of any act, less the two that every command has as flags.
func headerFields() []form.Field {
	return slices.DeleteFunc(slices.Clone(form.Fields(new(acts.Header))), func(f form.Field) bool { return f.Name == "project" || f.Name == "branch" })
}

func (a *app) apply() *cobra.Command {
	cmd := &cobra.Command{
		Use: "apply", GroupID: string(jobs.Everyday), Short: "Record a script of acts, whole or not at all",
		Example: example("engine", "apply", "design.yaml --dry-run"),
	}
	file := form.Field{Name: "file", Doc: "YAML, JSON or JSON Lines; - for standard input", About: "file", Required: true, Arg: true, Type: reflect.TypeFor[string]()}
	a.records(cmd, append([]form.Field{file}, headerFields()...), func(sub *service.Submission, dryRun bool) (err error) {
		path := sub.Fields["file"][0]
		delete(sub.Fields, "file")
		if sub.Name, sub.Open = path, a.beside(path); path == "-" {
			sub.Name = "standard input"
		}
		sub.Script, err = a.readFile(path)
		if err != nil {
			return err
		}
		return a.record(cmd, sub, dryRun)
	})
	return cmd
}

func commandOf(kind *acts.Kind) *cobra.Command {
	return &cobra.Command{Use: kind.Name, GroupID: string(kind.Job), Short: kind.Summary, Example: example("engine", kind.Name, kind.Example)}
}

func (a *app) act(kind *acts.Kind) *cobra.Command {
	cmd := commandOf(kind)
	a.records(cmd, slices.Concat(form.Fields(kind.New()), headerFields()), func(sub *service.Submission, dryRun bool) error {
		sub.Fields["act"] = []string{kind.Name}
		sub.Open = a.readFile
		return a.record(cmd, sub, dryRun)
	})
	return cmd
}

// records gives cmd its fields and --dry-run, and has it pass them to record.
func (a *app) records(cmd *cobra.Command, fields []form.Field, record func(sub *service.Submission, dryRun bool) error) {
	layout := a.lay(cmd, fields)
	dryRun := cmd.Flags().Bool("dry-run", false, "show the result, and store nothing")
	cmd.RunE = a.action(func(cmd *cobra.Command, args []string) error {
		words, err := layout.words(cmd, args)
		if err != nil {
			return err
		}
		return record(a.submission(words), *dryRun)
	})
}

func (a *app) submission(fields form.Words) *service.Submission {
	return &service.Submission{Fields: fields, Project: a.project, Branch: a.branch, Author: a.author(), Discipline: os.Getenv("PENTIMENTO_DISCIPLINE")}
}

// author returns who acts unless the acts say. With a token, "" leaves that to its name.
func (a *app) author() string {
	author := os.Getenv("PENTIMENTO_AUTHOR")
	if a.token != "" && a.served() != nil {
		return author
	}
	if me, err := user.Current(); err == nil {
		author = cmp.Or(author, me.Username)
	}
	return cmp.Or(author, "unknown")
}
