package changereport

import (
	"cmp"
	"fmt"
	"html/template"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model/roles"
	"github.com/pentimento/pentimento/internal/render/drawing"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/scene"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/spaces"
)

// The limits of a page's drawings.
const (
	maxPlans     = 60
	maxMarks     = 5000   // on one plan, and as many outlines of what has not changed
	maxPageMarks = 20_000 // on all
	maxInLevel   = 20_000 // elements of a storey whose plan is drawn in full
)

// An Illustrator reads the shapes that plans are drawn from.
type Illustrator struct {
	// Mesh returns nil for an entity that has none.
	Mesh   func(d *design.Design, e *aggregates.Entity) (*meshes.Mesh, meshes.Placement, error)
	Levels func(d *design.Design, layouts []aggregates.Layout) ([]*drawing.Level, error)
}

// A plan is the drawing of one storey, with the changes of all disciplines.
type plan struct {
	Anchor, Name string
	Drawing      template.HTML
	Caveats      []string

	storey string
	lines  []*ElementLine
}

// A planner decides which plan each element is marked on, and draws them.
type planner struct {
	*comparison
	by      Illustrator
	storeys []scene.Storey // of both states, from the lowest
	plans   []*plan

	unplaced, beyondLimit, marks int
}

// drawPlans gives each storey's section the plans that it is the first to need, and returns what a reader must know of them.
func (r *Report) drawPlans(by Illustrator) (notes []string, err error) {
	c := r.compared
	p := &planner{comparison: c, by: by, storeys: scene.Storeys(c.after.Design, c.after.members)}
	if len(p.storeys) == 0 {
		p.storeys = scene.Storeys(c.before.Design, c.before.members)
	}
	for _, s := range r.sections {
		for _, storey := range s.Storeys {
			first := len(p.plans)
			for _, e := range storey.entries() {
				for _, l := range e.Lines {
					on := p.place(l)
					e.Plan = cmp.Or(e.Plan, on)
					if slices.Contains(p.plans[:first], on) && !slices.Contains(storey.Earlier, on) {
						storey.Earlier = append(storey.Earlier, on)
					}
				}
			}
			storey.Plans = slices.Clone(p.plans[first:])
		}
	}
	for _, plan := range p.plans {
		if err := p.draw(plan); err != nil {
			return nil, err
		}
	}
	if p.unplaced > 0 {
		notes = append(notes, fmt.Sprintf("On no plan, for lack of a shape or a place: %s.", page.Count(p.unplaced, "element")))
	}
	if p.beyondLimit > 0 {
		notes = append(notes, fmt.Sprintf("On no plan, for lack of room: %s. A page holds %d plans, with %d marks on each and %d in all.", page.Count(p.beyondLimit, "element"), maxPlans, maxMarks, maxPageMarks))
	}
	return notes, nil
}

// place puts a line on its plan, and returns that, or nil.
func (p *planner) place(l *ElementLine) *plan {
	s := p.after
	if l.is(removed) {
		s = p.before
	}
	e := s.Entity(l.Entity)
	if undrawn.HasAny(s.Lineage(e.Classes()...)) {
		return nil
	}
	box, isPlaced := s.extent(e)
	if !isPlaced {
		p.unplaced++
		return nil
	}
	if _, hasOwn := words.BoxOf(e); !hasOwn && (l.is(added) || l.is(removed)) {
		return nil // its parts have come or gone with it, and are marked
	}
	storey := p.storeyFor(box, l.storeyID, l.Storey)
	i := slices.IndexFunc(p.plans, func(plan *plan) bool { return plan.storey == storey.ID })
	if p.marks == maxPageMarks || i < 0 && len(p.plans) == maxPlans || i >= 0 && len(p.plans[i].lines) == maxMarks {
		p.beyondLimit++
		return nil
	}
	if i < 0 {
		i = len(p.plans)
		p.plans = append(p.plans, &plan{Anchor: fmt.Sprint("plan-", i+1), Name: storey.Name, storey: storey.ID})
	}
	p.marks++
	p.plans[i].lines = append(p.plans[i].lines, l)
	return p.plans[i]
}

// extent returns the box round an entity or, if it has no shape of its own, round its parts.
func (s *side) extent(e *aggregates.Entity) (geometry.Box, bool) {
	if box, ok := e.Box(""); ok {
		return box, true
	}
	var corners []geometry.Vec
	for _, part := range spaces.Contents(s.State, e.ID()) {
		if box, ok := part.Box(""); ok {
			corners = append(corners, box.Min, box.Max)
		}
	}
	if len(corners) == 0 {
		return words.BoxOf(e)
	}
	return geometry.BoxOf(corners...), true
}

