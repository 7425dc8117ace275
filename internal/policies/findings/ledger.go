package findings

import (
	"maps"
	"slices"
	"sort"

	"github.com/pentimento/pentimento/internal/base/hamt"
	"github.com/pentimento/pentimento/policies/checks"
)

// A Ledger holds the findings of one state. Like a state it is immutable, cheap to copy,
// and shares structure with its neighbours. The zero Ledger is that of the empty state.
type Ledger struct {
	byEntity hamt.Map[[]*Finding]         // each in the order of its keys
	readers  hamt.Map[hamt.Map[struct{}]] // by the entity read, those whose findings have read it
	counts   map[tally]int
}

type tally struct {
	kind    Kind
	verdict checks.Verdict
}

// Count returns how many findings of a kind have a verdict.
func (l Ledger) Count(kind Kind, verdict checks.Verdict) int { return l.counts[tally{kind, verdict}] }

// Select returns, in the order of their keys, the findings of a kind that have one of some verdicts.
func (l Ledger) Select(kind Kind, verdicts ...checks.Verdict) (found []*Finding) {
	if !slices.ContainsFunc(verdicts, func(v checks.Verdict) bool { return l.Count(kind, v) > 0 }) {
		return nil
	}
	for _, findings := range l.byEntity.All() {
		for _, f := range findings {
			if f.Kind == kind && slices.Contains(verdicts, f.Verdict) {
				found = append(found, f)
			}
		}
	}
	slices.SortFunc(found, func(a, b *Finding) int { return a.compare(b.Key) })
	return found
}

// Find returns the finding for a key, or nil.
func (l Ledger) Find(key Key) *Finding {
	findings, _ := l.byEntity.Get(key.Entity)
	i, ok := slices.BinarySearchFunc(findings, key, (*Finding).compare)
	if !ok {
		return nil
	}
	return findings[i]
}

// Of returns an entity's findings of one kind, in order. The caller must not change the slice.
func (l Ledger) Of(id string, kind Kind) []*Finding {
	findings, _ := l.byEntity.Get(id)
	from := sort.Search(len(findings), func(i int) bool { return findings[i].Kind >= kind })
	to := sort.Search(len(findings), func(i int) bool { return findings[i].Kind > kind })
	return findings[from:to]
}

// Differing returns, in order, the entities whose findings may differ in another ledger. Between relatives it costs what was judged again.
func (l Ledger) Differing(other Ledger) (ids []string) {
	hamt.DiffFunc(l.byEntity, other.byEntity, slices.Equal, func(id string, _, _ []*Finding) { ids = append(ids, id) })
	slices.Sort(ids)
	return ids
}

// An edit makes one ledger of another, which it leaves as it is.
type edit struct {
	Ledger
	owner *hamt.Owner
}

func (l Ledger) edit() *edit {
	counts := map[tally]int{}
	maps.Copy(counts, l.counts)
	l.counts = counts
	return &edit{l, new(hamt.Owner)}
}

// replace makes some findings all that an entity has.
func (e *edit) replace(id string, findings []*Finding) {
	old, _ := e.byEntity.Get(id)
	if slices.Equal(old, findings) {
		return
	}
	for _, f := range old {
		e.counts[tally{f.Kind, f.Verdict}]--
	}
	for _, f := range findings {
		e.counts[tally{f.Kind, f.Verdict}]++
	}
	e.refile(id, entitiesRead(old), entitiesRead(findings))
	if len(findings) == 0 {
		e.byEntity = e.byEntity.Delete(e.owner, id)
		return
	}
	e.byEntity = e.byEntity.Set(e.owner, id, findings)
}

func (e *edit) refile(id string, was, is map[string]bool) {
	for read := range was {
		if is[read] {
			continue
		}
		readers, _ := e.readers.Get(read)
		readers = readers.Delete(e.owner, id)
		if readers.Len() == 0 {
			e.readers = e.readers.Delete(e.owner, read)
		} else {
			e.readers = e.readers.Set(e.owner, read, readers)
		}
	}
	for read := range is {
		if !was[read] {
			readers, _ := e.readers.Get(read)
			e.readers = e.readers.Set(e.owner, read, readers.Set(e.owner, id, struct{}{}))
		}
	}
}

func entitiesRead(findings []*Finding) map[string]bool {
	ids := map[string]bool{}
	for _, f := range findings {
		for _, reading := range f.read {
			ids[reading.Entity] = true
		}
	}
	return ids
}
