package design

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A Detail is an entity with all that is known about it.
type Detail struct {
	Entity
	Current    bool                `json:"current"`
	Parts      []string            `json:"parts"`
	RelatedBy  map[string][]string `json:"related_by"` // the relations that lead here, and from where
	Sources    []string            `json:"sources,omitempty"`
	Group      aggregates.Group    `json:"group,omitzero"` // the first of Groups
	Groups     []aggregates.Group  `json:"groups"`
	Components []Component         `json:"components"`
	Notes      []Note              `json:"notes"`
}

// A Component says where one of an entity's components came from.
type Component struct {
	Path        string            `json:"path"`
	Alternative string            `json:"alternative,omitempty"`
	Status      aggregates.Status `json:"status"` // of that alternative; what is held directly is committed
	Author      string            `json:"author"`
	Discipline  string            `json:"discipline"`
	Created     Stamp             `json:"created"`
	Changed     Stamp             `json:"changed"`
	Merged      *Stamp            `json:"merged,omitempty"` // the act that brought that change here from another branch
	Technology  string            `json:"technology"`
	Help        string            `json:"help"`
	SharedWith  []string          `json:"shared_with"`
	Formulas    map[string]string `json:"formulas,omitempty"` // of its derived attributes
	Computed    []string          `json:"computed,omitempty"` // the attributes that a tool has worked out

	// Cells are its attributes, less those that a deeper alternative overrides.
	Cells []*aggregates.Cell `json:"-"`
}

// A Note is a remark on an entity.
type Note struct {
	Stamp
	Text string `json:"text"`
}

// Detail returns all that is known about an entity, as it would be if supposed were committed.
func (d *Design) Detail(t *timeline.Timeline, e *aggregates.Entity, supposed events.Alternative) Detail {
	detail := Detail{
		Entity: d.Describe(e, supposed), Current: d.Current(e.ID()) && e.Holds(supposed, ""),
		Parts: d.Parts(e, supposed), RelatedBy: map[string][]string{}, Sources: e.Sources(),
		Group: e.Group(), Groups: append([]aggregates.Group{}, e.Groups()...),
		Components: d.components(t, e, supposed), Notes: []Note{},
	}
	for _, link := range d.LinksTo(e.ID(), events.AspectRelation) {
		if d.Current(link.From.ID()) || !d.Current(e.ID()) {
			detail.RelatedBy[link.Name] = append(detail.RelatedBy[link.Name], link.From.ID())
		}
	}
	for cell := range e.Cells(events.AspectNote) {
		detail.Notes = append(detail.Notes, Note{StampOf(t, cell.Origin), cell.Value.Text()})
	}
	slices.SortFunc(detail.Notes, func(a, b Note) int { return cmp.Compare(a.Seq, b.Seq) })
	return detail
}

func (d *Design) components(t *timeline.Timeline, e *aggregates.Entity, supposed events.Alternative) []Component {
	showing := map[events.Slot][]*aggregates.Cell{}
	for cell := range e.Attributes(supposed) {
		slot := aggregates.ComponentOf(&cell.Slot)
		showing[slot] = append(showing[slot], cell)
	}
	components := []Component{}
	for header := range e.Cells(events.AspectComponent) {
		cells := showing[header.Slot]
		if cells == nil {
			continue
		}
		latest, status := header, aggregates.Committed
		formulas := map[string]string{}
		var computed []string
		for _, cell := range cells {
			if cmp.Or(cmp.Compare(cell.Seq, latest.Seq), cmp.Compare(cell.Origin, latest.Origin)) > 0 {
				latest = cell
			}
			if formula := e.Formula(cell.Slot); formula != nil && formula.Source == cell.Source {
				formulas[cell.Name] = formula.Value.Text()
			}
			if e.IsComputed(cell.Slot) {
				computed = append(computed, cell.Name)
			}
		}
		if header.Alternative != "" {
			standing, _ := e.Standing(header.Alternative)
			status = standing.Status
		}
		created, changed := StampOf(t, header.Origin), StampOf(t, latest.Seq)
		var merged *Stamp
		if t.BringsIn(latest.Seq) && latest.Origin != latest.Seq {
			merged = new(changed)
			changed = StampOf(t, latest.Origin)
		}
		components = append(components, Component{
			Path: header.Path(), Alternative: header.Alternative.Name(), Status: status,
			Author: created.Author, Discipline: created.Discipline, Created: created, Changed: changed, Merged: merged,
			Technology: header.Value.Field("technology").Text(), Help: header.Value.Field("help").Text(),
			SharedWith: d.Sharers(e.ID(), header.Slot), Formulas: formulas, Computed: computed, Cells: cells,
		})
	}
	return components
}
