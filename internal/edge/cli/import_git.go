package cli

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/app/intake/gitlog"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/edge/remote"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/timeline"
)

// holdFor is how long a run of commits keeps the data folder before it lets other commands in.
const holdFor = 5 * time.Second

// A commitImporter imports the versions of one file, each as an act of its own, so that it holds one at a time and can go on where it stopped.
type commitImporter struct {
	*importer
	history *gitlog.History
	place   string // the branch and the source
	left    []gitlog.Version
	result  importedCommits
}

// importedCommits tells what became of a history. Its numbers are those of a [service.Outcome].
type importedCommits struct {
	First    uint64           `json:"first"`
	Last     uint64           `json:"last"`
	Repeated int              `json:"repeated,omitempty"`
	DryRun   bool             `json:"dry_run,omitempty"`
	Commits  []importedCommit `json:"commits"` // the new ones

	recorded int
}

type importedCommit struct {
	Commit  string          `json:"commit"`
	Outcome json.RawMessage `json:"outcome,omitempty"` // as of one file
	Refused string          `json:"refused,omitempty"` // why it was left out
}

func (im *importer) importCommits(repository string) error {
	ctx := im.cmd.Context()
	if err := im.checkForGit(); err != nil {
		return err
	}
	history, err := gitlog.Read(ctx, repository, im.field("file"))
	if err != nil {
		return err
	}
	source, err := im.source(ctx)
	if err != nil {
		return err
	}
	known, err := im.importsOf(ctx, source)
	if err != nil {
		return err
	}
	plan, err := history.After(known, source)
	if err != nil {
		return err
	}
	im.warn(plan.Warnings...)

	c := &commitImporter{importer: im, history: history, place: cmp.Or(im.branch, timeline.Main) + "\n" + source, left: plan.Versions}
	c.result = importedCommits{Repeated: len(history.Versions) - len(plan.Versions), DryRun: im.dryRun, Commits: []importedCommit{}}
	if len(c.left) == 0 {
		c.result.First = plan.Seq
		c.result.Last = plan.Seq
		if im.field("revision")+im.field("status") != "" {
			im.warn("no commit is new, so the codes are not recorded: to issue the same model under them, import its file without --git")
		}
	}
	if err := c.run(ctx); err != nil {
		return err
	}
	return ask.Write(im.stdout, &c.result, im.json)
}

func (im *importer) checkForGit() error {
	if len(im.given.Fields["file"]) > 1 {
		return fault.New(fault.Usage, "--git takes one file: run it for each, with a --source of its own")
	}
	for _, flag := range []string{"as", "date", "id", "expect"} {
		if im.cmd.Flags().Changed(flag) {
			return fault.New(fault.Usage, "--%s cannot go with --git, which makes an act of each commit of an IFC file: leave it out", flag)
		}
	}
	return im.checkFields()
}

// source returns the source that one file would go to, or "" if it is to be matched.
func (im *importer) source(ctx context.Context) (string, error) {
	if im.field("match") == "true" {
		return "", nil
	}
	named := cmp.Or(im.field("source"), im.field("discipline"))
	var caller struct {
		Discipline string `json:"discipline"`
	}
	if named == "" && im.served() != nil {
		var answer bytes.Buffer
		if err := im.question(ctx, "whoami", nil, &answer); err != nil {
			return "", err
		}
		if err := json.Unmarshal(answer.Bytes(), &caller); err != nil {
			return "", err
		}
	}
	return form.Word(cmp.Or(named, caller.Discipline, im.given.Discipline, acts.DefaultDiscipline)), nil
}

// importsOf returns the branch's imports of a source, or of all if that is "".
func (im *importer) importsOf(ctx context.Context, source string) (found []gitlog.Act, err error) {
	register, err := im.Register(ctx)
	if err != nil {
		return nil, err
	}
	sources := map[uint64]string{}
	for _, model := range register {
		for _, issue := range model.Issues {
			if source == "" || source == model.Source {
				sources[issue.Seq] = model.Source
			}
		}
	}
	if len(sources) == 0 {
		return nil, nil
	}
	err = im.question(ctx, "log", form.Words{"act": {actkind.Import}, "all": {"true"}}, &lineWriter{each: func(line []byte) error {
		var act timeline.Summary
		err := json.Unmarshal(line, &act)
		if source, ok := sources[act.Seq]; ok {
			found = append(found, gitlog.Act{Seq: act.Seq, ID: act.ID, Date: act.Date, Source: source})
		}
		return err
	}})
	return found, err
}

// A lineWriter hands on each line that is written to it.
type lineWriter struct {
	each func(line []byte) error
	line []byte
}

func (w *lineWriter) Write(data []byte) (int, error) {
	for piece := range bytes.Lines(data) {
		w.line = append(w.line, piece...)
		if !bytes.HasSuffix(piece, []byte("\n")) {
			break
		}
		if err := w.each(w.line); err != nil {
			return 0, err
		}
		w.line = w.line[:0]
	}
	return len(data), nil
}

