// Package engine runs the loop that decides acts, appends them to a project's
// journal and publishes the history that results, and it reads that history back.
//
// One goroutine at a time has a project's turn. It decides all the acts that
// are waiting, on top of a [History] that nobody else sees yet, stores them
// with one sync, and only then makes that History the current one. Readers take
// the current History, which never changes, and need no lock.
package engine

import (
	"context"
	"errors"
	"math"
	"path/filepath"
	"sync"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/base/safename"
)

// Options adjust an engine.
type Options struct {
	// CacheDir holds checkpoints, which may be deleted at any time. "" keeps none on disk.
	CacheDir string

	// Shared says that other engines may write the same journals, so that
	// every question and act begins by catching up with them.
	Shared bool

	// Resident says that the engine stays, so that it pays to keep past states in memory where they share their structure.
	Resident bool

	// Advanced, if set, is called when a project has new acts, or has been read into memory. It must not block.
	Advanced func(*Project)

	// Measure, if set, does the work of the [aggregates.Measurer] that each state is given.
	Measure func(ctx context.Context, files Files, s aggregates.State, id string, dimension int) (float64, error)

	Now  func() time.Time // time.Now if nil
	Warn func(string)     // hears of trouble that costs only speed; may be nil

	// Tests lower these to reach checkpoints with short logs.
	spacing spacing
}

// An Engine holds the projects of one store. It is safe for concurrent use.
type Engine struct {
	store   *journal.Store
	options Options

	mu       sync.Mutex
	projects map[string]*Project
}

// New returns an engine on a store. It reads nothing until it is asked.
func New(store *journal.Store, options Options) *Engine {
	if options.Now == nil {
		options.Now = time.Now
	}
	if options.Warn == nil {
		options.Warn = func(string) {}
	}
	if options.spacing == (spacing{}) {
		options.spacing = usualSpacing
	}
	return &Engine{store: store, options: options, projects: map[string]*Project{}}
}

// Projects returns the names of the projects that have acts, in order.
func (e *Engine) Projects(ctx context.Context) ([]string, error) { return e.store.Projects(ctx) }

// Project returns a project by name. If there is none, its first act will create it.
func (e *Engine) Project(name string) (*Project, error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if p, ok := e.projects[name]; ok {
		return p, nil
	}
	j, err := e.store.Journal(name)
	if err != nil {
		return nil, err
	}
	p := &Project{name: name, journal: j, options: &e.options, turn: make(chan struct{}, 1)}
	p.used.Store(math.MinInt64 / 2) // never
	p.memory.spacing = e.options.spacing
	if e.options.CacheDir != "" {
		p.disk = &diskCache{dir: filepath.Join(e.options.CacheDir, safename.Encode(name)), warn: e.options.Warn}
	}
	e.projects[name] = p
	return p, nil
}

// Close saves what makes the next start quick, and syncs each project's head. No call may be under way.
func (e *Engine) Close() (err error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	for _, p := range e.projects {
		err = errors.Join(err, p.close())
	}
	clear(e.projects)
	return err
}
