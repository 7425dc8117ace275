package cli

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"reflect"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/app/intake/watch"
	"github.com/pentimento/pentimento/internal/app/jobs"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/timeline"
)

// watchFields are those of an import that can hold for every file that is saved.
var watchFields = []string{"source", "status", "no_match", "encoding", "why", "author", "discipline"}

func (a *app) watch(importKind *acts.Kind) *cobra.Command {
	cmd := &cobra.Command{
		Use: "watch", GroupID: string(jobs.Everyday), Short: "Import each model that is saved into a folder, until stopped",
		Example: example("engine", "watch", "incoming --status S2"),
	}
	fields := slices.Concat(form.Fields(importKind.New()), headerFields())
	fields = slices.DeleteFunc(fields, func(f form.Field) bool { return !slices.Contains(watchFields, f.Name) })
	fields[slices.IndexFunc(fields, func(f form.Field) bool { return f.Name == "source" })].Doc = "the model that every file is an issue of; by default each is matched to its own"
	folder := form.Field{Name: "folder", Doc: "where the models are saved", About: "file", Required: true, Arg: true, Type: reflect.TypeFor[string]()}
	layout := a.lay(cmd, append([]form.Field{folder}, fields...))
	settle := cmd.Flags().Duration("settle", time.Second, "how long a file must be unchanged before it is read")
	poll := cmd.Flags().Duration("poll", 500*time.Millisecond, "the time between two looks at the folder, which finds what no event tells of")
	cmd.RunE = a.action(func(cmd *cobra.Command, args []string) error {
		words, err := layout.words(cmd, args)
		if err != nil {
			return err
		}
		if *settle < 0 || *poll < 10*time.Millisecond {
			return fault.New(fault.Usage, "--settle cannot be negative, and --poll must be 10ms or more: give times such as 1s")
		}
		im := &importer{app: a, cmd: cmd, given: a.submission(words)}
		w := &watch.Watcher{Folder: im.field("folder"), Project: im, Codes: im.codes(), Read: a.readFile, Warn: a.warn, Note: a.note, Settle: *settle, Poll: *poll}
		w.Codes.Status = "" // so that a restart with another status does not issue the folder again
		delete(words, "folder")
		im.matchUnlessTold()
		if err := im.checkFields(); err != nil {
			return err
		}
		if err := w.Check(cmd.Context()); err != nil {
			return err
		}
		a.note(fmt.Sprintf("Watching %s for models. Ctrl-C stops it.", w.Folder))
		return w.Run(cmd.Context())
	})
	return cmd
}

// note writes a line for people, unless the output is JSON.
func (a *app) note(text string) {
	if !a.json {
		fmt.Fprintln(a.stdout, page.Plain(text))
	}
}

// Import records one file of a watched folder. An id holds for a whole project, so the branch is made a part of it.
func (im *importer) Import(_ context.Context, path string, data []byte, id string) error {
	im.progress.restart()
	defer im.progress.end()
	sub := im.submission(form.Words{"file": {path}, "id": {id + ":" + cmp.Or(im.branch, timeline.Main)}}, holding(data))
	var outcome bytes.Buffer
	recorder := *im.app
	recorder.stdout = &outcome
	if err := recorder.record(im.cmd, sub, false); err != nil {
		return err
	}
	im.note("")
	im.note(page.Date(time.Now()) + "  " + path)
	_, err := outcome.WriteTo(im.stdout)
	return err
}
