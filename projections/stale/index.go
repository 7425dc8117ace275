package stale

import (
	"maps"
	"slices"
	"sync"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// An Index remembers which entities had changed grounds in the last state that it saw, so that
// asking of a related state costs what differs. The zero Index is ready, and safe for concurrent use.
type Index struct {
	mu       sync.Mutex
	state    aggregates.State
	suspects map[string]bool
}

// Suspects returns the entities of a state whose stored grounds have changed.
func (x *Index) Suspects(s aggregates.State) []string {
	x.mu.Lock()
	defer x.mu.Unlock()
	if x.suspects == nil {
		x.suspects = map[string]bool{}
		for _, id := range Scan(s) {
			x.suspects[id] = true
		}
		x.state = s
	}
	for _, id := range Concerned(x.state, s) {
		if delete(x.suspects, id); suspect(s, s.Entity(id)) {
			x.suspects[id] = true
		}
	}
	x.state = s
	return slices.Sorted(maps.Keys(x.suspects))
}

// Scan is [Index.Suspects] without an index.
func Scan(s aggregates.State) (ids []string) {
	for _, e := range s.Entities() {
		if suspect(s, e) {
			ids = append(ids, e.ID())
		}
	}
	return ids
}

func hasGrounds(e *aggregates.Entity) bool {
	for range e.Cells(events.AspectGrounds) {
		return true
	}
	for range e.Cells(events.AspectCommitment) {
		return true
	}
	return false
}

func suspect(s aggregates.State, e *aggregates.Entity) bool {
	for grounds := range e.Cells(events.AspectGrounds) {
		if grounds.Name == "" && shifted(s, grounds) {
			return true
		}
	}
	return false
}

// shifted reports whether some grounds have changed, or those of an evaluation that they read.
func shifted(s aggregates.State, grounds *aggregates.Cell) bool {
	return s.Shifted(grounds) || slices.ContainsFunc(s.Behind(grounds), s.Shifted)
}
