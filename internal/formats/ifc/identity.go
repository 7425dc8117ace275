package ifc

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/model"
)

const (
	globalIDLength  = 22
	globalIDLetters = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
	maxIDBytes      = 64 // an invalid GlobalId that is longer is replaced by its digest
)

func byID(a, b *draft) int { return strings.Compare(a.id, b.id) }

// identify gives every draft an id of its own, and sorts the drafts by id.
func (r *reader) identify() {
	taken := make(map[string]int, len(r.drafts))
	for _, d := range r.drafts {
		r.mendID(d)
		taken[d.id]++
	}
	slices.SortFunc(r.drafts, byID)
	if len(taken) == len(r.drafts) {
		return
	}
	neighbours := r.neighboursOf(func(d *draft) bool { return taken[d.id] > 1 })
	for rest := r.drafts; len(rest) > 0; {
		id := rest[0].id
		twins := rest[:taken[id]]
		if rest = rest[len(twins):]; len(twins) == 1 {
			continue
		}
		rank(twins, neighbours)
		n := 1
		for _, d := range twins[1:] {
			for taken[d.id] > 0 {
				n++
				d.id = fmt.Sprintf("%s~%d", id, n)
			}
			if d.text("GlobalId") != "" {
				r.warn(d.Line(), "%s has the same GlobalId as %s on line %d, and is kept as %s", d, twins[0], twins[0].Line(), d.id)
			}
		}
	}
	slices.SortFunc(r.drafts, byID)
}

func (r *reader) mendID(d *draft) {
	if len(d.id) == globalIDLength && d.id[0] <= '3' && strings.Trim(d.id, globalIDLetters) == "" {
		return
	}
	written := d.id
	switch d.id = strings.TrimSpace(d.id); {
	case d.id == "":
		d.id = fmt.Sprintf("%s-%s", d.class.Name, digestOf(d.text("Name")).with(digestOf(d.text("Tag"))))
		r.warn(d.Line(), "%s has no GlobalId, and is known by its class, name and tag as %s", d, d.id)
		return
	case len(d.id) > maxIDBytes:
		d.id = digestOf(d.id).String()
	}
	r.warn(d.Line(), "%s has the invalid GlobalId %.64q, and is kept as %s", d, written, d.id)
}

// rank orders twins by their content, products before others. What is seldom
// edited counts first, so an edit seldom swaps them. Position counts along a
// slanted line: twins in a row or a stack are far apart on it, and a small move
// does not reorder them.
func rank(twins []*draft, neighbours map[*draft][]link) {
	type key struct {
		tag, name       string
		position        float64
		content, around digest
	}
	keys := make(map[*draft]key, len(twins))
	for _, d := range twins {
		k := key{tag: d.text("Tag"), name: d.text("Name"), position: d.origin.dot(vector{1, 0.618, 2.414})}
		for name, values := range d.components {
			k.content += digestOf(name).with(digestOfAttributes(values))
		}
		for _, l := range neighbours[d] {
			k.around += digestOf(l.name).with(digestOf(l.to.id))
		}
		keys[d] = k
	}
	slices.SortFunc(twins, func(a, b *draft) int {
		x, y := keys[a], keys[b]
		if a.is("IfcProduct") != b.is("IfcProduct") {
			if a.is("IfcProduct") {
				return -1
			}
			return 1
		}
		return cmp.Or(
			strings.Compare(model.PlainCase(a.class.Name), model.PlainCase(b.class.Name)), strings.Compare(x.tag, y.tag),
			cmp.Compare(x.position, y.position), cmp.Compare(x.around, y.around),
			strings.Compare(x.name, y.name), strings.Compare(a.class.Name, b.class.Name), cmp.Compare(x.content, y.content))
	})
}

// neighboursOf returns every link to or from the chosen drafts.
func (r *reader) neighboursOf(chosen func(*draft) bool) map[*draft][]link {
	neighbours := map[*draft][]link{}
	join := func(from *draft, name string, to *draft) {
		if chosen(from) {
			neighbours[from] = append(neighbours[from], link{name, to})
		}
		if chosen(to) {
			neighbours[to] = append(neighbours[to], link{"from " + name, from})
		}
	}
	for _, d := range r.drafts {
		for _, whole := range d.wholes {
			join(d, "whole", whole)
		}
		for _, l := range d.links {
			join(d, l.name, l.to)
		}
		if d.site != nil {
			join(d, "frame", d.site)
		}
	}
	return neighbours
}
