package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"net/url"
	"slices"

	"github.com/spf13/cobra"

	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/app/intake"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/internal/render/page"
)

// importModels returns the command of the import act. Unlike the act, it takes several files, a folder or a git history.
func (a *app) importModels(kind *acts.Kind) *cobra.Command {
	cmd := commandOf(kind)
	fields := slices.Concat(form.Fields(kind.New()), headerFields())
	file := &fields[slices.IndexFunc(fields, func(f form.Field) bool { return f.Name == "file" })]
	file.Rest = true
	file.Doc += ". Several IFC files, or a folder of them, are each matched to their source"
	repository := cmd.Flags().String("git", "", "import each commit of FILE in this git repository, with its author, date and message")
	a.records(cmd, fields, func(sub *service.Submission, dryRun bool) error {
		im := &importer{app: a, cmd: cmd, given: sub, dryRun: dryRun}
		paths := sub.Fields["file"]
		switch isTables := im.field("as") != ""; {
		case *repository != "":
			return im.importCommits(*repository)
		case isTables && len(paths) > 1:
			return fault.New(fault.Usage, "--as takes one file or folder: put the tables in one folder or workbook")
		case isTables || intake.IsOneFile(paths):
			return a.record(cmd, im.submission(nil, a.readFile), dryRun)
		}
		return im.importSeveral(paths)
	})
	cmd.Use = kind.Name + " FILE [FILE...]"
	return cmd
}

// An importer makes imports with the fields of one command line.
type importer struct {
	*app
	cmd    *cobra.Command
	given  *service.Submission
	dryRun bool
}

func (im *importer) field(name string) string { return url.Values(im.given.Fields).Get(name) }

func (im *importer) codes() intake.Codes {
	return intake.Codes{Source: im.field("source"), Revision: im.field("revision"), Status: im.field("status")}
}

// matchUnlessTold has each file matched to its source, unless the command line says otherwise.
func (im *importer) matchUnlessTold() {
	if im.field("source") == "" && im.field("match") == "" {
		im.given.Fields["match"] = []string{"true"}
	}
}

// submission returns an import with some more fields.
func (im *importer) submission(more form.Words, open func(path string) ([]byte, error)) *service.Submission {
	sub := *im.given
	sub.Open = open
	sub.Fields = maps.Clone(sub.Fields)
	sub.Fields["act"] = []string{actkind.Import}
	maps.Copy(sub.Fields, more)
	return &sub
}

// checkFields refuses what is wrong with the command line, which must not be taken for the fault of one file after another.
func (im *importer) checkFields() error {
	_, err := im.submission(form.Words{"file": {"model.ifc"}}, holding(nil)).Read(true, nil)
	return err
}

// holding returns a way to open the one file of an import.
func holding(data []byte) func(string) ([]byte, error) {
	return func(string) ([]byte, error) { return data, nil }
}

// question writes the JSON of an answer to w. It writes nothing if there is no such project yet, or no store.
func (im *importer) question(ctx context.Context, name string, words form.Words, w io.Writer) error {
	call := &service.Call{Kind: service.KindNamed(name), Project: im.project, Branch: im.branch, Words: words}
	config := im.config(im.cmd, false)
	config.Create = im.nats != "" // the projects of an external server are there without the folder
	err := im.ask(ctx, config, call, true, w)
	if fault.CodeOf(err) == fault.NotFound {
		return nil
	}
	return err
}

// Register returns the issues that the branch has.
func (im *importer) Register(ctx context.Context) (register intake.Register, err error) {
	var answer bytes.Buffer
	if err := im.question(ctx, "models", nil, &answer); err != nil || answer.Len() == 0 {
		return nil, err
	}
	err = json.Unmarshal(answer.Bytes(), &register)
	return register, err
}

// importSeveral records files and folders, whole or not at all.
func (im *importer) importSeveral(paths []string) error {
	ctx := im.cmd.Context()
	im.matchUnlessTold()
	register, err := im.Register(ctx)
	if err != nil {
		return err
	}
	gatherer := intake.Gatherer{Read: im.readFile, Register: register, Codes: im.codes()}
	batch, err := gatherer.Gather(paths)
	im.warn(batch.Warnings...)
	if err != nil {
		return err
	}
	if len(batch.Files) == 0 {
		return ask.Write(im.stdout, &nothingNew{
			First: slices.Min(batch.Known), Last: slices.Max(batch.Known), Repeated: len(batch.Known), DryRun: im.dryRun,
		}, im.json)
	}

	var files []string
	for _, f := range batch.Files {
		files = append(files, f.Path)
	}
	open := func(path string) ([]byte, error) { return batch.Content[path], nil }
	if err := im.record(im.cmd, im.submission(form.Words{"file": files}, open), im.dryRun); err != nil {
		return err
	}
	if len(batch.Known) > 0 && !im.json {
		fmt.Fprintf(im.stdout, "\nPassed over %s that the project has already.\n", page.Count(len(batch.Known), "file"))
	}
	if im.dryRun || len(batch.AtHand) < 2 {
		return nil
	}
	now, err := im.Register(ctx)
	if err != nil {
		im.warn("it is recorded, but the order of the issues could not be checked: " + err.Error())
	}
	im.warn(now.OutOfOrder(register.Last(), batch.AtHand)...)
	return nil
}

// A nothingNew has the fields of a [service.Outcome] whose acts were all in the log.
type nothingNew struct {
	First    uint64 `json:"first"`
	Last     uint64 `json:"last"`
	Repeated int    `json:"repeated"`
	DryRun   bool   `json:"dry_run,omitempty"`
}

// Text says so.
func (n *nothingNew) Text(p *page.Page) {
	p.Linef("Nothing new: the project has %s already; see replay models.", page.Count(n.Repeated, "file"))
}
