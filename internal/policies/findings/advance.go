package findings

import (
	"cmp"
	"maps"
	"slices"
	"sort"

	"github.com/pentimento/pentimento/aggregates"
)

// advance returns the ledger after a step. A verdict that stays keeps its Since. If the step is a merge,
// a verdict that it only brought in keeps the Since that it has in the ledger of the merged branch.
func (l Ledger) advance(s *step, merged Ledger) Ledger {
	for _, j := range s.judges {
		s.touch(j.concerned(s))
	}
	misread := l.misread(s)
	ids := maps.Clone(s.touched)
	for key := range misread {
		ids[key.Entity] = true
	}
	next := l.edit()
	for id := range ids {
		var findings []*Finding
		for _, key := range s.keys(id) {
			f := l.Find(key)
			if f == nil || s.touched[id] || misread[key] {
				f = s.judge(key, f, merged.Find(key))
			}
			findings = append(findings, f)
		}
		next.replace(id, findings)
	}
	return next.Ledger
}

// keys returns, in order, all that an entity has after the step.
func (s *step) keys(id string) (keys []Key) {
	if !s.current(id) {
		return nil
	}
	for _, j := range s.judges {
		keys = append(keys, j.keys(s, s.after.Entity(id))...)
	}
	slices.SortFunc(keys, Key.compare)
	return keys
}

// judge takes the findings that the key had before the step, and on a merged branch. Either may be nil.
func (s *step) judge(key Key, ours, theirs *Finding) *Finding {
	f := s.judges[key.Kind].judge(s, key)
	f.Key = key
	slices.SortStableFunc(f.read, func(a, b aggregates.Reading) int { return cmp.Compare(a.Entity, b.Entity) })
	switch {
	case f.isLike(ours):
		f.Since = ours.Since
		f.By = ours.By
	case f.isLike(theirs):
		f.Since = theirs.Since
		f.By = theirs.By
	default:
		f.Since = s.after.Seq()
	}
	return &f
}

// misread returns the keys whose findings have read something that a step has changed.
func (l Ledger) misread(s *step) map[Key]bool {
	keys := map[Key]bool{}
	if l.readers.Len() == 0 {
		return keys
	}
	look := func(id string, differs func(aggregates.Reading) bool) {
		readers, _ := l.readers.Get(id)
		for reader := range readers.All() {
			findings, _ := l.byEntity.Get(reader)
			for _, f := range findings {
				if slices.ContainsFunc(f.readOf(id), differs) {
					keys[f.Key] = true
				}
			}
		}
	}
	for _, id := range aggregates.Reached(s.before, s.after, s.changed) {
		look(id, func(r aggregates.Reading) bool { return r.Path != "" && !s.before.Read(r).Equal(s.after.Read(r)) })
	}
	for id := range s.touched {
		look(id, func(r aggregates.Reading) bool { return r.Path == "" })
	}
	// An expression that finds an entity by its name has read that name as if it were an id.
	for _, id := range s.changed {
		for _, name := range [...]string{s.before.Entity(id).Name(), s.after.Entity(id).Name()} {
			if name != "" && name != id {
				look(name, func(aggregates.Reading) bool { return true })
			}
		}
	}
	return keys
}

func (f *Finding) readOf(id string) []aggregates.Reading {
	from := sort.Search(len(f.read), func(i int) bool { return f.read[i].Entity >= id })
	to := sort.Search(len(f.read), func(i int) bool { return f.read[i].Entity > id })
	return f.read[from:to]
}
