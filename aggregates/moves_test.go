package aggregates_test

import (
	"slices"

	"pgregory.net/rapid"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
)

// The names are few so that random acts keep meeting each other's work.
var (
	ids        = []string{"a", "b", "c", "d", "e", "f"}
	sources    = []string{"arch", "mep"}
	decisions  = []string{"floor", "finish"}
	answers    = []string{"timber", "steel"}
	classes    = []string{"wall", "slab"}
	attributes = []string{"depth", "width"}
	relations  = []string{"supports", aggregates.PartOf}
	values     = []events.Value{
		metres(1), metres(2), {}, events.Number(3), events.Text("oak"), events.List(metres(1), metres(2)),
		events.Quantity(4000, units.Dimension{Length: -1, Mass: 1, Time: -2}, "kPa"),
	}
)

// A mover makes one random act in a draft.
type mover struct {
	t *rapid.T
	d *aggregates.Draft
}

func pick[T any](m mover, label string, from []T) T { return rapid.SampledFrom(from).Draw(m.t, label) }

func (m mover) coin(label string) bool { return rapid.Bool().Draw(m.t, label) }

// entity picks one that exists, and makes one if none does.
func (m mover) entity() string {
	existing := slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return !m.d.Entity(id).Exists() })
	if len(existing) == 0 {
		must(m.t, m.d.Create(ids[0], "", nil))
		return ids[0]
	}
	id, err := m.d.Subject(pick(m, "entity", existing))
	must(m.t, err)
	return id
}

// holder picks an entity, and either itself or one of its alternatives.
func (m mover) holder() (string, events.Alternative) {
	id := m.entity()
	return id, pick(m, "holder", append(m.d.Entity(id).Alternatives(), ""))
}

// option picks an alternative, and proposes one if the entity has none.
func (m mover) option() (string, events.Alternative) {
	id := m.entity()
	if len(m.d.Entity(id).Alternatives()) == 0 {
		must(m.t, m.d.Propose(id, "", decisions[0], answers[0]))
	}
	return id, pick(m, "alternative", m.d.Entity(id).Alternatives())
}

func (m mover) values() map[string]events.Value {
	return rapid.MapOfN(rapid.SampledFrom(attributes), rapid.SampledFrom(values), 1, 2).Draw(m.t, "values")
}

func (m mover) file() (file []aggregates.Supplied) {
	in := rapid.SliceOfNDistinct(rapid.SampledFrom(ids), 0, 4, rapid.ID).Draw(m.t, "file")
	for _, id := range in {
		s := aggregates.Supplied{ID: id, Name: pick(m, "name", []string{"", "North"}), Classes: []string{pick(m, "class", classes)}}
		if whole := pick(m, "whole", in); whole != id {
			s.Wholes = []string{whole}
		}
		if to := pick(m, "to", in); to != id {
			s.Relations = map[string][]string{relations[0]: {to}}
		}
		if m.coin("has a plate") {
			s.Components = map[string]map[string]events.Value{"plate": m.values()}
		}
		file = append(file, s)
	}
	return file
}

// byHand holds each kind of act that a person makes, but for returning to an earlier state.
var byHand = map[string]func(m mover) error{
	"create": func(m mover) error {
		return m.d.Create(pick(m, "id", ids), pick(m, "name", []string{"", "North"}), []string{pick(m, "class", classes)})
	},
	"rename": func(m mover) error { return m.d.Rename(m.entity(), pick(m, "name", []string{"North", "South"})) },
	"note":   func(m mover) error { m.d.Note(m.entity(), "seen"); return nil },
	"group": func(m mover) error {
		id, name := m.entity(), pick(m, "group", []string{"g", "h", "k"})
		if m.d.Entity(id).Membership(name) != nil && m.coin("leave") {
			m.d.RemoveFromGroup(id, name)
			return nil
		}
		m.d.AddToGroup(id, aggregates.Group{Name: name, Kind: pick(m, "kind", []aggregates.Likeness{aggregates.Same, aggregates.Identical})})
		return nil
	},
	"classify": func(m mover) error {
		split := pick(m, "added", []int{0, 1, 2})
		return m.d.Classify(m.entity(), classes[:split], classes[split:])
	},
	"elaborate": func(m mover) error {
		whole, holder := m.option()
		part := pick(m, "part", ids)
		if !m.d.Entity(part).Exists() {
			must(m.t, m.d.Create(part, "", nil))
		}
		return m.d.AddPart(part, whole, holder)
	},
	"relate":   func(m mover) error { return m.d.Relate(m.entity(), pick(m, "relation", relations), m.entity()) },
	"unrelate": func(m mover) error { return m.d.Unrelate(m.entity(), pick(m, "relation", relations), m.entity()) },
	"remove":   func(m mover) error { m.d.Remove(m.entity()); return nil },
	"require": func(m mover) error {
		return m.d.SetComponent(m.entity(), aggregates.Component{Unit: events.Function, Name: "plate", Values: m.values()})
	},
	"refine": func(m mover) error {
		id, holder := m.holder()
		return m.d.SetComponent(id, aggregates.Component{Unit: events.Design, Alternative: holder, Name: "plate", Values: m.values()})
	},
	"evaluate": func(m mover) error {
		id, holder := m.holder()
		return m.d.SetComponent(id, aggregates.Component{Unit: events.Evaluation, Alternative: holder, Condition: "snow", Name: "plate", Values: m.values()})
	},
	"share":   func(m mover) error { return m.d.Share(m.entity(), m.entity(), events.Design, "plate") },
	"unshare": func(m mover) error { m.d.Unshare(m.entity(), events.Design, "plate"); return nil },
	"propose": func(m mover) error {
		id, under := m.holder()
		return m.d.Propose(id, under, pick(m, "decision", decisions), pick(m, "answer", answers))
	},
	"explore": func(m mover) error { id, a := m.option(); return m.d.Explore(id, a, m.coin("overrule")) },
	"commit":  func(m mover) error { id, a := m.option(); return m.d.Commit(id, a, m.coin("overrule")) },
	"reject":  func(m mover) error { id, a := m.option(); m.d.Reject(id, a, "too dear"); return nil },
	"backtrack": func(m mover) error {
		return m.d.Backtrack(m.entity(), aggregates.Address{Decision: pick(m, "decision", decisions)})
	},
}
