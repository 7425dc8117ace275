// Bench measures the engine beside its baselines, by turns in one run, and prints a Markdown table.
// It is run from the top of the checkout, on Linux. docs/speed.md gives the method.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"runtime/pprof"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/pentimento/pentimento/internal/base/heap"
)

// A trial makes one or more rows of the table. It has either a project to work on, or none.
type trial struct {
	name      string
	onProject func(*bench, *project)
	alone     func(*bench)
}

var trials = []trial{
	{name: "append", onProject: (*bench).appending},
	{name: "replay", onProject: (*bench).replaying},
	{name: "past", onProject: (*bench).pastStates},
	{name: "cold", onProject: (*bench).coldShow},
	{name: "serve", onProject: (*bench).serving},
	{name: "import", alone: (*bench).importing},
	{name: "folder", alone: (*bench).revisions},
	{name: "script", alone: (*bench).longScript},
	{name: "file", alone: (*bench).largeFile},
	{name: "stalls", alone: (*bench).stalls},
}

// A bench is one run.
type bench struct {
	table
	scope
	ctx context.Context
	log io.Writer

	chosen         []string
	sizes          []int
	rounds         int
	fileMB         int
	frameSide      int
	root, shared   string // the checkout, and the real models
	keep, profiles string

	scratch  string
	built    bool
	postgres *postgres
}

func main() {
	heap.Pace() // as the two commands do
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	if stop(); err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, out, log io.Writer) (err error) {
	b := &bench{table: table{out}, ctx: ctx, log: log}
	if err := b.configure(args); err != nil {
		return err
	}
	if b.scratch, err = os.MkdirTemp("", "pentimento-bench-"); err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)
	defer b.end()

	b.heading()
	for _, size := range b.sizes {
		p := &project{workload: newWorkload(size)}
		for _, t := range trials {
			if t.onProject != nil {
				err = errors.Join(err, b.try(t.name, fmt.Sprintf("%s-%d", t.name, size), func() { t.onProject(b, p) }))
			}
		}
		p.end()
	}
	for _, t := range trials {
		if t.alone != nil {
			err = errors.Join(err, b.try(t.name, t.name, func() { t.alone(b) }))
		}
	}
	return err
}

func (b *bench) configure(args []string) error {
	var names []string
	for _, t := range trials {
		names = append(names, t.name)
	}
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	flags.SetOutput(b.log)
	rows := flags.String("rows", strings.Join(names, ","), "what to measure")
	sizes := flags.String("acts", "100000,1000000", "the sizes of the project, which has a tenth as many entities; the largest is also the long script's")
	flags.IntVar(&b.rounds, "rounds", 3, "how many turns each side takes; quick work takes a multiple")
	flags.IntVar(&b.fileMB, "megabytes", 100, "the size of the large IFC file; that of the row stalls is a quarter")
	flags.IntVar(&b.frameSide, "frame", 22, "how many joints the large frame has along each side")
	flags.StringVar(&b.root, "checkout", ".", "the top of the checkout")
	flags.StringVar(&b.keep, "keep", "", "a `folder` that keeps the generated projects and files for later runs")
	flags.StringVar(&b.profiles, "profiles", "", "a `folder` for CPU profiles of this process; our side has the tag side=ours")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if flags.NArg() > 0 || b.rounds < 1 || b.fileMB < 1 || b.frameSide < 2 {
		return errors.New("give flags alone, with at least one round, one megabyte and two joints: see -help")
	}
	b.chosen, b.shared = strings.Split(*rows, ","), filepath.Join(b.root, "..", "shared", "ifc")
	for _, name := range b.chosen {
		if !slices.Contains(names, name) {
			return fmt.Errorf("there is no row %q: choose from %s", name, strings.Join(names, ", "))
		}
	}
	for text := range strings.SplitSeq(*sizes, ",") {
		size, err := strconv.Atoi(text)
		if err != nil || size < minActs {
			return fmt.Errorf("-acts has %q: give whole numbers from %d up, between commas", text, minActs)
		}
		b.sizes = append(b.sizes, size)
	}
	return nil
}

// try runs a trial if it was chosen. One that fails does not stop the others.
func (b *bench) try(name, label string, work func()) (err error) {
	if !slices.Contains(b.chosen, name) || b.ctx.Err() != nil {
		return nil
	}
	defer func(began time.Time) {
		switch cause := recover().(type) {
		case nil:
			fmt.Fprintf(b.log, "%s took %.0f s\n", label, time.Since(began).Seconds())
		case failure:
			err = fmt.Errorf("%s: %w", label, cause.error)
			b.row(label, "FAILED", "", "", goal{}, 0)
		default:
			panic(cause)
		}
	}(time.Now())
	if b.profiles != "" {
		check(os.MkdirAll(b.profiles, 0o755))
		file := must(os.Create(filepath.Join(b.profiles, label+".pprof")))
		defer file.Close()
		check(pprof.StartCPUProfile(file))
		defer pprof.StopCPUProfile()
	}
	work()
	return nil
}

// temporary returns a new empty folder.
func (b *bench) temporary() string { return must(os.MkdirTemp(b.scratch, "")) }

// kept returns the path of a generated file or folder, which create makes unless an earlier run has.
func (b *bench) kept(name string, create func(path string)) string {
	dir := b.keep
	if dir == "" {
		dir = b.scratch
	}
	path := filepath.Join(dir, name)
	if _, err := os.Stat(path); err != nil {
		unfinished := path + ".unfinished"
		check(errors.Join(os.MkdirAll(dir, 0o755), os.RemoveAll(unfinished)))
		create(unfinished)
		check(os.Rename(unfinished, path))
	}
	return path
}
