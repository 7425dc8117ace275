package technology

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/model/figure"
)

// run makes an alternative hold what its technology gives now, and opens the decisions beneath it.
// If it has run before, it reports each difference, and says whether there was any.
func (d *Designer) run(t *team) (changed bool, err error) {
	id, a := t.self.ID, t.self.As
	p, err := t.plan()
	if reason, other := reasonIn(err); reason != "" {
		return false, unfinishable{fault.Refuse("%w", t.blame(err))}
	} else if other != nil {
		return false, t.blame(other)
	}
	was := d.Entity(id).Maker(a)
	w := &writer{Designer: d, technology: t.Name, again: was.Technology != "", relearnt: d.isRelearnt(id, a)}
	maker := aggregates.Maker{Technology: t.Name}
	if maker.Wrote, err = w.write(id, a, p.outputs); err != nil {
		return false, t.blame(err)
	}
	made, parts, err := w.makeParts(id, a, p.kinds)
	if err != nil {
		return false, t.blame(err)
	}
	maker.Wrote = append(maker.Wrote, made...)
	d.SetMaker(id, a, maker)
	if d.lags(t) {
		maker.Kept = true
		d.SetMaker(id, a, maker)
	}
	d.Rest(id, aggregates.GroundsOf(a), d.groundsOf(t, false))
	if err := d.settle(); err != nil {
		return false, err
	}
	for _, part := range parts {
		if err := d.open(part); err != nil {
			return false, err
		}
	}
	return w.changed, d.layOut(id, a, t.Name)
}

// isRelearnt reports whether an alternative's technology has been learnt anew since it ran.
func (d *Designer) isRelearnt(id string, a events.Alternative) bool {
	version := aggregates.Reading{Path: aggregates.PathOf(string(aggregates.KindTechnology), a.Name())}
	for reading, then := range d.Entity(id).Cell(aggregates.GroundsOf(a)).Grounds() {
		if reading == version {
			return !then.Equal(d.Read(version))
		}
	}
	return false
}

// A writer records one run of a technology.
type writer struct {
	*Designer
	technology string
	again      bool // it has run here before
	relearnt   bool // and by another definition
	changed    bool
}

func (w *writer) differs(id, what, detail string) {
	if w.again {
		w.changed = true
		w.remark(id, Changed, what, detail)
	}
}

// write replaces what the technology wrote before in an alternative, or in a part
// itself. It leaves what a person has set there, and returns the paths that are its own.
func (w *writer) write(id string, a events.Alternative, outputs []output) (wrote []aggregates.Path, err error) {
	e := w.Entity(id)
	var changes []output
	for _, out := range outputs {
		if e.IsTakenOver(out.slot) {
			if !e.Value(out.slot).Equal(out.value) {
				w.remark(id, Kept, out.slot.Path(), "it is as a person left it; "+w.technology+" gives "+figure.Text(out.value))
			}
			continue
		}
		wrote = append(wrote, aggregates.AttributePath(&out.slot))
		if cell := e.Cell(out.slot); cell == nil || cell.Source != "" || !cell.Value.Equal(out.value) {
			changes = append(changes, out)
		}
	}
	for _, path := range e.Maker(a).Wrote {
		if slot, ok := aggregates.AttributeAt(path.Parts()); ok && !slices.Contains(wrote, path) {
			slot.Alternative = a
			changes = append(changes, output{slot: slot})
		}
	}
	for rest := changes; len(rest) > 0; {
		component := aggregates.ComponentAt(rest[0].slot)
		component.Technology = w.technology
		for ; len(rest) > 0 && aggregates.ComponentOf(&rest[0].slot) == component.Slot(); rest = rest[1:] {
			component.Values[rest[0].slot.Name] = rest[0].value
		}
		if err := w.SetComponent(id, component); err != nil {
			return nil, err
		}
	}
	for _, out := range changes {
		if aggregates.IsShape(&out.slot, aggregates.ShapeExtent) && e.Maker("").Technology != "" {
			w.differs(id, "design.shape", "placed anew")
		} else if was, is := e.Value(out.slot), w.Entity(id).Value(out.slot); (a != "" || e.Maker("").Technology != "") && !was.Equal(is) {
			w.differs(id, out.slot.Path(), change(was, is))
		}
	}
	return wrote, nil
}
