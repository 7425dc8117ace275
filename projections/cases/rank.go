package cases

import (
	"maps"
	"slices"
)

// A Match is a case, and how like the problem it is, from 0 to 1.
type Match struct {
	*Case
	Score   float64  `json:"score"`
	Factors []Factor `json:"factors"`
}

// Rank returns the best cases for a query, best first. It gives each design of an entity once, and one for all the members of an identical group.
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
	return b.collect(s, func() lead {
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
				return next
			}
		}
		return lead{}
	})
}

func (b *Base) eachBucket(s *search, visit func(*bucket, *measure)) {
	for _, project := range s.Projects {
		c := b.projects[project]
		if c == nil {
			continue
		}
		lineage := kinds(c.state, s.problem.lineage) // the asker may not have learnt its own classes
		for _, shelf := range c.buckets {
			if !s.admits(shelf) {
				continue
			}
			if m := s.measureFor(shelf, lineage); m.relevant {
				visit(shelf, m)
			}
		}
	}
}

// An identity is what the cases that are offered only once have in common.
type identity struct {
	project, of   string
	design, brief uint64
}

// collect takes cases in order until it has enough. It leaves out the design that the problem has, and those that it has taken.
func (b *Base) collect(s *search, next func() lead) []Match {
	own := s.State.Entity(s.Entity)
	present, _ := profilerOf(s.State).versionOf(own)
	seen := map[identity]bool{{s.Project, twinKey(own), present.design, 0}: true}
	matches := []Match{}
	for len(matches) < s.Limit {
		l := next()
		c := l.first
		if c == nil {
			break
		}
		twin := identity{c.Project, c.twins, c.design, 0}
		sibling := identity{c.Project, c.made, c.design, c.brief}
		if seen[twin] || seen[sibling] {
			continue
		}
		seen[twin] = true
		seen[sibling] = c.made != ""
		score, factors := l.measure.explain(c, l.score)
		matches = append(matches, Match{b.projects[c.Project].offer(c), score, factors})
	}
	return matches
}
