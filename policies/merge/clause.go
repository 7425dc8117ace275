package merge

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/components"
)

// A place names a clause: a slot in one layer, where an attribute stands for its formula, that one's grounds, and its mark as computed too.
type place struct {
	slot   events.Slot
	source string
}

func placeOf(c *aggregates.Cell) place {
	p := place{c.Slot, c.Source}
	if c.Aspect == events.AspectFormula || c.Aspect == events.AspectComputed || c.Aspect == events.AspectGrounds && c.Name != "" {
		p.slot.Aspect = events.AspectAttribute
	}
	return p
}

func (p place) compare(other place) int {
	return cmp.Or(p.slot.Compare(&other.slot), strings.Compare(p.source, other.source))
}

// A clause is the cells that one entity has at a place. Any may be nil.
type clause struct{ value, formula, grounds, computed *aggregates.Cell }

func (p place) in(e *aggregates.Entity) clause {
	c := clause{value: e.Layer(p.slot, p.source)}
	if slot := p.slot; slot.Aspect == events.AspectAttribute {
		slot.Aspect = events.AspectFormula
		c.formula, c.grounds = e.Layer(slot, p.source), e.Layer(aggregates.GroundsAt(slot), p.source)
		slot.Aspect = events.AspectComputed
		c.computed = e.Layer(slot, p.source)
	}
	return c
}

func (c clause) cells() []*aggregates.Cell {
	return slices.DeleteFunc([]*aggregates.Cell{c.value, c.formula, c.grounds, c.computed}, func(c *aggregates.Cell) bool { return c == nil })
}

func (c clause) same(other clause) bool {
	return c.value.Same(other.value) && c.formula.Same(other.formula) && c.grounds.Same(other.grounds) && c.computed.Same(other.computed)
}

// author returns the cell that says what the clause is, or nil.
func (c clause) author() *aggregates.Cell { return cmp.Or(c.formula, c.value) }

func (c clause) origin() uint64 {
	if cell := c.author(); cell != nil {
		return cell.Origin
	}
	return 0
}

// says returns what the clause says: of a derived value its formula, and not what that has come to.
func (c clause) says() events.Value {
	switch {
	case c.formula != nil:
		return events.Text("= " + c.formula.Value.Text())
	case c.value == nil:
		return events.Value{}
	case c.value.Aspect == events.AspectKnowledge:
		return c.value.Value.Field("definition")
	case c.value.Aspect == events.AspectClass && !c.value.Value.IsNull():
		return events.Bool(true)
	}
	return c.value.Value
}

// agrees tells a null, which hides what a source supplies, from no cell at all, and a computed value from the same one set by hand.
func (c clause) agrees(other clause) bool {
	return (c.author() == nil) == (other.author() == nil) && (c.computed == nil) == (other.computed == nil) && c.says().Equal(other.says())
}

// placesChanged returns, in order, the places at which two versions of an entity have different cells.
func placesChanged(before, after *aggregates.Entity) (places []place) {
	for _, pair := range [...][2]*aggregates.Entity{{before, after}, {after, before}} {
		for _, cell := range pair[0].Layers() {
			if !cell.Same(pair[1].Layer(cell.Slot, cell.Source)) {
				places = append(places, placeOf(cell))
			}
		}
	}
	slices.SortFunc(places, place.compare)
	return slices.Compact(places)
}

// isSaid reports whether a side's clause is a person's or a file's own word, and not bookkeeping or something worked out.
func (m *merger) isSaid(side Side, id string, p place) bool {
	s := m.state(side)
	e := s.Entity(id)
	switch p.slot.Aspect {
	case events.AspectComponent, events.AspectGrounds, events.AspectMaker, events.AspectCase, events.AspectSource, events.AspectMesh, events.AspectAlias:
		return false
	case events.AspectPlan:
		return p.slot.Name == ""
	case events.AspectAttribute:
	default:
		return true
	}
	if p.source != "" {
		return p.source != aggregates.Computed && p.source != aggregates.Inherited
	}
	if p.in(e).author() == nil { // dropped, by whoever had it
		e = m.Base.Entity(id)
	}
	component := aggregates.ComponentOf(&p.slot)
	if p.slot.Unit == events.Evaluation && e.Value(component).Field("technology").Text() != "" || e.IsComputed(p.slot) || !e.IsTakenOver(p.slot) {
		return false
	}
	return e.Formula(p.slot) != nil || !slices.ContainsFunc(s.Sharers(id, component), func(other string) bool { return s.Entity(other).Formula(p.slot) != nil })
}

// path returns a place as a conflict names it.
func (p place) path() string { return aggregates.SlotName(&p.slot) }

// isImportedGeometry picks the attributes that only make sense together, so that one conflict settles them all.
func (p place) isImportedGeometry() bool {
	return p.source != "" && p.source != aggregates.Computed && p.slot.Unit == events.Design && components.IsGeometry(p.slot.Component)
}
