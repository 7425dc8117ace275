package cases

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/events"
)

// A node is a box round some cases, split in two or holding them itself.
type node struct {
	low, high []float64
	first     *Case // the most preferred within
	halves    *[2]node
	cases     []*Case
	numbers   []float64 // those of its cases in a row, so that scoring them follows no pointers
}

const leafSize = 16 // at most the bits of [lead.taken]

// A planter lays the numbers of a tree side by side in memory.
type planter struct {
	weights []float64 // of each number
	free    []float64
}

func plant(cases []*Case) *node {
	var p planter
	for _, f := range cases[0].shelf.features {
		if f.value.Kind() == events.KindNumber {
			p.weights = append(p.weights, weights[f.on])
		}
	}
	p.free = make([]float64, 0, len(p.weights)*(len(cases)+8*len(cases)/leafSize+2))
	root := p.box(cases)
	p.grow(&root, cases)
	return &root
}

func (p *planter) store(numbers ...[]float64) []float64 {
	from := len(p.free)
	for _, some := range numbers {
		p.free = append(p.free, some...)
	}
	return p.free[from:]
}

func (p *planter) box(cases []*Case) node {
	both := p.store(cases[0].numbers, cases[0].numbers)
	n := node{low: both[:len(p.weights)], high: both[len(p.weights):]}
	for _, c := range cases {
		for i, number := range c.numbers {
			n.low[i], n.high[i] = min(n.low[i], number), max(n.high[i], number)
		}
	}
	return n
}

// grow splits a box across the number in which its cases are least alike.
func (p *planter) grow(n *node, cases []*Case) {
	if len(cases) <= leafSize {
		from := len(p.free)
		for _, c := range cases {
			p.store(c.numbers)
		}
		n.cases, n.numbers, n.first = cases, p.free[from:], slices.MinFunc(cases, preferred)
		return
	}
	order, widest := preferred, 0.0
	for i, weight := range p.weights {
		if spread := weight * (1 - nearness(n.low[i], n.high[i])); spread > widest {
			order, widest = func(a, b *Case) int { return cmp.Compare(a.numbers[i], b.numbers[i]) }, spread
		}
	}
	slices.SortFunc(cases, order)
	left, right := cases[:len(cases)/2], cases[len(cases)/2:]
	n.halves = &[2]node{p.box(left), p.box(right)}
	p.grow(&n.halves[0], left)
	p.grow(&n.halves[1], right)
	n.first = slices.MinFunc([]*Case{n.halves[0].first, n.halves[1].first}, preferred)
}

// A lead is a box with the best score that it could hold, or one case of a leaf with its own.
type lead struct {
	score   float64
	first   *Case
	node    *node
	measure *measure
	taken   uint16 // a bit for the case, and for those of the leaf that came before it; 0 for a box
}

func (n *node) lead(m *measure) lead {
	return lead{score: m.best(n.low, n.high), first: n.first, node: n, measure: m}
}

func (l *lead) beats(other *lead) bool {
	return l.score > other.score || l.score == other.score && preferred(l.first, other.first) < 0
}

// following returns the best case of a leaf that is not yet taken, or zero.
func (l *lead) following() (best lead) {
	width := len(l.node.low)
	for i, c := range l.node.cases {
		if l.taken>>i&1 == 0 {
			numbers := l.node.numbers[i*width:][:width]
			if next := (lead{l.measure.best(numbers, numbers), c, l.node, l.measure, l.taken | 1<<i}); best.first == nil || next.beats(&best) {
				best = next
			}
		}
	}
	return best
}

// A frontier is a heap of leads, the best on top. Package heap would allocate for each.
type frontier []lead

func (f *frontier) push(l lead) {
	h := append(*f, l)
	for i := len(h) - 1; i > 0 && h[i].beats(&h[(i-1)/2]); i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
	*f = h
}

func (f *frontier) pop() lead {
	h, top := *f, (*f)[0]
	h[0], h = h[len(h)-1], h[:len(h)-1]
	for i, child := 0, 1; child < len(h); i, child = child, 2*child+1 {
		if child+1 < len(h) && h[child+1].beats(&h[child]) {
			child++
		}
		if !h[child].beats(&h[i]) {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	*f = h
	return top
}
