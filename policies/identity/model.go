package identity

import (
	"cmp"
	"regexp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/model/components"
)

// A model is one side of the comparison: the last file of a source, or the new one.
type model struct {
	nodes  map[string]*node
	open   []*node // those without a counterpart so far, in order of id
	frames map[*node]bool
	labels map[digest]int // how many nodes have each label
}

// A node is an entity, reduced to digests in which no id has a part.
type node struct {
	id    string
	known digest // once it is settled: the same for it and its counterpart

	class, name, tag, kind digest // kind is its type; a name or tag that it lacks is 0
	shape, place           digest // 0 if it has none
	rest                   digest // all its other attributes
	parts                  digest // of one without shape: the outlines of all that is beneath it

	box *geometry.Box // in the world; nil if it has none, or is settled

	madeUpTag bool // its tag is a UUID, which tools make anew with the GlobalId
	alone     bool // nothing else in its model has its label
	summed    bool // parts is worked out

	frame   *node
	out, in []edge
}

// An edge is a link, or an attribute that holds an id, seen from one end.
type edge struct {
	name  digest
	other *node
}

var (
	partOf = textDigest(aggregates.PartOf)
	uuid   = regexp.MustCompile(`[[:xdigit:]]{8}(-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}`)
)

func newModel() *model {
	return &model{nodes: map[string]*node{}, frames: map[*node]bool{}, labels: map[digest]int{}}
}

func pair(old, newcomer *node) {
	old.known = textDigest(old.id)
	newcomer.known = old.known
}

func (n *node) settled() bool { return n.known != 0 }

func (n *node) label() digest { return n.class.with(n.name, n.tag) }

// body is what a node is and where, whatever it is called.
func (n *node) body() digest { return n.class.with(n.kind, n.shape, n.place) }

func (n *node) outline() digest { return n.body().with(n.name, n.tag) }

// around sums up some neighbours: by who they are if that is settled, else by what they are.
func around(edges []edge) (sum digest) {
	for _, e := range edges {
		sum += e.name.with(cmp.Or(e.other.known, e.other.outline().with(e.other.parts)))
	}
	return sum
}

// describe fills in an entity's node. A text that is an id in either model is left out of the digests.
func (m *model) describe(e *aggregates.Supplied, other *model) {
	n := m.nodes[e.ID]
	link := func(name digest, id string) {
		if to := m.nodes[id]; to != nil && to != n {
			n.out, to.in = append(n.out, edge{name, to}), append(to.in, edge{name, n})
		}
	}
	if len(e.Classes) > 0 {
		n.class = textDigest(e.Classes[0])
	}
	if e.Name != "" {
		n.name = textDigest(e.Name)
	}
	if !n.settled() {
		n.box = boxOf(e)
	}
	for _, whole := range e.Wholes {
		link(partOf, whole)
	}
	for relation, targets := range e.Relations {
		for _, to := range targets {
			link(textDigest(relation), to)
		}
	}
	for component, values := range e.Components {
		within := textDigest(component)
		blank := func(text string) string {
			if m.nodes[text] == nil && other.nodes[text] == nil {
				return text
			}
			link(within, text)
			return ""
		}
		for name, value := range values {
			if component == components.Placement && name == "frame" {
				n.frame = m.nodes[value.Text()]
				m.frames[n.frame] = true
				continue
			}
			name, value = aggregates.MapIDs(component, name, value, blank)
			switch d := within.with(textDigest(name), valueDigest(value)); {
			case component == components.Placement:
				n.place += d
			case component == components.Shape && name == "digest":
				n.shape = d
			case component == components.Type && name == "name":
				n.kind = d
			case component == components.IFC && name == "tag":
				if value.Text() != "" {
					n.tag, n.madeUpTag = d, uuid.MatchString(value.Text())
				}
			default:
				n.rest += d
			}
		}
	}
	m.labels[n.label()]++
}

// finish works out what needs the whole model. Places are relative to a site, so
// where there are several sites, which one it is becomes part of the place.
func (m *model) finish(severalFrames bool) {
	slices.SortFunc(m.open, func(a, b *node) int { return cmp.Compare(a.id, b.id) })
	sites := map[*node]digest{}
	for site := range m.frames {
		if site != nil && severalFrames {
			sites[site] = site.name.with(site.place)
		}
	}
	for _, n := range m.nodes {
		n.place += sites[n.frame]
		n.alone = m.labels[n.label()] == 1
	}
	for _, n := range m.open {
		n.sumParts()
	}
}

func (n *node) sumParts() digest {
	if !n.summed && n.shape == 0 {
		n.summed = true
		for _, e := range n.in {
			if e.name == partOf {
				n.parts += e.other.outline().with(e.other.sumParts())
			}
		}
	}
	return n.parts
}
