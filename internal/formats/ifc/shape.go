package ifc

import (
	"github.com/pentimento/pentimento/internal/formats/step"
)

// maxNesting bounds chains of placements and of shapes within shapes. Each cut
// in a steel member is a level, so real ones run to hundreds.
const maxNesting = 10_000

// A visitState is how far a walk has come with a node.
type visitState uint8

const (
	unseen visitState = iota
	open
	done
	broken // it leads to a cycle, or too deep
)

// brokenDigest stands for everything broken. Anything finer would depend on
// where the walk entered the cycle, and so on the order of the file.
const brokenDigest digest = 1

var gridAxes = [...]string{"UAxes", "VAxes", "WAxes"}

// shapes makes digests of geometry and of all that is not read, visiting each instance once.
type shapes struct {
	*source
	units         *unitTable
	scale, radian float64 // metres and radians in one of the file's units
	recipes       []*recipe
	digests       []digest
	states        []visitState
	outlines      map[int]outline
	depth, faults int
}

func newShapes(s *source, u *unitTable) *shapes {
	return &shapes{
		source: s, units: u,
		scale: u.of(lengthMeasure, item{}).factor, radian: u.of(angleMeasure, item{}).factor,
		recipes: make([]*recipe, len(s.classes)),
		digests: make([]digest, s.file.Len()), states: make([]visitState, s.file.Len()),
		outlines: map[int]outline{},
	}
}

// of returns the digest of an instance and all it refers to.
func (s *shapes) of(it item) digest {
	if !it.Exists() {
		return 0
	}
	i := it.Index()
	if s.states[i] == done {
		return s.digests[i]
	}
	if s.states[i] != unseen || s.depth >= maxNesting {
		s.faults++
		return brokenDigest
	}
	faults := s.faults
	s.states[i] = open
	s.depth++
	d := s.recipeFor(it).digest(s, it)
	s.depth--
	if s.faults > faults {
		s.states[i] = broken
		return brokenDigest
	}
	s.states[i], s.digests[i] = done, d
	return d
}

// A recipe says how to digest the instances of one class.
type recipe struct {
	digest func(*shapes, item) digest
	class  digest
	fields []field
}

type field struct {
	name         digest
	unit         unit
	inShape      bool
	ignored, set bool
}

// ignored are the attributes that are bookkeeping wherever they stand, or only say how a shape is written.
var ignored = map[string]bool{
	"GlobalId": true, "OwnerHistory": true, "RelatedObjectsType": true,
	"ContextOfItems": true, "RepresentationType": true, "ProfileName": true, "Label": true,
	"SelfIntersect": true, "Transition": true, "MasterRepresentation": true, "PlacementRelTo": true,
}

func (s *shapes) recipeFor(it item) *recipe {
	if known := s.recipes[it.Keyword()]; known != nil {
		return known
	}
	r := &recipe{digest: canonical(it.class), class: digestOf(it.class.Name)}
	inShape := it.is("IfcRepresentationItem") || it.is("IfcProfileDef") || it.is("IfcVirtualGridIntersection")
	for _, a := range it.class.Attributes {
		isIgnored := ignored[a.Name] || a.Name == "Name" && it.is("IfcPropertyEnumeration") // some tools make up one at each export
		r.fields = append(r.fields, field{digestOf(a.Name), s.units.of(a.Measure, item{}), inShape, isIgnored, a.IsSet})
	}
	s.recipes[it.Keyword()] = r
	return r
}

// field also gives those that the schema does not know.
func (r *recipe) field(i int) field {
	if i < len(r.fields) {
		return r.fields[i]
	}
	return field{name: digest(i), unit: unit{factor: 1}}
}

// general digests an instance attribute by attribute. Those that are unset or
// default count for nothing, so a later release's additions change no digest.
func (s *shapes) general(it item) digest {
	r := s.recipes[it.Keyword()]
	d := r.class
	for i := range it.Args().Len() {
		if part := s.attribute(it, i); part != 0 {
			d = d.with(r.field(i).name ^ part)
		}
	}
	return d
}

// attribute returns the digest of one argument of an instance.
func (s *shapes) attribute(it item, i int) digest {
	if f := s.recipeFor(it).field(i); !f.ignored {
		return s.argument(it.Arg(i), f)
	}
	return 0
}

func (s *shapes) argument(v step.Value, f field) (d digest) {
	switch v.Kind() {
	case step.Null:
	case step.Ref:
		return s.of(s.item(v))
	case step.Integer, step.Real:
		x, _ := v.Number()
		if f.inShape {
			return d.withNumber(f.unit.roundedInShape(x))
		}
		return digestOf(f.unit.name).withNumber(f.unit.rounded(x))
	case step.Typed:
		f.unit = s.units.of(measureOfType(v.Type()), item{})
		return digestOf(v.Type()).with(s.argument(v.Bare(), f))
	case step.List:
		inner := f
		inner.set = false
		for i := range v.Len() {
			if part := s.argument(v.At(i), inner); f.set {
				d += part
			} else {
				d = d.with(part)
			}
		}
	case step.String, step.Binary, step.Enum, step.Bad:
		return digestOf(v.Text())
	}
	return d
}

// point reads a list of coordinates.
func (s *shapes) point(coordinates step.Value) vector { return vectorOf(coordinates).times(s.scale) }

// frame reads an IfcPlacement of two or three dimensions. None gives the identity.
func (s *shapes) frame(it item) frame {
	return newFrame(s.point(it.ref("Location").Arg(0)), direction(it.ref("RefDirection"), xAxis), direction(it.ref("Axis"), zAxis))
}
