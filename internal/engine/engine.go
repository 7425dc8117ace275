// Package engine runs the loop that decides acts, appends them to a project's
// journal and publishes the history that results, and it reads that history back.
//
// Readers take the current [History], which never changes, and need no lock. A writer goes through these steps:
//
//  1. It takes the write lock, and decides its script on the tip: the stored acts and those that are on their way.
//  2. If that takes more than a few milliseconds it loses the lock, and goes on without. All that it reads is recorded.
//  3. It then stores its files, and takes the lock again. If what it read still stands, its acts are rebased on the new tip.
//     If not, it takes the reservation, which holds back only the scripts that would change what it read, and decides again.
//  4. It adds its acts to the next batch, releases the lock, and waits.
//
// Batches are stored one at a time, each with one sync. Only then does its History become the current one, and its scripts get their answers.
// If a batch fails, so does the one behind it, whose scripts start again.
package engine

import (
	"cmp"
	"context"
	"errors"
	"sync"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events/journal"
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
	Warn func(string)     // hears of panics, and of trouble that costs only speed; may be nil

	// Tests lower these, to reach checkpoints with short logs and to treat small acts as large.
	spacing   spacing
	manyFacts int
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
	options.manyFacts = cmp.Or(options.manyFacts, manyFacts)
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
	p := newProject(name, j, j, &e.options)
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
