package acts

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/model/ifcschema"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/knowledge"
	"github.com/pentimento/pentimento/policies/reading"
	"github.com/pentimento/pentimento/policies/shapes"
)

func readerOf(d *engine.Decision) *reading.Reader {
	return &reading.Reader{State: &d.State, Budget: expression.NewBudget()}
}

type grid struct {
	Planes map[string]plane `json:"planes,omitempty" form:"rest,required" doc:"planes by name, such as {A: {x: 6 m}}; null takes one away"`
}

// maxPlanes bounds the planes that one act defines.
const maxPlanes = 10_000

func (a *grid) Decide(_ context.Context, d *engine.Decision) error {
	if len(a.Planes) > maxPlanes {
		return fault.Refuse("one act defines at most %d planes: split it", maxPlanes)
	}
	names, planes := slices.Sorted(maps.Keys(a.Planes)), map[string]events.Value{}
	for _, name := range names {
		if planes[name] = a.Planes[name].Value; strings.HasPrefix(name, "+") || strings.HasPrefix(name, "-") {
			return fault.Refuse("the plane %q begins with a sign, which would pick a side: choose another name", name)
		}
	}
	d.SetPlanes(planes)
	for _, name := range names {
		if _, _, err := readerOf(d).Facets(name); err != nil && !planes[name].IsNull() {
			return err
		}
		if err := aggregates.CheckName("a plane's name", name); err != nil {
			return err
		}
	}
	return nil
}

type place struct {
	holder
	Extent *Extent `json:"extent,omitempty" form:"arg" doc:"its primary shape, such as {at: [L1], between: [A, B, N1, N2]}"`
	Body   Values  `json:"body,omitempty" doc:"how that grows for this discipline: width, depth, diameter, thickness, align"`
}

func checkBody(body Values) error {
	sizes, alignments := []string{"width", "depth", "diameter", "thickness", "align"}, []string{"top", "centre", "bottom"}
	for _, name := range slices.Sorted(maps.Keys(body)) {
		switch given := body[name]; {
		case given == nil:
		case !slices.Contains(sizes, name):
			return fault.Refuse("a body has no %q%s", name, suggest.Choice(name, sizes))
		case given.formula != "":
		case name == "align" && !slices.Contains(append(alignments, "center"), given.value.Text()):
			return fault.Refuse("align cannot be %q%s", given.value, suggest.Choice(given.value.Text(), alignments))
		case name != "align" && given.value.Number() <= 0:
			return fault.Refuse("a body's %s must be a length above zero, not %q", name, given.value)
		}
	}
	return nil
}

func (a *place) Decide(_ context.Context, d *engine.Decision) (err error) {
	if a.Extent == nil && a.Body == nil {
		return fault.Refuse("place needs extent, such as {at: [L1], between: [A, B, N1, N2]}, or body")
	}
	if err := checkBody(a.Body); err != nil {
		return err
	}
	if a.Body != nil {
		err = a.each(d, design, func(id string, alternative events.Alternative) error {
			body := component{Component: shapes.BodyComponent + "-" + d.Request.Discipline, Values: a.Body}
			return body.set(d, id, aggregates.Component{Unit: events.Design, Alternative: alternative})
		})
	}
	if a.Extent == nil || err != nil {
		return err
	}
	extent, err := a.Extent.Identified(d.State)
	if err != nil {
		return err
	}
	return a.each(d, alone, func(id string, alternative events.Alternative) error { return setExtent(d, id, alternative, extent) })
}

func setExtent(d *engine.Decision, id string, a events.Alternative, extent shapes.Extent) error {
	if d.Entity(id).Element().Level != "" {
		return fault.Refuse("%s has its shape from its plan: use move", id)
	}
	component := aggregates.ComponentAt(aggregates.ShapeSlot("", a))
	component.Values[aggregates.ShapeExtent] = events.Text(extent.String())
	return d.SetComponent(id, component)
}

// cellClass is the class of the entities that decomposing and composing make, unless they are given others.
const cellClass = "cell"

