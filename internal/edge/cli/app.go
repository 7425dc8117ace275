// Package cli is the two command lines: engine, which writes, and replay, which
// only reads. Their commands follow from the definitions of acts and questions.
package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/heap"
	"github.com/pentimento/pentimento/internal/render/page"
)

// An app is one run of a command line.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	progress       *progress
	open           *service.Service // if set, the store to use, which is the caller's to close
	began          bool             // the command line has been understood

	data, nats, server, token, project, branch string
	external                                   external
	replicas                                   int
	json                                       bool
}

// lockWait is how long a command waits for any one other to let go of the data folder.
// That allows for an engine that starts on a large store, or finishes its requests.
const lockWait = time.Minute

func newApp() *app {
	return &app{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr, progress: newProgress(os.Stderr)}
}

func (a *app) root(name, summary string) *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use: name, Short: summary, Version: version(), SilenceUsage: true, SilenceErrors: true,
		Long: summary + ".\n\nExit status: 0 done, 1 refused or failed, 2 usage, 3 conflict, 4 damaged history.",
	}
	flags := root.PersistentFlags()
	flags.StringVar(&a.data, "data", cmp.Or(os.Getenv("PENTIMENTO_DATA"), ".pentimento"), "the data folder (PENTIMENTO_DATA)")
	flags.StringVar(&a.nats, "nats", "", "the URL of an external NATS server or cluster, instead of the embedded one")
	a.external.addFlags(flags)
	flags.IntVar(&a.replicas, "replicas", 0, "with --nats, the copies of each new stream; three in a cluster by default")
	flags.StringVar(&a.server, "server", os.Getenv("PENTIMENTO_SERVER"), "the URL of an engine to go through (PENTIMENTO_SERVER)")
	flags.StringVar(&a.token, "token", "", "a token for that engine (PENTIMENTO_TOKEN)")
	flags.StringVarP(&a.project, "project", "p", "", "the project, where there are several")
	flags.StringVar(&a.branch, "branch", "", "the branch, main by default")
	flags.BoolVar(&a.json, "json", false, "write JSON, not text for people")
	a.offer(root, "project", "project")
	a.offer(root, "branch", "branch")
	root.SetFlagErrorFunc(flagError)
	return root
}

// action marks the end of reading the command line: errors before it are errors of usage.
func (a *app) action(do func(cmd *cobra.Command, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		a.began, a.token = true, cmp.Or(a.token, os.Getenv("PENTIMENTO_TOKEN")) // not a default, which help would show
		if err := cmp.Or(checkNoFlagIsEmpty(cmd), a.external.check(a.nats)); err != nil {
			return err
		}
		return do(cmd, args)
	}
}

var exitStatuses = map[fault.Code]int{fault.Usage: 2, fault.Conflict: 3, fault.Damaged: 4}

// run runs a command line and returns its exit status.
func (a *app) run(root *cobra.Command, args []string) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop)   // so that a second signal ends the process at once
	signal.Ignore(syscall.SIGPIPE) // a reader that leaves early must not stop the store being closed
	root.SetArgs(args)
	heap.Pace()
	cmd, err := root.ExecuteContextC(ctx)
	a.progress.end()
	switch {
	case err == nil || readerHasLeft(err):
		return 0
	case !a.began:
		fmt.Fprintf(a.stderr, "%s: %v\nSee %s --help.\n", root.Name(), cmp.Or(misplaced(root, cmd, args), err), cmd.CommandPath())
		return exitStatuses[fault.Usage]
	case errors.Is(err, context.Canceled):
		err = errors.New("interrupted")
	}
	if conflicts, ok := errors.AsType[*fault.Conflicts](err); ok && a.json {
		fmt.Fprintf(a.stdout, "{\"conflicts\":%s}\n", conflicts.JSON)
	} else if ok {
		fmt.Fprintln(a.stdout, conflicts.Text)
	}
	fmt.Fprintf(a.stderr, "%s: %s\n", root.Name(), page.Plain(err.Error()))
	return cmp.Or(exitStatuses[fault.CodeOf(err)], 1)
}

// readerHasLeft reports whether the output is a pipe that was closed, as by head. A connection that breaks gives EPIPE too, and is a failure.
func readerHasLeft(err error) bool {
	failed, ok := errors.AsType[*fs.PathError](err)
	return ok && errors.Is(failed, syscall.EPIPE)
}

func (a *app) warn(texts ...string) {
	a.progress.end()
	for _, text := range texts {
		fmt.Fprintf(a.stderr, "warning: %s\n", page.Plain(text))
	}
}

// misplaced returns an error if what was not understood is a command of the other program.
func misplaced(root, found *cobra.Command, args []string) error {
	other := newApp().engine()
	if root.Name() == other.Name() {
		other = newApp().replay()
	}
	if there, _, err := other.Find(args); found == root && err == nil && there != other {
		return fmt.Errorf("%s belongs to the other program: use %s", there.Name(), there.CommandPath())
	}
	return nil
}
