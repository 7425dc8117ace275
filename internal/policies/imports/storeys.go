package imports

import (
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/model"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/roles"
	"github.com/pentimento/pentimento/projections/spaces"
)

// A storey is one as a single source has it. An entity that three sources share is three of these.
type storey struct {
	id, source string
	name       string // as it is compared
	elevation  float64
	stated     bool // whether it has an elevation
	building   *building
}

// A building is whatever holds some storeys of one source.
type building struct {
	id   string
	name string        // as it is compared
	plan *geometry.Box // round what its storeys hold, with no height; nil if none of that has a box
}

// A survey gathers the storeys of one source.
type survey struct {
	source    string
	says      model.Source
	nameOf    func(id string) string
	storeys   []*storey
	buildings map[string]*building // by their own ids, and by those of their storeys
}

func (v *survey) addStorey(id string) {
	whole := v.says.Whole(id)
	if v.buildings[whole] == nil {
		v.buildings[whole] = &building{id: whole, name: plainName(v.nameOf(whole))}
	}
	v.buildings[id] = v.buildings[whole]
	added := &storey{id: id, source: v.source, name: plainName(v.nameOf(id)), building: v.buildings[id]}
	added.elevation, added.stated = model.Elevation(v.says, id)
	v.storeys = append(v.storeys, added)
}

// addPart widens the plan of the building that a product is directly in, if there is one. The storeys are added first.
func (v *survey) addPart(id string) {
	b := v.buildings[v.says.Whole(id)]
	if b == nil {
		return
	}
	box, ok := boxOf(func(name string) events.Value { return v.says.Designed(id, components.Shape, name) })
	if !ok {
		return
	}
	plan := geometry.BoxOf(box.Min.Flat(), box.Max.Flat())
	if b.plan != nil {
		plan = plan.Union(*b.plan)
	}
	b.plan = &plan
}

// plainName leaves out of a name what people write as they please: capitals and spaces.
func plainName(name string) string { return strings.ToLower(strings.Join(strings.Fields(name), "")) }

// storeysInFile returns the storeys among the entities of a file.
func storeysInFile(source string, entities []aggregates.Supplied) []*storey {
	byID := make(file, len(entities))
	for i := range entities {
		byID[entities[i].ID] = &entities[i]
	}
	v := survey{source: source, says: byID, nameOf: byID.name, buildings: map[string]*building{}}
	for i := range entities {
		if roles.ImportedStoreys.HasAny(entities[i].Classes) {
			v.addStorey(entities[i].ID)
		}
	}
	for i := range entities {
		v.addPart(entities[i].ID)
	}
	return v.storeys
}

// storeysInDesign returns the storeys of a source's last file.
func storeysInDesign(s aggregates.State, source string) []*storey {
	v := survey{source: source, says: s.Layer(source), buildings: map[string]*building{}}
	v.nameOf = func(id string) string { return nameIn(s.Entity(id), source) }
	ids := s.SuppliedIDs(source)
	for _, id := range ids {
		if e := s.Entity(id); e.Exists() && spaces.IsStorey(e) {
			v.addStorey(id)
		}
	}
	for _, id := range ids {
		v.addPart(id)
	}
	return v.storeys
}

// A file is a [model.Source] for entities that are about to be supplied.
type file map[string]*aggregates.Supplied

// Designed returns an attribute of an entity's design, or null.
func (f file) Designed(id, component, name string) events.Value {
	if e := f[id]; e != nil {
		return e.Designed(component, name)
	}
	return events.Value{}
}

// Whole returns the first whole of an entity, or "".
func (f file) Whole(id string) string {
	if e := f[id]; e != nil && len(e.Wholes) > 0 {
		return e.Wholes[0]
	}
	return ""
}

func (f file) name(id string) string {
	if e := f[id]; e != nil {
		return e.Name
	}
	return ""
}
