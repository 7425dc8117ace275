package timeline

import (
	"cmp"
	"iter"
	"slices"
)

// A join is a merge: an act that has a second parent.
type join struct{ seq, merged uint64 }

// Merged returns the act that an act merged into its branch, or 0.
func (t *Timeline) Merged(seq uint64) uint64 {
	if i, ok := slices.BinarySearchFunc(t.joins, seq, func(j join, seq uint64) int { return cmp.Compare(j.seq, seq) }); ok {
		return t.joins[i].merged
	}
	return 0
}

// A reach says which of two sets of acts an act has led to.
type reach uint8

const (
	reachesOurs   reach = 1
	reachesTheirs reach = 2
	reachesBoth         = reachesOurs | reachesTheirs
	superseded    reach = 4 // it has led to an act that reaches both
)

// walk goes down from two sets of acts, newest first, until all that is left has led to an act that reaches both.
// So it costs what has happened since they parted.
func (t *Timeline) walk(ours, theirs []uint64) iter.Seq2[uint64, reach] {
	type step struct {
		seq   uint64
		reach reach
	}
	return func(yield func(uint64, reach) bool) {
		var front []step // ascending, and no longer than there are branches
		add := func(reach reach, seqs ...uint64) {
			for _, seq := range seqs {
				if i, ok := slices.BinarySearchFunc(front, seq, func(s step, seq uint64) int { return cmp.Compare(s.seq, seq) }); ok {
					front[i].reach |= reach
				} else if seq != 0 {
					front = slices.Insert(front, i, step{seq, reach})
				}
			}
		}
		add(reachesOurs, ours...)
		add(reachesTheirs, theirs...)
		for slices.ContainsFunc(front, func(s step) bool { return s.reach&superseded == 0 }) {
			s := front[len(front)-1]
			if front = front[:len(front)-1]; !yield(s.seq, s.reach) {
				return
			}
			if s.reach == reachesBoth {
				s.reach |= superseded
			}
			add(s.reach, t.Parent(s.seq), t.Merged(s.seq))
		}
	}
}

// Ancestry yields some acts and all that led to them, across merges, newest first.
func (t *Timeline) Ancestry(seqs ...uint64) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		for seq := range t.walk(seqs, nil) {
			if !yield(seq) {
				return
			}
		}
	}
}

// Bases returns, newest first, the latest acts that led both to one of ours and to one of theirs.
// There are several where two branches have merged one another crosswise.
func (t *Timeline) Bases(ours, theirs []uint64) (bases []uint64) {
	for seq, reach := range t.walk(ours, theirs) {
		if reach == reachesBoth {
			bases = append(bases, seq)
		}
	}
	return bases
}

// Apart counts the acts that led only to ours, and those that led only to theirs.
func (t *Timeline) Apart(ours, theirs uint64) (ahead, behind int) {
	for _, reach := range t.walk([]uint64{ours}, []uint64{theirs}) {
		switch reach {
		case reachesOurs:
			ahead++
		case reachesTheirs:
			behind++
		}
	}
	return ahead, behind
}
