package identity

import "slices"

// maxRounds bounds how far one match may lead to another along links. What is left then is in doubt.
const maxRounds = 32

// A rule gives the nodes that it applies to a key, which is equal for those that it takes to be the same.
type rule struct {
	reason string
	key    func(n *node) (key digest, applies bool)
}

const unchanged = "same class, shape, place, name and tag"

// certain are the rules by which a pair is matched, if nothing else on either side has its key. The strongest come first.
var certain = []rule{
	{unchanged, func(n *node) (digest, bool) { return n.outline(), n.shape != 0 }},
	// Twins may differ in their properties, their links, or both.
	{unchanged, func(n *node) (digest, bool) { return n.outline().with(n.rest), n.shape != 0 }},
	{unchanged, func(n *node) (digest, bool) { return n.outline().with(around(n.out), around(n.in)), n.shape != 0 }},
	{"same attributes, parts and links", func(n *node) (digest, bool) {
		return n.outline().with(n.rest, n.parts, around(n.out), around(n.in)), true
	}},

	// A tag that nothing else bears vouches for one edit.
	{"same class, shape, name and tag", func(n *node) (digest, bool) { return n.label().with(n.shape), n.tagged() }},
	{"same class, place, name and tag", func(n *node) (digest, bool) { return n.label().with(n.place), n.tagged() && n.place != 0 }},
	{"same class, shape, place and tag", func(n *node) (digest, bool) { return n.body().with(n.tag), n.tagged() }},
	{"same but for a generated tag", func(n *node) (digest, bool) { return n.body().with(n.name, n.rest), n.shape != 0 && n.madeUpTag }},

	{"same class, place, name and whole", func(n *node) (digest, bool) {
		held := slices.ContainsFunc(n.out, func(e edge) bool { return e.name == partOf && e.other.settled() })
		return n.outline().with(around(n.out)), n.shape == 0 && n.name != 0 && n.alone && held
	}},
}

// possible are the rules by which what is left is offered to a person, the likeliest first.
var possible = []rule{
	{unchanged, func(n *node) (digest, bool) { return n.outline(), n.shape != 0 }},
	{"same class, name and tag", func(n *node) (digest, bool) { return n.label(), n.tag != 0 }},
	{"same class, shape and place", func(n *node) (digest, bool) { return n.class.with(n.shape, n.place), n.shape != 0 }},
	{"same class, place and name", func(n *node) (digest, bool) { return n.class.with(n.name, n.place), n.place != 0 }},
	{"same class, shape and name", func(n *node) (digest, bool) { return n.class.with(n.name, n.shape), n.shape != 0 }},
	{"same class and name", func(n *node) (digest, bool) { return n.class.with(n.name), n.name != 0 && (n.shape == 0 || n.alone) }},
	{"same class and contents", func(n *node) (digest, bool) { return n.class.with(around(n.in)), n.shape == 0 && len(n.in) > 0 }},
}

func (n *node) tagged() bool { return n.shape != 0 && n.tag != 0 && n.alone }

type matcher struct {
	before, after *model
	matches       []Match
}

func (m *matcher) run() {
	for range maxRounds {
		made := len(m.matches)
		for _, r := range certain {
			m.matchBy(r)
		}
		if m.matchByContents(); len(m.matches) == made {
			return
		}
	}
}

// sole holds, for each key, the one node that has it, or nil if several do.
type sole map[digest]*node

func (s sole) add(key digest, n *node) {
	if _, taken := s[key]; taken {
		n = nil
	}
	s[key] = n
}

func (r rule) among(nodes []*node) sole {
	s := sole{}
	for _, n := range nodes {
		if key, applies := r.key(n); applies {
			s.add(key, n)
		}
	}
	return s
}

func (m *matcher) matchBy(r rule) {
	olds, newcomers := r.among(m.before.open), r.among(m.after.open)
	for key, old := range olds {
		if newcomer := newcomers[key]; old != nil && newcomer != nil {
			m.match(old, newcomer, r.reason)
		}
	}
	m.dropSettled()
}

// matchByContents matches storeys, groups and the like that have one label, if they
// share more than half of the settled entities that each holds or is linked from.
func (m *matcher) matchByContents() {
	counts := map[*node]int{}
	contents := func(nodes []*node) sole {
		s := sole{}
		for _, n := range nodes {
			for _, e := range n.in {
				if n.shape == 0 && e.other.settled() {
					s.add(n.label().with(e.name, e.other.known), n)
					counts[n]++
				}
			}
		}
		return s
	}
	olds, newcomers := contents(m.before.open), contents(m.after.open)
	shared := map[[2]*node]int{}
	for key, old := range olds {
		if newcomer := newcomers[key]; old != nil && newcomer != nil {
			shared[[2]*node{old, newcomer}]++
		}
	}
	for both, n := range shared {
		if 2*n > max(counts[both[0]], counts[both[1]]) {
			m.match(both[0], both[1], "same class and name, and most of what it holds")
		}
	}
	m.dropSettled()
}

func (m *matcher) match(old, newcomer *node, reason string) {
	pair(old, newcomer)
	m.matches = append(m.matches, Match{old.id, newcomer.id, reason})
}

func (m *matcher) dropSettled() {
	m.before.open = slices.DeleteFunc(m.before.open, (*node).settled)
	m.after.open = slices.DeleteFunc(m.after.open, (*node).settled)
}
