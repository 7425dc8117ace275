package design

import (
	"cmp"
	"slices"
	"time"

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
	Group      aggregates.Group    `json:"group,omitzero"`
	Components []Component         `json:"components"`
	Notes      []Note              `json:"notes"`
}

// A Stamp says which act did something.
type Stamp struct {
	Seq        uint64    `json:"seq"`
	Author     string    `json:"author"`
	Discipline string    `json:"discipline"`
	Date       time.Time `json:"date"`
}

// StampOf returns an act's stamp.
func StampOf(t *timeline.Timeline, seq uint64) Stamp {
	signature := t.Signature(seq)
	return Stamp{seq, signature.Author, signature.Discipline, t.Date(seq)}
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
	Technology  string            `json:"technology"`
	Help        string            `json:"help"`
	SharedWith  []string          `json:"shared_with"`
	Formulas    map[string]string `json:"formulas,omitempty"` // of its derived attributes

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
		Parts: d.Parts(e, supposed), RelatedBy: map[string][]string{}, Sources: e.Sources(), Group: e.Group(),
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
		changed, status := header.Seq, aggregates.Committed
		formulas := map[string]string{}
		for _, cell := range cells {
			changed = max(changed, cell.Seq)
			if formula := e.Formula(cell.Slot); formula != nil && formula.Source == cell.Source {
				formulas[cell.Name] = formula.Value.Text()
			}
		}
		if header.Alternative != "" {
			standing, _ := e.Standing(header.Alternative)
			status = standing.Status
		}
		created := StampOf(t, header.Origin)
		components = append(components, Component{
			Path: header.Path(), Alternative: header.Alternative.Name(), Status: status,
			Author: created.Author, Discipline: created.Discipline, Created: created, Changed: StampOf(t, changed),
			Technology: header.Value.Field("technology").Text(), Help: header.Value.Field("help").Text(),
			SharedWith: d.Sharers(e.ID(), header.Slot), Formulas: formulas, Cells: cells,
		})
	}
	return components
}