// addCell makes a part that has a shape.
func addCell(d *engine.Decision, id, whole string, classes []string, extent shapes.Extent) error {
	if classes == nil {
		classes = []string{cellClass}
	}
	if err := d.Create(id, "", classes); err != nil {
		return err
	}
	if whole != "" {
		if err := d.AddPart(id, whole, ""); err != nil {
			return err
		}
	}
	return setExtent(d, id, "", extent)
}

type decompose struct {
	Entity    string   `json:"entity,omitempty" form:"arg,required" about:"entity" doc:"the carrier"`
	By        []string `json:"by,omitempty" form:"rest,required" doc:"the planes that cut it"`
	Into      string   `json:"into,omitempty" doc:"a new entity that holds the cells, by default CARRIER.DISCIPLINE; they are numbered from it"`
	Classes   []string `json:"classes,omitempty" doc:"of the cells that have the carrier's dimension"`
	Dimension *int     `json:"dimension,omitempty" doc:"also make the partitions between them, down to this dimension"`
}

func (a *decompose) Decide(_ context.Context, d *engine.Decision) error {
	carrier, err := d.Subject(a.Entity)
	if err != nil {
		return err
	}
	found, err := shapes.Decompose(readerOf(d), carrier, a.By, *cmp.Or(a.Dimension, new(3)))
	if err != nil {
		return err
	}
	if len(found) < 2 {
		return fault.Refuse("none of the planes %s cuts %s: name one that crosses it", strings.Join(a.By, ", "), carrier)
	}
	into, counts := cmp.Or(a.Into, carrier+"."+d.Request.Discipline), [4]int{}
	if err := addCell(d, into, carrier, []string{"decomposition"}, shapes.Extent{Of: carrier}); err != nil {
		return err
	}
	for _, cell := range found {
		counts[cell.Dim]++
		id, classes := fmt.Sprintf("%s-%d", into, counts[cell.Dim]), a.Classes
		if cell.Dim < found[0].Dim {
			id, classes = fmt.Sprintf("%s-%s-%d", into, [...]string{"vertex", "edge", "face"}[cell.Dim], counts[cell.Dim]), nil
		}
		if err := addCell(d, id, into, classes, cell.Extent); err != nil {
			return err
		}
	}
	return nil
}

// A Selection is fields that pick entities by their shapes.
type Selection struct {
	Within    *Extent  `json:"within,omitempty" doc:"only what lies wholly in this extent, which may be open: {at: [A]}, {between: [+L1]}"`
	Point     *Point   `json:"point,omitempty" doc:"only what holds this point"`
	Dimension *int     `json:"dimension,omitempty" doc:"only points (0), lines (1), faces (2) or solids (3)"`
	Labels    []string `json:"labels,omitempty" doc:"only what has these classes, or this name"`
	Beneath   string   `json:"beneath,omitempty" about:"entity" doc:"only the parts of this entity, at any depth"`
}

// Of returns the entities of a state's current design that are picked.
func (s *Selection) Of(state aggregates.State) ([]*aggregates.Entity, error) {
	selection := shapes.Selection{Dimension: s.Dimension, Labels: s.Labels}
	if s.Point != nil {
		selection.Point = &s.Point.Vec
	}
	if s.Within != nil {
		extent, err := s.Within.Identified(state)
		if selection.Within = &extent; err != nil {
			return nil, err
		}
	}
	if s.Beneath != "" {
		whole, err := state.Find(s.Beneath)
		if err != nil {
			return nil, err
		}
		selection.Beneath = whole.ID()
	}
	picked, err := selection.Of(state)
	if err == nil && len(picked) == 0 {
		err = checkLabels(state, s.Labels)
	}
	return picked, err
}

// checkLabels refuses a label that nothing has, if something has one like it. A class of IFC is no slip, however like another it is.
func checkLabels(state aggregates.State, labels []string) error {
	if len(labels) == 0 {
		return nil
	}
	known := map[string]bool{}
	for _, e := range state.Entities() {
		for _, label := range append(state.Lineage(e.Classes()...), e.Name()) {
			known[label] = true
		}
	}
	for _, label := range labels {
		if hint := suggest.Hint(label, maps.Keys(known)); hint != "" && !known[label] && !ifcschema.IsClass(label) {
			return fault.New(fault.NotFound, "nothing has the class or name %q%s", label, hint)
		}
	}
	return nil
}

