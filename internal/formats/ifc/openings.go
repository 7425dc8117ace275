package ifc

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/formats/ifc/internal/forms"
	"github.com/pentimento/pentimento/internal/model/roles"
)

// openings returns what is cut from each product: its own openings, and those of the elements that it is a part of.
func (r *reader) openings() map[*draft][]*body {
	own := map[*draft][]*body{}
	for _, d := range r.drafts {
		if d.body.figure == nil || d.isReferenceOpening() {
			continue
		}
		for _, l := range d.links {
			if l.name == "voids" {
				own[l.to] = append(own[l.to], &d.body)
			}
		}
	}
	all := make(map[*draft][]*body, len(own))
	for _, d := range r.drafts {
		if d.body.figure == nil {
			continue
		}
		for _, host := range d.cutWith() {
			if len(own[host]) > 0 && r.spend(len(own[host])) {
				all[d] = append(all[d], own[host]...)
			}
		}
		slices.SortFunc(all[d], func(a, b *body) int {
			return cmp.Or(slices.Compare(a.at.Origin[:], b.at.Origin[:]), strings.Compare(a.exact, b.exact))
		})
	}
	return all
}

// cutWith returns the draft and the wholes whose openings go through it.
func (d *draft) cutWith() []*draft {
	hosts := []*draft{d}
	if slices.ContainsFunc(d.links, func(l link) bool { return roles.IsFeatureLink(l.name) }) {
		return hosts
	}
	for i := 0; i < len(hosts) && len(hosts) < roles.MaxCutWholes; i++ {
		for _, whole := range hosts[i].wholes {
			if !roles.Voids.HasAny(whole.class.Lineage) && !slices.Contains(hosts, whole) {
				hosts = append(hosts, whole)
			}
		}
	}
	return hosts
}

// isReferenceOpening reports whether the draft only shows where its host's body has a hole already.
func (d *draft) isReferenceOpening() bool {
	if !d.is("IfcFeatureElementSubtraction") {
		return false
	}
	var isReference bool
	for representation := range d.ref("Representation").refs("Representations") {
		switch strings.ToLower(representation.get("RepresentationIdentifier").Text()) {
		case "body":
			return false
		case "reference":
			isReference = true
		}
	}
	return isReference
}

// enclose finds the box of a body. Its openings are cut only if they could take away all of one side.
func (m *mesher) enclose(host *body, openings []*body) {
	if m.work.Add(-int64(len(host.mesh.Points)*(1+len(openings)))/4) < 0 {
		return
	}
	if host.box = host.mesh.Box(host.at); len(openings) == 0 {
		return
	}
	cutters, boxes := make([]*meshes.Mesh, len(openings)), make([]geometry.Box, len(openings))
	for i, opening := range openings {
		if m.work.Add(-int64(len(opening.mesh.Points)*forms.PieceWork)) < 0 {
			return
		}
		cutters[i] = opening.mesh.Moved(opening.at, host.at)
		boxes[i] = cutters[i].Box(meshes.InPlace).Grown(0.001)
	}
	var safe meshes.Mesh
	for _, p := range host.mesh.Points {
		if !slices.ContainsFunc(boxes, geometry.Box{Min: p, Max: p}.Meets) {
			safe.Points = append(safe.Points, p)
		}
	}
	if box := safe.Box(host.at); len(safe.Points) > 0 && box.Min.Sub(host.box.Min).Len()+box.Max.Sub(host.box.Max).Len() < 1e-9 {
		return
	}
	work := itemWork
	if rest := meshes.CutWithin(&work, host.mesh, cutters...); len(rest.Points) > 0 {
		host.box = rest.Box(host.at)
	}
	if m.work.Add(int64(work - itemWork)); work < 0 {
		host.problem = cmp.Or(host.problem, tooIntricate)
	}
}
