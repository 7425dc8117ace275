package reading

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// related leaves out what would not be in the design if the entity itself were.
func (e *Entity) related(way, relation string) []*Entity {
	design := e.designWith(e)
	return e.entities(slices.DeleteFunc(e.texts(e.ID, "", way, relation), func(id string) bool { return !design.has(id) }))
}

// A supposedDesign is the current design, but with the alternatives that hold one entity taken as committed.
// It reads no farther up than it must, since all that it reads becomes grounds.
type supposedDesign struct {
	*Reader
	top     *Entity                       // the highest of that entity's wholes so far, or nil if there is no higher
	holders map[string]events.Alternative // by whole
	known   map[string]bool
}

// designWith supposes that an entity is in the design. For nil it returns the current design.
func (r *Reader) designWith(e *Entity) *supposedDesign {
	return &supposedDesign{Reader: r, top: e, holders: map[string]events.Alternative{}, known: map[string]bool{}}
}

// holderIn returns the alternative by which a whole holds the entity, if it is one of its wholes.
// The way up ends where it forks.
func (d *supposedDesign) holderIn(whole string) (events.Alternative, bool) {
	for {
		holder, found := d.holders[whole]
		if found || d.top == nil {
			return holder, found
		}
		wholes := d.top.Wholes()
		d.top = nil
		if len(wholes) != 1 {
			continue
		}
		if _, seen := d.holders[wholes[0].ID]; !seen {
			d.top = wholes[0]
			d.holders[d.top.ID] = d.top.As
		}
	}
}

func (d *supposedDesign) has(id string) bool {
	if answer, ok := d.known[id]; ok {
		return answer
	}
	d.known[id] = false // ends the search if a foreign log holds a cycle
	wholes := d.Entity(id, "").Wholes()
	d.known[id] = len(wholes) == 0 || slices.ContainsFunc(wholes, d.holds)
	return d.known[id]
}

// holds reports whether the design has a whole, and the alternative of it that holds a part.
func (d *supposedDesign) holds(whole *Entity) bool {
	supposed, isAbove := d.holderIn(whole.ID)
	reading := aggregates.Reading{Entity: whole.ID, As: supposed, Path: aggregates.PathOf(aggregates.PathHolds, string(whole.As))}
	isHeld := whole.As == "" || whole.As == supposed || d.Read(reading).Bool()
	return isHeld && (isAbove || d.has(whole.ID))
}