func (c *commitImporter) run(ctx context.Context) error {
	for len(c.left) > 0 {
		var failed error // kept apart from those of the store, on which with tries again
		err := c.with(ctx, c.config(c.cmd, true), func(s *service.Service) error {
			for began := time.Now(); failed == nil && len(c.left) > 0 && time.Since(began) < holdFor; {
				failed = c.next(ctx, s)
			}
			return nil
		}, func(*remote.Engine) error {
			failed = c.next(ctx, nil)
			return nil
		})
		if err := cmp.Or(failed, err); err != nil {
			return c.stopped(err)
		}
	}
	return nil
}

// stopped says what is stored, since that is not all or nothing.
func (c *commitImporter) stopped(err error) error {
	if c.result.recorded == 0 || c.dryRun {
		return err
	}
	if errors.Is(err, service.ErrInterrupted) || errors.Is(err, context.Canceled) {
		err = fault.Refuse("interrupted")
	}
	return fmt.Errorf("%w; what came before is recorded (%s), and the same command goes on from there", err, page.Count(c.result.recorded, "commit"))
}

// next imports the oldest version that is left, on a store that is open or else as any command would.
// A version that is refused is left out, but the last is what the user came for, and so fails the command.
func (c *commitImporter) next(ctx context.Context, s *service.Service) error {
	v := &c.left[0]
	c.left = c.left[1:]
	output, err := c.importVersion(ctx, s, v)
	if err != nil && (fault.CodeOf(err) != fault.Refused || len(c.left) == 0 || ctx.Err() != nil) {
		return fmt.Errorf("commit %s: %w", v.Short(), err)
	}
	commit := importedCommit{Commit: v.Commit}
	if err != nil {
		commit.Refused = err.Error()
		c.warn(fmt.Sprintf("commit %s is left out: %v", v.Short(), err))
	} else if c.json {
		commit.Outcome = output
	}
	c.result.Commits = append(c.result.Commits, commit)
	return nil
}

func (c *commitImporter) importVersion(ctx context.Context, s *service.Service, v *gitlog.Version) ([]byte, error) {
	author, message, err := c.history.Words(ctx, v)
	if err != nil {
		return nil, err
	}
	if !c.json {
		subject, _, _ := strings.Cut(cmp.Or(message, "(no message)"), "\n")
		fmt.Fprintln(c.stdout, page.Plain(fmt.Sprintf("Commit %s, %s, %s: %.100s", v.Short(), author, page.Date(v.Date), subject)))
	}
	isLast := len(c.left) == 0
	if c.dryRun && !isLast {
		return nil, nil
	}
	data, err := c.history.Content(ctx, v)
	if err != nil {
		return nil, err
	}

	sub := c.submission(form.Words{"file": {v.Path}, "id": {v.ID(c.place)}}, holding(data))
	if author != "" {
		sub.Fields["author"] = []string{author}
	}
	if message != "" {
		sub.Fields["why"] = []string{message}
	}
	if v.Date.IsZero() {
		c.warn(fmt.Sprintf("commit %s has no date that can be read, so its act has today's", v.Short()))
	} else {
		sub.Fields["date"] = []string{v.Date.Format(time.RFC3339)}
	}
	if !isLast {
		delete(sub.Fields, "revision")
		delete(sub.Fields, "status")
	}

	var output bytes.Buffer
	recorder := *c.app
	recorder.open = s
	if c.json {
		recorder.stdout = &output
	}
	c.progress.restart()
	if err := recorder.record(c.cmd, sub, c.dryRun); err != nil {
		return nil, err
	}
	c.result.recorded++
	if !c.json {
		return nil, nil
	}
	return output.Bytes(), c.result.extend(output.Bytes())
}

// extend has the numbers take in those of one more outcome.
func (r *importedCommits) extend(outcome []byte) error {
	var acts struct{ First, Last uint64 }
	err := json.Unmarshal(outcome, &acts)
	r.First = cmp.Or(r.First, acts.First)
	r.Last = acts.Last
	if r.DryRun {
		r.Last += uint64(len(r.Commits)) // those that were only listed
	}
	return err
}

// Text sums up, since each commit has been told of as it came in.
func (r *importedCommits) Text(p *page.Page) {
	switch leftOut := len(r.Commits) - r.recorded; {
	case len(r.Commits) == 0:
		p.Linef("Nothing new: the last commit of the file is act %d.", r.Last)
	case r.DryRun:
		p.Linef("Would import %s, each as an act. Only the last was read, and the changes above are those of all together.", page.Count(len(r.Commits), "commit"))
	case leftOut > 0:
		p.Linef("Imported %s, and left out %d.", page.Count(r.recorded, "commit"), leftOut)
	default:
		p.Linef("Imported %s.", page.Count(r.recorded, "commit"))
	}
}
