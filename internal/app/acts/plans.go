package acts

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/policies/layouts"
)

func (p *Point) vec() *geometry.Vec {
	if p == nil {
		return nil
	}
	return &p.Vec
}

func (l *Length) or(usual float64) float64 {
	if l == nil {
		return usual
	}
	return float64(*l)
}

// doubt warns of a length that is more likely meant in millimetres.
func (l *Length) doubt(d *engine.Decision, name string, most float64) {
	if l.or(0) > most {
		d.Warnf("the %s is %g m, since a bare number is in metres: give a unit if you mean another", name, l.or(0))
	}
}

type level struct {
	newEntity
	Elevation *Length  `json:"elevation,omitempty" doc:"of its floor; 0 by default"`
	Height    *Length  `json:"height,omitempty" doc:"of its walls; 3 m by default"`
	Gap       *Length  `json:"gap,omitempty" doc:"where rooms are drawn by their faces: how far apart they may be, and be adjacent"`
	In        []string `json:"in,omitempty" about:"entity" doc:"the wholes that it is part of"`
}

func (a *level) Decide(_ context.Context, d *engine.Decision) (err error) {
	if !d.Entity(a.Entity).Exists() {
		if err := d.Create(a.Entity, "", nil); err != nil {
			return err
		}
	}
	a.Height.doubt(d, "height", 100)
	was := d.Entity(a.Entity).Element()
	return cmp.Or(
		layouts.SetLevel(d.Draft, a.Entity, a.Elevation.or(was.Base), a.Height.or(cmp.Or(was.Height, layouts.UsualHeight)), a.Gap.or(was.Gap)),
		(&dressing{a.Name, a.Classes}).dress(d, a.Entity), addTo(d, a.Entity, a.In),
	)
}

// onLevel says which plan an act is in.
type onLevel struct {
	Level       string `json:"level,omitempty" about:"entity" doc:"the level; needed where there are several"`
	Alternative string `json:"alternative,omitempty" about:"alternative" doc:"a layout of it, by default that of the current design"`
}

func (o *onLevel) id(d *engine.Decision) (string, error) {
	if o.Level != "" {
		e, err := d.Find(o.Level)
		if err != nil {
			return "", err
		}
		return e.ID(), nil
	}
	var ids []string
	for _, level := range d.Levels() {
		ids = append(ids, level.ID)
	}
	if len(ids) == 1 {
		return ids[0], nil
	}
	return "", fault.Refuse("%s needs level: one that the act level has made%s", d.Request.Kind, suggest.Choice("", ids))
}

// open refuses points that are off the level, since [4,5,3] is more likely meant as [4.5, 3].
func (o *onLevel) open(d *engine.Decision, points ...*Point) (*layouts.Drawer, error) {
	id, err := o.id(d)
	if err != nil {
		return nil, err
	}
	for _, p := range points {
		if p != nil && p.Vec[2] != 0 && math.Abs(p.Vec[2]-d.Entity(id).Element().Base) > geometry.Tolerance {
			return nil, fault.Refuse("the point %s is not on level %s: give x and y alone, with a point for decimals", p.Vec, id)
		}
	}
	a, err := d.Entity(id).Find(aggregates.Address{Name: o.Alternative})
	if err != nil {
		return nil, err
	}
	return layouts.Open(d.Draft, id, a)
}

// A dressing is what people call an element.
type dressing struct {
	Name    string   `json:"name,omitempty" doc:"its name"`
	Classes []string `json:"classes,omitempty" doc:"its classes"`
}

func (s *dressing) dress(d *engine.Decision, id string) error {
	if s.Name != "" {
		if err := d.Rename(id, s.Name); err != nil {
			return err
		}
	}
	return d.Classify(id, s.Classes, nil)
}

