package questions

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/reading"
	"github.com/pentimento/pentimento/projections/design"
)

type topology struct {
	A string `json:"a" form:"arg,required" about:"entity" doc:"an entity"`
	B string `json:"b" form:"arg,required" about:"entity" doc:"another"`
	ask.When
	Gap *acts.Length `json:"gap" doc:"how far apart they may be and be next to each other; 0.5 m by default"`
}

// A Topology is how one entity stands to another.
type Topology struct {
	cells.Topology
	Above       bool `json:"above"`
	Below       bool `json:"below"`
	Supports    bool `json:"supports"`
	SupportedBy bool `json:"supported_by"`
	NextTo      bool `json:"next_to"`
	Rough       bool `json:"rough,omitempty"` // one of them is stood in for by the box round it

	a, b string
}

func shapeOf(m *ask.Moment, address string) (shape cells.Shape, rough bool, err error) {
	e, err := m.Find(address)
	if err != nil {
		return nil, false, err
	}
	if shape := e.Shape(""); shape != nil {
		meshed, _ := e.Meshed()
		return shape, meshed.Rough, nil
	}
	return nil, false, fault.New(fault.NotFound, "%s has no shape in this state: give it one with place", e.ID())
}

func (q *topology) answer(ctx context.Context, s *ask.Scope) (*Topology, error) {
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	a, roughA, errA := shapeOf(m, q.A)
	b, roughB, errB := shapeOf(m, q.B)
	if err := cmp.Or(errA, errB); err != nil {
		return nil, err
	}
	t := &Topology{Above: cells.Above(a, b), Below: cells.Above(b, a), Supports: cells.Supports(a, b), SupportedBy: cells.Supports(b, a), Rough: roughA || roughB, a: q.A, b: q.B}
	t.Topology, errA = cells.Relate(a, b)
	t.NextTo, errB = cells.NextTo(a, b, max(0, float64(*cmp.Or(q.Gap, new(acts.Length(reading.UsualGap))))))
	return t, cmp.Or(errA, errB)
}

// Text says it in a sentence or two.
func (t *Topology) Text(p *page.Page) {
	verb := cmp.Or(map[cells.Relation]string{cells.Disjoint: "is disjoint from", cells.Within: "is within"}[t.Relation], string(t.Relation))
	if t.Relation == cells.Disjoint {
		p.Linef("%s %s %s.", t.a, verb, t.b)
	} else {
		p.Linef("%s %s %s: they share %s.", t.a, verb, t.b, words.Measure(t.Dimension, t.Measure))
	}
	for _, also := range [...]struct {
		holds bool
		words string
	}{{t.Above, "is above"}, {t.Below, "is below"}, {t.Supports, "supports"}, {t.SupportedBy, "rests on"}, {t.NextTo, "is next to"}} {
		if also.holds {
			p.Linef("It %s it.", also.words)
		}
	}
	if t.Rough {
		p.Linef("This is approximate: an intricate shape is taken as the box round it.")
	}
}

type pickCells struct {
	acts.Selection
	ask.When
}

// A Placed is an entity with the measures of its shape.
type Placed struct {
	design.Label
	Dimension  int             `json:"dimension"`
	Measure    float64         `json:"measure"`
	Box        [2]geometry.Vec `json:"box"`
	Unmeasured bool            `json:"unmeasured,omitempty"` // its mesh gives no measure, so Measure is 0
}

// Selected are entities, ordered by id.
type Selected []Placed

func (q *pickCells) answer(ctx context.Context, s *ask.Scope) (Selected, error) {
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	picked, err := q.Of(m.State)
	if err != nil {
		return nil, err
	}
	reader := &reading.Reader{State: &m.State, Unlisted: true}
	selected := make(Selected, len(picked))
	for i, e := range picked {
		shape := e.Shape("")
		measure, ok, err := measureOf(reader, e, shape)
		if err != nil {
			return nil, err
		}
		selected[i] = Placed{design.LabelOf(e), shape.Dim(), measure, [2]geometry.Vec{shape.Box().Min, shape.Box().Max}, !ok}
	}
	if lack := reader.Unmeasured(); lack != nil {
		s.Warn(lack.Error())
	}
	return selected, nil
}

// measureOf measures an imported entity by its mesh, since the pieces that stand for it are uncut, and may be only a box.
func measureOf(reader *reading.Reader, e *aggregates.Entity, shape cells.Shape) (measure float64, ok bool, err error) {
	if _, imported := e.Meshed(); !imported || shape.Dim() < 1 {
		return geometry.Tidy(shape.Measure()), true, nil
	}
	reader.Budget = expression.NewBudget()
	t, err := reader.Entity(e.ID(), "").Quantity(reading.QuantityNames()[shape.Dim()-1])
	return t.Value.Number(), !t.Value.IsNull(), err
}

// Text lists them.
func (s Selected) Text(p *page.Page) {
	if len(s) == 0 {
		p.Linef("Nothing fits.")
	}
	var rows [][]string
	for _, e := range s {
		measure := words.Measure(e.Dimension, e.Measure)
		if e.Unmeasured {
			measure = "not measured"
		}
		rows = append(rows, []string{words.Called(e.Label), measure, fmt.Sprintf("%s to %s", e.Box[0], e.Box[1])})
	}
	p.Table(rows)
}

type listPlanes struct{ ask.When }

// A Grid is the reference planes, by name.
type Grid map[string]events.Value

func (q *listPlanes) answer(ctx context.Context, s *ask.Scope) (Grid, error) {
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	grid := Grid{}
	for cell := range m.Planes() {
		grid[cell.Name] = cell.Value
	}
	return grid, nil
}

// Text lists the planes.
func (g Grid) Text(p *page.Page) {
	var rows [][]string
	for _, name := range slices.Sorted(maps.Keys(g)) {
		text, _ := words.Inline(g[name])
		rows = append(rows, []string{name, strings.Trim(text, "{}")})
	}
	p.Table(rows)
}