// undrawn are the classes that hold or describe a plan, and are not on it.
var undrawn = slices.Concat(roles.Setting, roles.Storeys, roles.Annotations, roles.Classes{"IfcGroup", "site", "building", "system", "decomposition"})

// storeyFor returns the storey that lists an entity or, if none does, the one at whose height it is.
func (p *planner) storeyFor(box geometry.Box, listedID, listedName string) scene.Storey {
	if listedID != "" {
		return scene.Storey{ID: listedID, Name: listedName}
	}
	if len(p.storeys) == 0 {
		return scene.Storey{Name: "The whole design"}
	}
	const floorDepth = 0.01
	found := p.storeys[0]
	for _, storey := range p.storeys {
		if storey.Elevation <= box.Min[2]+floorDepth {
			found = storey
		}
	}
	if storey := p.sideWith(found.ID).Entity(found.ID); storey.Exists() {
		found.Name = words.ElementOf(p.sideWith(found.ID).State, storey).Storey
	}
	return found
}

func (p *planner) draw(plan *plan) error {
	marked := &drawing.MarkedPlan{Title: "Plan of " + plan.Name}
	for _, l := range plan.lines {
		mark, err := p.mark(l)
		if err != nil {
			return err
		}
		marked.Marks = append(marked.Marks, mark)
	}
	if err := p.background(plan, marked); err != nil {
		return err
	}
	var drawn strings.Builder
	unnumbered, err := marked.Write(&drawn)
	if unnumbered > 0 {
		plan.Caveats = append(plan.Caveats, fmt.Sprintf("There was no room for %d of the numbers.", unnumbered))
	}
	plan.Drawing = template.HTML(drawn.String()) // package svg has escaped all its text
	return err
}

func (p *planner) mark(l *ElementLine) (m drawing.Mark, err error) {
	m = drawing.Mark{Number: l.Number, Title: l.called.short, Anchor: lineAnchor(l.Number), Moved: l.is(moved)}
	if !l.is(added) {
		m.Was, err = p.outline(p.before, l.Entity)
	}
	if !l.is(removed) && err == nil {
		m.Is, err = p.outline(p.after, l.Entity)
	}
	if m.Was == nil && !l.is(added) { // it has only now got a place
		m.Was = m.Is
	}
	return m, err
}

func (p *planner) outline(s *side, id string) (drawing.Outline, error) {
	e := s.Entity(id)
	mesh, at, err := p.by.Mesh(s.Design, e)
	if err != nil {
		return nil, err
	}
	if mesh != nil && len(mesh.Points) > 0 {
		role := scene.Role(s.Design, e)
		return drawing.OutlineOf(mesh, at, role.IsSolid() || role == roles.Space), nil
	}
	if box, ok := s.extent(e); ok {
		return drawing.OutlineOfBox(box), nil
	}
	return nil, nil
}

// background is the storey's plan. Where that has no walls or rooms, as in a frame or a roof, or is too large, it is the outlines of what else is there.
func (p *planner) background(plan *plan, marked *drawing.MarkedPlan) error {
	s := p.sideWith(plan.storey)
	storey := s.Entity(plan.storey)
	hasPlan := spaces.IsStorey(storey) || storey.Element().Role == aggregates.RoleLevel
	if hasPlan && len(spaces.Contents(s.State, plan.storey)) <= maxInLevel {
		levels, err := p.by.Levels(s.Design, spaces.Beneath(s.State, storey, ""))
		if err != nil {
			return err
		}
		if len(levels) > 0 && len(levels[0].Rooms)+len(levels[0].Walls) > 0 {
			marked.Level = levels[0]
			return nil
		}
	}
	isMarked := map[string]bool{}
	for _, l := range plan.lines {
		isMarked[l.Entity] = true
	}
	for _, e := range s.members {
		box, hasShape := e.Box("")
		if !hasShape || isMarked[e.ID()] || !s.isCounted(e) || !scene.Role(s.Design, e).IsBuilt() {
			continue
		}
		element := words.ElementOf(s.State, e)
		if p.storeyFor(box, element.StoreyID, element.Storey).ID != plan.storey {
			continue
		}
		if len(marked.Context) == maxMarks {
			plan.Caveats = append(plan.Caveats, fmt.Sprintf("Only %d of the unchanged elements are drawn.", maxMarks))
			break
		}
		outline, err := p.outline(s, e.ID())
		if err != nil {
			return err
		}
		marked.Context = append(marked.Context, outline)
	}
	return nil
}
