package cases

import (
	"cmp"
	"container/heap"
	"maps"
	"math"
	"slices"

	"github.com/pentimento/pentimento/events"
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
	var open frontier
	b.eachBucket(s, func(shelf *bucket, m *measure) {
		if shelf.tree == nil {
			shelf.tree = grow(slices.Collect(maps.Keys(shelf.cases)))
		}
		open = append(open, lead{score: m.best(shelf.tree.low, shelf.tree.high), node: shelf.tree, first: shelf.tree.first, measure: m})
	})
	heap.Init(&open)
	return s.collect(func() (*Case, float64) {
		for len(open) > 0 {
			next := heap.Pop(&open).(lead)
			if next.node == nil {
				return next.first, next.score
			}
			for _, half := range next.node.halves {
				heap.Push(&open, lead{next.measure.best(half.low, half.high), half.first, half, next.measure})
			}
			for _, c := range next.node.cases {
				heap.Push(&open, lead{score: next.measure.best(c.numbers, c.numbers), first: c})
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
			match := Match{Case: c, Score: math.Round(score*1e6) / 1e6, Factors: []Factor{}}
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
	return cmp.Or(cmp.Compare(min(a.Until, 1), min(b.Until, 1)), cmp.Compare(a.Project, b.Project), cmp.Compare(b.Seq, a.Seq), cmp.Compare(a.Entity, b.Entity))
}

// A node is a box round some cases, split in two or holding them itself.
type node struct {
	low, high []float64
	first     *Case // the most preferred within
	halves    []*node
	cases     []*Case
}

const leafSize = 8

func grow(cases []*Case) *node {
	n := &node{low: slices.Clone(cases[0].numbers), high: slices.Clone(cases[0].numbers), first: slices.MinFunc(cases, preferred)}
	for _, c := range cases {
		for i, number := range c.numbers {
			n.low[i], n.high[i] = min(n.low[i], number), max(n.high[i], number)
		}
	}
	if len(cases) <= leafSize {
		n.cases = cases
		return n
	}
	order, widest, at := preferred, 0.0, 0
	for _, f := range cases[0].shelf.features {
		if f.value.Kind() != events.KindNumber {
			continue
		}
		if i, spread := at, weights[f.count()]*(1-nearness(n.low[at], n.high[at])); spread > widest {
			order, widest = func(a, b *Case) int { return cmp.Compare(a.numbers[i], b.numbers[i]) }, spread
		}
		at++
	}
	slices.SortFunc(cases, order)
	n.halves = []*node{grow(cases[:len(cases)/2]), grow(cases[len(cases)/2:])}
	return n
}

// A lead is a box with the best score that it could hold, or a case with its own.
type lead struct {
	score   float64
	first   *Case
	node    *node
	measure *measure
}

type frontier []lead

func (f frontier) Len() int      { return len(f) }
func (f frontier) Swap(i, j int) { f[i], f[j] = f[j], f[i] }
func (f *frontier) Push(x any)   { *f = append(*f, x.(lead)) }

func (f frontier) Less(i, j int) bool {
	if f[i].score != f[j].score {
		return f[i].score > f[j].score
	}
	return preferred(f[i].first, f[j].first) < 0
}

func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}
