package changereport

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/model/change"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/diff"
)

const undescribed = "in a way that cannot be described"

// attributeOf returns the name of a changed attribute within its component.
func attributeOf(c *diff.Change) string {
	return strings.TrimPrefix(c.Path, events.Design.String()+"."+c.Component+".")
}

// ownPhrases tells the changes of design in an entity that both states have, but for its name and its openings.
func (c *comparison) ownPhrases(id string) (phrases []phrase) {
	var ofShape, attributes []diff.Change
	isCutOtherwise := false
	for _, ch := range diff.Itself(c.before.State, c.after.State, id, "") {
		switch {
		case ch.Path == diff.PathOpenings:
			isCutOtherwise = true
		case ch.Path == aggregates.PathClasses:
			phrases = append(phrases, phrase{retyped, reclassing(c.before.Entity(id), c.after.Entity(id))})
		case ch.Component == "" && ch.Words != "":
			phrases = append(phrases, hidden(&ch))
		case isName(&ch), ch.Component == components.Import:
		case components.IsGeometry(ch.Component):
			ofShape = append(ofShape, ch)
		default:
			attributes = append(attributes, ch)
		}
	}
	phrases = append(phrases, c.geometryPhrases(id, ofShape)...)
	if len(ofShape) > 0 {
		attributes = withoutPlanPoints(attributes)
	}
	attributes = slices.DeleteFunc(attributes, func(ch diff.Change) bool { return ch.Path == positionPath })
	if isCutOtherwise || hasKind(phrases, reshaped) {
		all := len(attributes)
		attributes = slices.DeleteFunc(attributes, isQuantity)
		switch {
		case len(attributes) == all:
		case hasKind(phrases, reshaped):
			phrases = append(phrases, phrase{reshaped, "its quantities follow"})
		default:
			phrases = append(phrases, phrase{openings, "its quantities follow its openings"})
		}
	}
	return append(phrases, c.attributePhrases(id, attributes)...)
}

// positionPath is that of how far along its wall a door of a plan is, which changes also when the wall's start moves.
const positionPath = components.PlanPrefix + "position"

// withoutPlanPoints leaves out what a plan records of a place and a shape that are told already.
// A door's hinge and swing stay unless they have moved as the door has.
func withoutPlanPoints(changes []diff.Change) []diff.Change {
	shift := func(c *diff.Change) geometry.Vec { return aggregates.VecOf(c.After).Sub(aggregates.VecOf(c.Before)) }
	var by geometry.Vec
	if i := slices.IndexFunc(changes, func(c diff.Change) bool { return c.Path == components.PlanPrefix+"at" }); i >= 0 {
		by = shift(&changes[i])
	}
	return slices.DeleteFunc(changes, func(c diff.Change) bool {
		switch name, _ := strings.CutPrefix(c.Path, components.PlanPrefix); name {
		case "from", "to", "at", "length", "area", "perimeter":
			return c.After.Kind() != events.KindText // a stair leads "to" a level
		case "hinge", "opens_to":
			return shift(&c).Sub(by).Len() <= change.Noise
		}
		return false
	})
}

// quantitySet matches the names of the sets in which tools, and the library, write down what they have measured.
var quantitySet = regexp.MustCompile(`(?i)^qto_|quantit|mengen|dimensions$|^takeoff$`)

func isQuantity(c diff.Change) bool {
	isMeasure := slices.Contains([]string{"length", "area", "volume"}, strings.ToLower(attributeOf(&c)))
	return (isMeasure || quantitySet.MatchString(c.Component)) && c.Before.Kind() == events.KindNumber && c.After.Kind() == events.KindNumber
}

func reclassing(was, is *aggregates.Entity) string {
	from, to := design.LabelOf(was).Class, design.LabelOf(is).Class
	if from == to {
		return contrast("classes", events.Text(strings.Join(was.Classes(), ", ")), events.Text(strings.Join(is.Classes(), ", ")))
	}
	if words.Noun(from) != words.Noun(to) {
		from, to = lowerWord(words.Noun(from)), lowerWord(words.Noun(to))
	}
	return fmt.Sprintf("class %s → %s", cmp.Or(from, "none"), cmp.Or(to, "none"))
}

// hidden tells a change in one model that does not show, because another model still has the element as it was.
func hidden(c *diff.Change) phrase {
	if c.Path == aggregates.PathExists {
		return phrase{rehoused, c.Words}
	}
	component, name, _ := strings.Cut(strings.TrimPrefix(c.Path, events.Design.String()+"."), ".")
	switch {
	case component == components.Placement, c.Path == components.MinPath, c.Path == components.MaxPath:
		return phrase{moved, "takes up another place in one of the models that hold it"}
	case component == components.Shape && name != components.ShapeViews:
		return phrase{reshaped, "reshaped in one of the models that hold it"}
	case component == components.Unread, components.IsByID(component), !isReadable(c.Before), !isReadable(c.After):
		return phrase{properties, "changed in one of the models that hold it, " + undescribed}
	}
	return phrase{properties, inWords(name) + " " + c.Words}
}

