package engine

import (
	"cmp"
	"slices"
	"sort"
	"sync"

	"github.com/pentimento/pentimento/events"
)

// A half is half a digest: short enough to keep a million, too long to collide.
type half [16]byte

func halfOf(digest events.Digest) half { return half(digest[:]) }

func keyOf(id string) half { return halfOf(events.Sum([]byte(id))) }

// A namedAct is an act that has an id.
type namedAct struct {
	key, intent half
	seq         uint64
}

// An idIndex finds stored acts by id. All the histories that come from one reading of a log share it,
// and agree on its stored acts, so it need only know how many of them each has. It is safe for concurrent use.
type idIndex struct {
	mu      sync.Mutex
	at      map[half]int // places in History.ids
	indexed int          // how many are in at
}

// find returns the one of some stored acts that has a key, or zero.
func (x *idIndex) find(stored []namedAct, key half) namedAct {
	x.mu.Lock()
	defer x.mu.Unlock()
	if x.at == nil {
		x.at = make(map[half]int, len(stored))
	}
	for ; x.indexed < len(stored); x.indexed++ {
		x.at[stored[x.indexed].key] = x.indexed
	}
	if i, ok := x.at[key]; ok && i < len(stored) {
		return stored[i]
	}
	return namedAct{}
}

// An idFinder finds acts by id, stored or not, for one script. The zero idFinder is ready.
type idFinder struct {
	stored []namedAct
	known  map[half]namedAct // the pending acts, and zero for each id that was not found
	seen   int               // how many of History.ids are in stored or known
}

// find returns the act in h that has an id, or zero. It must be given the same History each time.
func (f *idFinder) find(h *History, id string) namedAct {
	if f.known == nil {
		f.known = map[half]namedAct{}
		f.seen = sort.Search(len(h.ids), func(i int) bool { return h.ids[i].seq > h.position.Seq })
		f.stored = h.ids[:f.seen]
	}
	for ; f.seen < len(h.ids); f.seen++ {
		f.known[h.ids[f.seen].key] = h.ids[f.seen]
	}
	key := keyOf(id)
	if named := cmp.Or(f.known[key], h.idIndex.find(f.stored, key)); named.seq != 0 {
		return named
	}
	f.known[key] = namedAct{}
	return namedAct{}
}

// wouldFind reports whether it was asked for any of some later acts.
func (f *idFinder) wouldFind(later []namedAct) bool {
	return slices.ContainsFunc(later, func(named namedAct) bool {
		_, asked := f.known[named.key]
		return asked
	})
}
