package cases

import (
	"cmp"
	"slices"
)

// Scanner returns a Rank with no trees: it scores every case, from slices laid out now, and keeps the best.
func (b *Base) Scanner() func(q *Query) []Match {
	shelves := map[*bucket][]Case{}
	for _, c := range b.projects {
		for _, shelf := range c.buckets {
			for held := range shelf.cases {
				shelves[shelf] = append(shelves[shelf], *held)
				shelves[shelf][len(shelves[shelf])-1].numbers = slices.Clone(held.numbers)
			}
		}
	}
	return func(q *Query) []Match {
		s := newSearch(q)
		var best []lead
		b.eachBucket(s, func(shelf *bucket, m *measure) {
			all := shelves[shelf]
			for i := range all {
				score := m.best(all[i].numbers, all[i].numbers)
				if len(best) == q.Limit && score < best[q.Limit-1].score {
					continue
				}
				best = append(best, lead{score: score, first: &all[i], measure: m})
				slices.SortFunc(best, func(a, b lead) int { return cmp.Or(cmp.Compare(b.score, a.score), preferred(a.first, b.first)) })
				best = best[:min(len(best), q.Limit)]
			}
		})
		return b.collect(s, func() lead {
			if len(best) == 0 {
				return lead{}
			}
			next := best[0]
			best = best[1:]
			return next
		})
	}
}