type wall struct {
	Entity string `json:"entity,omitempty" form:"arg" doc:"its id; where it is split, the other stretches are numbered from this"`
	onLevel
	From      *Point  `json:"from,omitempty" doc:"where its centre line starts: [x, y]"`
	Via       []Point `json:"via,omitempty" doc:"corners on the way, each of which starts another wall"`
	To        *Point  `json:"to,omitempty" doc:"where it ends"`
	Virtual   *bool   `json:"virtual,omitempty" doc:"it only parts two spaces, and is open; of a wall that exists, give this alone"`
	Thickness *Length `json:"thickness,omitempty" doc:"its thickness"`
	dressing
}

// maxCorners bounds the walls that one act draws.
const maxCorners = 1000

func (a *wall) Decide(_ context.Context, d *engine.Decision) error {
	if el := d.Entity(a.Entity).Element(); el.Role == aggregates.RoleWall && a.From == nil && a.To == nil && a.Virtual != nil {
		return layouts.SetVirtual(d.Draft, el, *a.Virtual)
	}
	if a.From == nil || a.To == nil || len(a.Via) > maxCorners {
		return fault.Refuse("wall needs from and to, each a point such as [6, 0], and has at most %d corners between", maxCorners)
	}
	if a.Thickness.or(1) <= 0 {
		return fault.Refuse("a wall needs a thickness above zero; one that only parts two spaces is virtual")
	}
	a.Thickness.doubt(d, "thickness", 5)
	dr, err := a.open(d, a.From, a.To)
	if err != nil {
		return err
	}
	through := []geometry.Vec{a.From.Vec}
	for _, p := range append(slices.Clip(a.Via), *a.To) {
		through = append(through, p.Vec)
	}
	d.Lead(a.Entity)
	return dr.Draw(a.Entity, through, a.Virtual != nil && *a.Virtual, func(id string) error {
		if err := a.dress(d, id); err != nil || a.Thickness == nil {
			return err
		}
		return d.SetComponent(id, aggregates.Component{Unit: events.Design, Name: "wall", Values: map[string]events.Value{"thickness": aggregates.MeasureValue(float64(*a.Thickness), 1)}})
	})
}

type space struct {
	onLevel
	At *Point `json:"at,omitempty" form:"arg,required" doc:"a point within it"`
	dressing
}

func (a *space) Decide(_ context.Context, d *engine.Decision) error {
	dr, err := a.open(d)
	if err != nil {
		return err
	}
	id, err := dr.SpaceAt(a.At.Vec)
	if err != nil {
		return err
	}
	d.Lead(id)
	return a.dress(d, id)
}

type opening struct {
	Entity string `json:"entity,omitempty" form:"arg" doc:"its id; one that exists is changed"`
	onLevel
	Kind   string  `json:"kind,omitempty" doc:"door, window, passage or balcony-door"`
	At     *Point  `json:"at,omitempty" doc:"its middle, on a wall"`
	Width  *Length `json:"width,omitempty" doc:"its width"`
	Height *Length `json:"height,omitempty" doc:"its height"`
	Sill   *Length `json:"sill,omitempty" doc:"how far above the floor it starts"`
	Hinge  *Point  `json:"hinge,omitempty" doc:"a point on the side of a door's hinge"`
	Into   *Point  `json:"into,omitempty" doc:"a point on the side that it opens to; by default the larger room"`
	dressing
}

func (a *opening) Decide(_ context.Context, d *engine.Decision) error {
	where := a.onLevel
	if el := d.Entity(a.Entity).Element(); el.Role == aggregates.RoleOpening && where == (onLevel{}) {
		where = onLevel{el.Level, el.In.Name()}
	}
	dr, err := where.open(d)
	if err != nil {
		return err
	}
	o := layouts.Opening{
		ID: a.Entity, Kind: strings.ToLower(a.Kind), At: a.At.vec(), Width: a.Width.or(0), Height: a.Height.or(0), Sill: (*float64)(a.Sill), Hinge: a.Hinge.vec(), Into: a.Into.vec(),
	}
	if a.Width != nil && o.Width <= 0 {
		return fault.Refuse("an opening needs a width above zero")
	}
	if o.ID == "" {
		o.ID = dr.NewID(cmp.Or(o.Kind, "opening"))
	}
	d.Lead(o.ID)
	if err := dr.Open(o); err != nil {
		return err
	}
	return a.dress(d, o.ID)
}

