package aggregates

import (
	"slices"

	"github.com/pentimento/pentimento/events"
)

// A Maker records what a technology made of a part, or in an alternative, so that running it again can replace just that.
type Maker struct {
	Technology string
	Part       string // of a part: its name in the technology
	Index      int    // of a part: from 1
	Next       string // of a part: the technology that designs it
	Wrote      []Path // the attributes that are still its own, and in an alternative the parts that it made
	Kept       bool   // a person has let its results stand, though they are not those of the design as it is

	RestsAt, BearsAt []string // of a part: the points at which it rests on others, and at which others rest on it
}

// Maker returns what a technology made in an alternative, or of the entity itself, or zero.
func (e *Entity) Maker(a events.Alternative) Maker {
	v := e.Value(events.Slot{Aspect: events.AspectMaker, Alternative: a})
	m := Maker{Technology: v.Field("technology").Text(), Part: v.Field("part").Text(), Index: int(v.Field("index").Number()), Next: v.Field("next").Text()}
	m.Kept = v.Field("kept").Bool()
	m.RestsAt = textsOf(v.Field("rests_at"))
	m.BearsAt = textsOf(v.Field("bears_at"))
	for _, path := range v.Field("wrote").Items() {
		m.Wrote = append(m.Wrote, Path(path.Text()))
	}
	return m
}

func textsOf(list events.Value) (texts []string) {
	for _, item := range list.Items() {
		texts = append(texts, item.Text())
	}
	return texts
}

// SetMaker records a Maker.
func (d *Draft) SetMaker(id string, a events.Alternative, m Maker) {
	wrote := make([]events.Value, len(m.Wrote))
	for i, path := range m.Wrote {
		wrote[i] = events.Text(string(path))
	}
	v := textRecord(map[string]string{"technology": m.Technology, "part": m.Part, "next": m.Next})
	if m.Kept {
		v = v.With("kept", yes)
	}
	if len(m.RestsAt) > 0 {
		v = v.With("rests_at", textList(m.RestsAt))
	}
	if len(m.BearsAt) > 0 {
		v = v.With("bears_at", textList(m.BearsAt))
	}
	d.set(id, events.Slot{Aspect: events.AspectMaker, Alternative: a}, v.With("index", events.Number(float64(m.Index))).With("wrote", events.List(wrote...)))
}

// IsTakenOver reports whether an attribute is as a person has set it, or dropped it.
func (e *Entity) IsTakenOver(slot events.Slot) bool {
	cell := e.layer(&slot, "")
	if cell == nil {
		cell = e.Formula(slot)
	}
	return cell != nil && cell.Source == "" && !slices.Contains(e.Maker(slot.Alternative).Wrote, AttributePath(&slot))
}

func (e *Entity) byHand(parts []string, a events.Alternative) events.Value {
	if len(parts) > 0 {
		slot, ok := AttributeAt(parts)
		if slot.Alternative = a; ok && e.IsTakenOver(slot) {
			return events.List(e.Value(slot))
		}
	}
	return events.Value{}
}

// takeOver makes attributes a person's own, so that running their technology again leaves them alone.
// One that was there before and is no longer leaves a null in its place.
func (d *Draft) takeOver(before *Entity, component events.Slot, names []string) {
	id, m := before.id, before.Maker(component.Alternative)
	if m.Technology == "" {
		return
	}
	for _, name := range names {
		slot := attributeOf(component, name)
		if e := d.Entity(id); before.Cell(slot) != nil && e.Cell(slot) == nil && e.Formula(slot) == nil {
			d.set(id, slot, events.Value{})
		}
		m.Wrote = slices.DeleteFunc(m.Wrote, func(path Path) bool { return path == AttributePath(&slot) })
	}
	d.SetMaker(id, component.Alternative, m)
}

// A Precedent is the case that an entity's design was adapted from.
type Precedent struct {
	Project string `json:"project"`
	Entity  string `json:"entity"`
	Seq     uint64 `json:"seq"` // the act that committed the case
}

var caseSlot = events.Slot{Aspect: events.AspectCase}

// Precedent returns the case last reused for the entity, and the act that reused it, or 0.
func (e *Entity) Precedent() (Precedent, uint64) {
	cell := e.Cell(caseSlot)
	if cell == nil {
		return Precedent{}, 0
	}
	return Precedent{cell.Value.Field("project").Text(), cell.Value.Field("entity").Text(), uint64(cell.Value.Field("seq").Number())}, cell.Origin
}

// SetPrecedent records that this act adapts a case for an entity.
func (d *Draft) SetPrecedent(id string, p Precedent) {
	v := textRecord(map[string]string{"project": p.Project, "entity": p.Entity}).With("seq", events.Number(float64(p.Seq)))
	d.record(events.Fact{Entity: id, Slot: caseSlot, Value: v})
}

// LeftOut returns what was pruned or stripped from the case that was last reused for the entity.
func (e *Entity) LeftOut() (remarks []Remark) {
	for _, item := range e.Value(caseSlot).Field("left_out").Items() {
		remarks = append(remarks, Remark{Entity: e.id, Outcome: item.Field("outcome").Text(), What: item.Field("what").Text(), Detail: item.Field("detail").Text()})
	}
	return remarks
}

// LeaveOut adds to what was pruned or stripped from the case that this act adapts for an entity.
func (d *Draft) LeaveOut(r Remark) {
	cell := d.Entity(r.Entity).Cell(caseSlot)
	if cell == nil || cell.Seq != d.seq {
		return
	}
	item := textRecord(map[string]string{"outcome": r.Outcome, "what": r.What, "detail": r.Detail})
	items := append(slices.Clip(cell.Value.Field("left_out").Items()), item)
	d.set(r.Entity, caseSlot, cell.Value.With("left_out", events.List(items...)))
}
