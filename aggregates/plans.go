package aggregates

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"
	"strconv"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/plans"
)

// A Layout is one floor plan: that which a level holds directly, or in an alternative.
type Layout struct {
	Level string
	In    events.Alternative
}

// A Role is what an entity is in a plan. The names are stored.
type Role string

// The roles.
const (
	RoleLevel   Role = "level"
	RoleWall    Role = "wall"
	RoleSurface Role = "surface"
	RoleSpace   Role = "space"
	RoleOpening Role = "opening"
	RoleColumn  Role = "column"
	RoleStair   Role = "stair"
)

// An Element is an entity's place in a plan. Its role says which fields it uses.
type Element struct {
	Role Role
	Layout
	plans.Wall // of an opening, its jambs with that of the hinge first; of a column, its point twice; of a stair, its foot and its head

	Kind   string  // of an opening
	Swing  float64 // of a door: 1 if it opens to the left of the way from its hinge, -1 to the right
	Base   float64 // a level's elevation, or an opening's sill
	Height float64
	Gap    float64 // of a level: how far apart rooms may be drawn, and be neighbours
	To     string  // the level that a stair leads to, or the wall that an opening is in
}

var elementSlot = events.Slot{Aspect: events.AspectPlan}

// Element returns the entity's place in a plan. If it has none, the Role is "".
func (e *Entity) Element() Element { return elementOf(e.id, e.Value(elementSlot)) }

func elementOf(id string, v events.Value) Element {
	if v.IsNull() {
		return Element{}
	}
	text := func(name string) string { return v.Field(name).Text() }
	return Element{
		Role(text("role")), Layout{text("level"), events.Alternative(text("in"))},
		plans.Wall{ID: id, Ends: [2]geometry.Vec{VecOf(v.Field("from")), VecOf(v.Field("to"))}, Sides: [2]string{text("left"), text("right")}, Run: text("run"), Virtual: v.Field("virtual").Bool()},
		text("kind"), v.Field("swing").Number(), v.Field("base").Number(), v.Field("height").Number(), v.Field("gap").Number(), text("other"),
	}
}

func (el *Element) value() events.Value {
	v := textRecord(map[string]string{
		"role": string(el.Role), "level": el.Level, "in": string(el.In), "left": el.Sides[0], "right": el.Sides[1], "run": el.Run, "kind": el.Kind, "other": el.To,
	})
	for name, f := range map[string]float64{"swing": el.Swing, "base": el.Base, "height": el.Height, "gap": el.Gap} {
		if f != 0 {
			v = v.With(name, events.Number(f))
		}
	}
	if el.Virtual {
		v = v.With("virtual", yes)
	}
	for i, name := range [...]string{"from", "to"} {
		if el.hasPlace() {
			v = v.With(name, events.List(events.Number(el.Ends[i][0]), events.Number(el.Ends[i][1])))
		}
	}
	return v
}

func (el *Element) hasPlace() bool {
	return el.Role != RoleLevel && el.Role != RoleSpace && el.Role != RoleSurface
}

// SetElement gives an entity its place in a plan. The zero Element takes that away.
func (d *Draft) SetElement(id string, el Element) {
	old := d.Entity(id).Element()
	if el.Role == "" {
		d.unset(id, elementSlot)
	} else {
		d.set(id, elementSlot, el.value())
	}
	if now := d.Entity(id).Element(); now != old {
		d.sign(&old)
		d.sign(&now)
	}
}

// SignatureSlot is where a level holds a text that changes whenever one of its layouts does.
func SignatureSlot(a events.Alternative) events.Slot {
	return events.Slot{Aspect: events.AspectPlan, Name: "signature", Alternative: a}
}

// sign adds an element to its layout's signature, or takes it out again.
func (d *Draft) sign(el *Element) {
	if el.Level == "" || !el.hasPlace() || !d.Entity(el.Level).Exists() {
		return
	}
	stored, _ := el.value().MarshalBinary()
	digest := events.Sum(append(stored, el.ID...))
	sum, _ := strconv.ParseUint(d.Entity(el.Level).Value(SignatureSlot(el.In)).Text(), 16, 64)
	if sum ^= binary.BigEndian.Uint64(digest[:]); sum == 0 {
		d.unset(el.Level, SignatureSlot(el.In))
	} else {
		d.set(el.Level, SignatureSlot(el.In), events.Text(strconv.FormatUint(sum, 16)))
	}
}

// Layout returns the plan that a level would have if supposed were committed, and a text that changes whenever that does.
func (e *Entity) Layout(supposed events.Alternative) (layout Layout, signature events.Value) {
	layout.Level = e.id
	for cell := range e.Cells(events.AspectPlan) {
		if cell.Name != "" && e.Holds(cell.Alternative, supposed) {
			layout.In, signature = cell.Alternative, cell.Value
		}
	}
	return layout, signature
}