type column struct {
	Entity string `json:"entity,omitempty" form:"arg" doc:"its id"`
	onLevel
	At *Point `json:"at,omitempty" form:"required" doc:"where it stands; at a vertex it moves with that"`
	dressing
}

func (a *column) Decide(_ context.Context, d *engine.Decision) error {
	dr, err := a.open(d, a.At)
	if err != nil {
		return err
	}
	id := cmp.Or(a.Entity, dr.NewID("column"))
	if err := dr.AddColumn(id, a.At.Vec); err != nil {
		return err
	}
	return a.dress(d, id)
}

type stair struct {
	Entity string `json:"entity,omitempty" form:"arg" doc:"its id"`
	onLevel
	At      *Point `json:"at,omitempty" form:"required" doc:"its foot, within a space"`
	To      string `json:"to,omitempty" form:"required" about:"entity" doc:"the level that it leads to"`
	Arrives *Point `json:"arrives,omitempty" doc:"its head, by default straight above"`
	dressing
}

func (a *stair) Decide(_ context.Context, d *engine.Decision) error {
	dr, err := a.open(d)
	if err != nil {
		return err
	}
	to, err := d.Find(a.To)
	if err != nil {
		return err
	}
	id := cmp.Or(a.Entity, dr.NewID("stair"))
	if err := dr.AddStair(id, a.At.Vec, to.ID(), cmp.Or(a.Arrives, a.At).Vec); err != nil {
		return err
	}
	return a.dress(d, id)
}

type move struct {
	Entity string `json:"entity,omitempty" form:"arg,required" unless:"vertex" about:"entity" doc:"a wall, an opening, a column or a stair"`
	Vertex *Point `json:"vertex,omitempty" doc:"instead, the corner at this point"`
	onLevel
	By    *Point `json:"by,omitempty" form:"required" doc:"how far: [x, y]"`
	Alone bool   `json:"alone,omitempty" doc:"move this stretch of a wall, and not all that was drawn with it"`
}

func (a *move) Decide(_ context.Context, d *engine.Decision) error {
	if a.Vertex != nil && a.Entity == "" {
		dr, err := a.open(d)
		if err != nil {
			return err
		}
		return dr.MoveVertex(a.Vertex.Vec, a.By.Vec)
	}
	id, err := d.Subject(a.Entity)
	if err != nil {
		return err
	}
	el := d.Entity(id).Element()
	el.ID = id
	return layouts.Move(d.Draft, el, a.By.Vec, a.Alone)
}

type layout struct {
	Level       string `json:"level,omitempty" form:"arg,required" about:"entity" doc:"the level"`
	Alternative string `json:"alternative,omitempty" form:"arg" doc:"a new answer to its decision layout; the first takes over, and commits, the plan that it has"`
	From        string `json:"from,omitempty" doc:"a layout of it, or another level, whose plan is copied"`
}

func (a *layout) Decide(_ context.Context, d *engine.Decision) error {
	id, err := d.Subject(a.Level)
	if err != nil {
		return err
	}
	if a.Alternative+a.From == "" {
		return fault.Refuse("layout needs alternative, or from")
	}
	if a.Alternative != "" {
		key := events.Alternative("").Child("layout", a.Alternative)
		if err := cmp.Or(d.Propose(id, "", "layout", a.Alternative), d.Explore(id, key, false)); err != nil {
			return err
		}
		if a.From == "" {
			moved, err := layouts.Enclose(d.Draft, id, key)
			if moved {
				d.Choose(id, key)
			}
			return err
		}
	}
	source := onLevel{Level: a.From}
	if _, err := d.Entity(id).Find(aggregates.Address{Name: a.From}); err == nil {
		source = onLevel{id, a.From}
	}
	from, errFrom := source.open(d)
	to, errTo := (&onLevel{id, a.Alternative}).open(d)
	if err := cmp.Or(errFrom, errTo); err != nil {
		return err
	}
	return to.Copy(from, strings.TrimSuffix(id+"."+a.Alternative, "."))
}
