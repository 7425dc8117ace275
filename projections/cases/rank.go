package cases

import (
	"cmp"
	"maps"
	"math"
	"slices"
)

// A Match is a case, and how like the problem it is, from 0 to 1.
type Match struct {
	*Case
	Score   float64  `json:"score"`
	Factors []Factor `json:"factors"`
}

// Rank returns the best cases for a query, best first. Of the members of an identical group it gives one.
//
// Each bucket is a k-d tree, in which a box bounds the score of all that it holds.
// The most promising box of all is opened next, so most are never opened.
func (b *Base) Rank(q *Query) []Match {
	b.mu.Lock()
	defer b.mu.Unlock()
	s := newSearch(q)
	open := make(frontier, 0, 256)
	b.eachBucket(s, func(shelf *bucket, m *measure) {
		if shelf.tree == nil {
			shelf.tree = plant(slices.Collect(maps.Keys(shelf.cases)))
		}
		open.push(shelf.tree.lead(m))
	})
	return s.collect(func() (*Case, float64) {
		for len(open) > 0 {
			next := open.pop()
			if halves := next.node.halves; halves != nil {
				open.push(halves[0].lead(next.measure))
				open.push(halves[1].lead(next.measure))
				continue
			}
			if after := next.following(); after.first != nil {
				open.push(after)
			}
			if next.taken > 0 {
				return next.first, next.score
			}
		}
		return nil, 0
	})
}

func (b *Base) eachBucket(s *search, visit func(*bucket, *measure)) {
	for _, project := range s.Projects {
		if c := b.projects[project]; c != nil {
			for _, shelf := range c.buckets {
				if m := s.measureFor(shelf, nil, nil); m.relevant && s.admits(shelf) {
					visit(shelf, &m)
				}
			}
		}
	}
}

// collect takes cases in order until it has enough. It leaves out the problem's own design, and twins.
func (s *search) collect(next func() (*Case, float64)) []Match {
	matches, seen := []Match{}, map[identity]bool{{s.Project, twinKey(s.State.Entity(s.Entity)), 0}: true}
	for len(matches) < s.Limit {
		c, score := next()
		if c == nil {
			break
		}
		if key := (identity{c.Project, c.twins, c.Until}); !seen[key] {
			match := Match{Case: c, Score: math.Round(score*1e6) / 1e6, Factors: make([]Factor, 0, len(s.problem.features)+2)}
			s.measureFor(c.shelf, c, func(f Factor) { match.Factors = append(match.Factors, f) })
			seen[key], matches = true, append(matches, match)
		}
	}
	return matches
}

// An identity is what twins have in common.
type identity struct {
	project, twins string
	until          uint64
}

// preferred orders cases of one score: those that stand, then the latest.
func preferred(a, b *Case) int {
	if order := cmp.Or(cmp.Compare(min(a.Until, 1), min(b.Until, 1)), cmp.Compare(a.Project, b.Project), cmp.Compare(b.Seq, a.Seq)); order != 0 {
		return order
	}
	return cmp.Or(cmp.Compare(a.Entity, b.Entity), cmp.Compare(b.Until, a.Until))
}