// A set is entities by name, or by a selection.
type set struct {
	Entities []string   `json:"entities,omitempty" form:"rest" about:"entity" doc:"entities, by id or unique name"`
	Select   *Selection `json:"select,omitempty" doc:"more of them: {within, point, dimension, labels, beneath}, as in replay select"`
}

func (s *set) ids(d *engine.Decision) (ids []string, err error) {
	addresses := slices.Clone(s.Entities)
	if s.Select != nil {
		picked, err := s.Select.Of(d.State)
		if err != nil {
			return nil, err
		}
		for _, e := range picked {
			addresses = append(addresses, e.ID())
		}
	}
	seen := map[string]bool{}
	for _, address := range addresses {
		id, err := d.Subject(address)
		if err != nil {
			return nil, err
		}
		if !seen[id] {
			seen[id], ids = true, append(ids, id)
		}
	}
	if ids == nil {
		return nil, fault.Refuse("%s has nothing to work on: give entities, or a select that finds some", d.Request.Kind)
	}
	return ids, nil
}

type compose struct {
	newEntity
	set
	In string `json:"in,omitempty" about:"entity" doc:"the whole that it is part of"`
}

func (a *compose) Decide(_ context.Context, d *engine.Decision) error {
	ids, err := a.ids(d)
	if err != nil {
		return err
	}
	regions, err := shapes.Compose(readerOf(d), ids)
	whole, all := "", shapes.Extent{}
	if err == nil && a.In != "" {
		whole, err = d.Subject(a.In)
	}
	for _, id := range ids {
		all.Union = append(all.Union, shapes.Extent{Of: id})
	}
	if err == nil {
		err = addCell(d, a.Entity, whole, a.Classes, all)
	}
	if err == nil && a.Name != "" {
		err = d.Rename(a.Entity, a.Name)
	}
	for i, region := range regions {
		id := fmt.Sprintf("%s-%d", a.Entity, i+1)
		if err == nil {
			err = addCell(d, id, a.Entity, nil, region.Extent)
		}
		for _, from := range region.In {
			if err == nil {
				err = d.Relate(id, "lies-in", from)
			}
		}
	}
	return err
}

type label struct {
	set
	Name    string   `json:"name,omitempty" doc:"a name, if there is just one"`
	Classes []string `json:"classes,omitempty" doc:"classes to add"`
	In      []string `json:"in,omitempty" about:"entity" doc:"more wholes for them to be part of"`
}

func (a *label) Decide(_ context.Context, d *engine.Decision) error {
	ids, err := a.ids(d)
	switch {
	case err != nil:
		return err
	case a.Name == "" && len(a.Classes)+len(a.In) == 0:
		return fault.Refuse("label needs name, classes or in")
	case a.Name != "" && len(ids) > 1:
		return fault.Refuse("a name is for one entity, and this picks %d: narrow it, or give classes%s", len(ids), suggest.Choice("", ids))
	case a.Name != "":
		err = d.Rename(ids[0], a.Name)
	}
	for _, id := range ids {
		if err = cmp.Or(err, d.Classify(id, a.Classes, nil), addTo(d, id, a.In)); err != nil {
			break
		}
	}
	return err
}

type view struct {
	View string `json:"view,omitempty" form:"arg,required" doc:"the view, named as its discipline is"`
	set
}

// Decide adds to what the view sees already, whether by its definition or for want of one.
func (a *view) Decide(_ context.Context, d *engine.Decision) error {
	ids, err := a.ids(d)
	definition := d.Definition(aggregates.KindView, a.View)
	if definition.IsNull() {
		definition = events.Record(map[string]events.Value{"touched": events.Bool(true)})
	} else if definition.Field("classes").IsNull() && definition.Field("entities").IsNull() {
		return cmp.Or(err, fault.Refuse("the view %s sees every entity already", a.View))
	}
	var items []events.Value
	for _, id := range slices.Compact(slices.Sorted(slices.Values(append(knowledge.Texts(definition.Field("entities")), ids...)))) {
		items = append(items, events.Text(id))
	}
	d.Learn([]aggregates.Piece{{Kind: aggregates.KindView, Name: a.View, Definition: definition.With("entities", events.List(items...))}})
	return cmp.Or(err, aggregates.CheckName("the view's name", a.View))
}