// Elements are filed under their layout, and within that under each row and square of a grid that they reach.
const squareSize = 8

func squareOf(f float64) int { return int(math.Floor(f / squareSize)) }

func (l Layout) key(squares ...int) string {
	key := append(append([]byte(l.Level), 0), l.In...)
	for _, square := range squares {
		key = strconv.AppendInt(append(key, 0), int64(square), 10)
	}
	return string(key)
}

// levelsKey is what all levels are filed under.
const levelsKey = "\x00"

func (el *Element) eachKey(visit func(key string)) {
	switch el.Role {
	case RoleLevel:
		visit(levelsKey)
		return
	case RoleSurface, "":
		return
	}
	visit(el.key())
	for _, space := range el.Sides {
		if space != plans.Outside {
			visit(space)
		}
	}
	if !el.hasPlace() || !(el.Length() <= 2*plans.MaxLength) {
		return
	}
	low, high := el.Ends[0], el.Ends[1]
	if low[1] > high[1] {
		low, high = high, low
	}
	for row := squareOf(low[1]); row <= squareOf(high[1]); row++ {
		visit(el.key(row))
		west, east := low[0], high[0]
		if rise := high[1] - low[1]; rise > 0 {
			at := func(y int) float64 {
				return low[0] + (high[0]-low[0])*max(0, min(1, (float64(y*squareSize)-low[1])/rise))
			}
			west, east = at(row), at(row+1)
		}
		for column := squareOf(min(west, east)); column <= squareOf(max(west, east)); column++ {
			visit(el.key(row, column))
		}
	}
}

func (s State) elements(ids []string, role Role) (found []Element) {
	for _, id := range ids {
		if e := s.Entity(id); e.Value(elementSlot).Field("role").Text() == string(role) && e.Exists() {
			found = append(found, e.Element())
		}
	}
	return found
}

// Levels returns all levels, in the current design or not, from the lowest.
func (s State) Levels() []Element {
	levels := s.elements(s.filed(byPlan, levelsKey), RoleLevel)
	slices.SortStableFunc(levels, func(a, b Element) int { return cmp.Compare(a.Base, b.Base) })
	return levels
}

// A Plan reads one layout of a state, which may be changing. It is a [plans.Store].
type Plan struct {
	State *State
	Layout
}

// All returns the elements that have a role, ordered by id.
func (p Plan) All(role Role) []Element { return p.State.elements(p.State.filed(byPlan, p.key()), role) }

// Around returns the elements of a role that may reach a box.
func (p Plan) Around(box geometry.Box, role Role) []Element {
	var ids []string
	for row := squareOf(box.Min[1]); row <= squareOf(box.Max[1]); row++ {
		for column := squareOf(box.Min[0]); column <= squareOf(box.Max[0]) && p.State.hasFiled(byPlan, p.key(row)); column++ {
			ids = append(ids, p.State.filed(byPlan, p.key(row, column))...)
		}
	}
	slices.Sort(ids)
	return p.State.elements(slices.Compact(ids), role)
}

// Near returns the walls that may reach a box.
func (p Plan) Near(box geometry.Box) []plans.Wall { return wallsOf(p.Around(box, RoleWall)) }

// Row returns the walls that may reach a line running east.
func (p Plan) Row(y float64) []plans.Wall {
	return wallsOf(p.State.elements(p.State.filed(byPlan, p.key(squareOf(y))), RoleWall))
}

// Bounding returns the walls of a space.
func (p Plan) Bounding(space string) []plans.Wall {
	return wallsOf(p.State.elements(p.State.filed(byPlan, space), RoleWall))
}

func wallsOf(elements []Element) []plans.Wall {
	walls := make([]plans.Wall, len(elements))
	for i := range elements {
		walls[i] = elements[i].Wall
	}
	return walls
}

// Clone gives a new entity the name, the classes, and the requirements and design that people have given another directly.
func (d *Draft) Clone(from, to string) { d.CloneOf(d.Entity(from), to) }

// CloneOf is [Draft.Clone] from an entity of any state.
func (d *Draft) CloneOf(from *Entity, to string) {
	var facts []events.Fact
	for _, cell := range from.cells {
		copied := slices.Contains([]events.Aspect{events.AspectName, events.AspectClass, events.AspectComponent, events.AspectAttribute, events.AspectFormula}, cell.Aspect)
		if copied && cell.Source == "" && cell.Alternative == "" && cell.Unit != events.Evaluation {
			facts = append(facts, events.Fact{Entity: to, Slot: cell.Slot, Value: cell.Value})
		}
	}
	d.record(facts...)
}
