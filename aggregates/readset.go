package aggregates

import (
	"slices"
	"sync"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/hamt"
)

// A ReadSet records what is read of a state: which entities, whether they exist or not, and which keys of its indexes.
// What was decided on that state holds on any other in which those are the same. Whatever a draft changes, it has read.
//
// The zero ReadSet is empty. It is safe for concurrent use.
type ReadSet struct {
	// Check, if set, is called once in some hundred reads, by whichever goroutine reads. It may panic, to stop work that takes no context.
	Check func()

	mu      sync.Mutex
	keys    map[string]readKinds
	count   int             // of reads
	aspects []events.Aspect // of which every entity's cells were read
	indexes readKinds       // of which every key was read
	all     bool
	number  bool
}

const checkEvery = 256

// readKinds has a bit for each index, and one for the entities.
type readKinds uint16

const readOfEntity readKinds = 1 << indexKinds

func readOfIndex(kind indexKind) readKinds { return 1 << kind }

// WithReadSet returns the same design, recording in r what is read of it and of the drafts that start from it. A nil r records nothing.
func (s State) WithReadSet(r *ReadSet) State {
	s.reads = r
	return s
}

func (r *ReadSet) add(key string, kind readKinds) {
	if r == nil {
		return
	}
	r.mu.Lock()
	if known := r.keys[key]; known&kind == 0 {
		if r.keys == nil {
			r.keys = map[string]readKinds{}
		}
		r.keys[key] = known | kind
	}
	r.count++
	isDue := r.count%checkEvery == 0
	r.mu.Unlock()
	if isDue && r.Check != nil {
		r.Check()
	}
}

func (r *ReadSet) update(change func()) {
	if r == nil {
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	change()
}

func (r *ReadSet) addAll()    { r.update(func() { r.all = true }) }
func (r *ReadSet) addNumber() { r.update(func() { r.number = true }) }

func (r *ReadSet) addIndex(kind indexKind) { r.update(func() { r.indexes |= readOfIndex(kind) }) }

func (r *ReadSet) addAspect(aspect events.Aspect) {
	r.update(func() {
		if !slices.Contains(r.aspects, aspect) {
			r.aspects = append(r.aspects, aspect)
		}
	})
}

// HasNumber reports whether what was decided depends on the numbers of its acts, as after [Draft.Number].
func (r *ReadSet) HasNumber() bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.number
}

// Differs reports whether anything in the set may read differently in two states. It errs towards true.
// Between relatives it costs what changed, not what was read.
func (r *ReadSet) Differs(a, b State) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	differs := false
	hamt.Diff(a.entities, b.entities, func(id string, was, is *Entity) {
		differs = differs || r.all || r.keys[id]&readOfEntity != 0 || r.aspectsDiffer(was, is)
	})
	for kind := range indexKinds {
		hamt.Diff(a.indexes[kind].sets, b.indexes[kind].sets, func(key string, _, _ idSet) {
			differs = differs || (r.indexes|r.keys[key])&readOfIndex(kind) != 0
		})
	}
	return differs
}

// aspectsDiffer compares two versions of an entity, either of which may be nil.
func (r *ReadSet) aspectsDiffer(was, is *Entity) bool {
	cells := func(e *Entity, aspect events.Aspect) []*Cell {
		if e == nil || !e.Exists() {
			return nil
		}
		return slices.Collect(e.Cells(aspect))
	}
	return slices.ContainsFunc(r.aspects, func(aspect events.Aspect) bool {
		return !slices.Equal(cells(was, aspect), cells(is, aspect))
	})
}