// attributePhrases names a property's set only where two properties of one name have changed differently.
func (c *comparison) attributePhrases(id string, changes []diff.Change) (phrases []phrase) {
	type told struct {
		phrase
		label  string
		change *diff.Change
	}
	var all []told
	texts := map[string][]string{}
	for i := range changes {
		ch := &changes[i]
		if goesWithAnother(ch, changes) {
			continue
		}
		t := told{phrase: phrase{kind: kindOf(ch)}, label: c.label(id, ch), change: ch}
		t.text = tell(t.label, ch)
		if !slices.Contains(texts[t.label], t.text) {
			texts[t.label] = append(texts[t.label], t.text)
			all = append(all, t)
		}
	}
	for _, t := range all {
		if len(texts[t.label]) > 1 && !components.IsReserved(t.change.Component) {
			t.text = tell(t.label+" ("+setInWords(t.change.Component)+")", t.change)
		}
		phrases = append(phrases, t.phrase)
	}
	return phrases
}

// isOverridden reports whether a change is to a property of the entity's type, which the entity has its own value for.
func isOverridden(c *diff.Change) bool {
	return c.Component == components.Type && strings.Contains(attributeOf(c), ".")
}

// goesWithAnother reports whether a change only repeats one of the others.
func goesWithAnother(c *diff.Change, all []diff.Change) bool {
	name := attributeOf(c)
	comesOrGoes := c.Before.IsNull() || c.After.IsNull()
	isTypeName := c.Component == components.IFC && name == "object_type"
	if !isTypeName && !comesOrGoes {
		return false
	}
	return slices.ContainsFunc(all, func(other diff.Change) bool {
		switch {
		case isTypeName, c.Component == components.Type && name == "class":
			return other.Component == components.Type && attributeOf(&other) == "name"
		case c.Component == components.Unread:
			return other.Component == name
		}
		return isOverridden(c) && other.Path == events.Design.String()+"."+name
	})
}

func kindOf(c *diff.Change) kind {
	switch change.Of(&events.Slot{Aspect: events.AspectAttribute, Unit: events.Design, Component: c.Component, Name: attributeOf(c)}, nil) {
	case change.Type:
		if !isOverridden(c) {
			return retyped
		}
	case change.Place:
		return moved
	case change.Shape:
		return reshaped
	default:
	}
	return properties
}

var labels = map[[2]string]string{
	{components.Type, "name"}:            "type",
	{components.IFC, "object_type"}:      "type",
	{components.IFC, "predefined_type"}:  "kind",
	{components.Type, "predefined_type"}: "kind",
	{components.Material, "name"}:        "material",
	{components.Material, "thicknesses"}: "layer thicknesses",
}

// label names a changed attribute in words.
func (c *comparison) label(id string, ch *diff.Change) string {
	name := attributeOf(ch)
	if label, ok := labels[[2]string{ch.Component, name}]; ok {
		return label
	}
	switch ch.Component {
	case components.Unread:
		if name == components.IFC {
			return "something in its attributes"
		}
		return "something in its " + setInWords(name)
	case components.Connections:
		other, _, _ := strings.Cut(name, ".")
		return "its connection to " + c.called(other)
	case components.Classification:
		return "classification " + name
	case components.Documents:
		return "document " + name
	case components.Type:
		return "its type's " + inWords(name[strings.IndexByte(name, '.')+1:])
	case components.Material, components.Map:
		return ch.Component + " " + inWords(name)
	case components.IFC, components.Plan:
		return inWords(name)
	}
	// A designed component is a thing, such as a plate, and its attributes say little without it.
	isDesigned := len(c.after.Entity(id).Sources()) == 0 && ch.Component != name
	if isDesigned || needsItsSet(ch.Component, name) {
		return setInWords(ch.Component) + " " + inWords(name)
	}
	return inWords(name)
}

var (
	vagueName   = regexp.MustCompile(`(?i)^(data|name|type|value)$`)
	sizeName    = regexp.MustCompile(`(?i)^(thickness|width|height|length|depth|area|volume)$`)
	standardSet = regexp.MustCompile(`(?i)^pset_`)
)

// needsItsSet reports whether a property's name alone says nothing, or would be taken for the element's own size, as that of a coating would.
func needsItsSet(set, name string) bool {
	return vagueName.MatchString(name) || sizeName.MatchString(name) && !standardSet.MatchString(set) && !quantitySet.MatchString(set)
}

func tell(label string, c *diff.Change) string {
	switch {
	case c.Component == components.Unread || c.Component == components.Connections:
		return label + " changed " + undescribed
	case components.IsReserved(c.Component) && strings.HasSuffix(c.Path, "_type") && attributeOf(c) != "object_type":
		return contrast(label, enumInWords(c.Before), enumInWords(c.After))
	}
	return contrast(label, c.Before, c.After)
}
