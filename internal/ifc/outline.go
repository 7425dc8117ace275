package ifc

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/step"
)

// An outline is a representation's digest, with a few of its dimensions to tell
// a person what was reshaped.
type outline struct {
	digest digest
	broken bool
	isBody bool
	facts  attributes
}

// describe returns the shape component of a product.
func (s *shapes) describe(product item) (values attributes, sound bool) {
	var sum digest
	var bodies []outline
	sound = true
	for representation := range product.ref("Representation").refs("Representations") {
		if !s.spend(1) {
			break
		}
		o := s.outline(representation)
		sum, sound = sum+o.digest, sound && !o.broken
		if o.isBody {
			bodies = append(bodies, o)
		}
	}
	for _, axes := range gridAxes {
		for axis := range product.refs(axes) {
			sum += digestOf(axes).with(s.of(axis))
		}
	}
	if sum == 0 {
		return nil, sound
	}
	values = attributes{"digest": sum.value()}
	if len(bodies) == 1 {
		maps.Copy(values, bodies[0].facts)
	}
	return values, sound
}

// outline takes the items one by one, so a broken one hides no change in another.
func (s *shapes) outline(representation item) outline {
	if o, ok := s.outlines[representation.Index()]; ok {
		return o
	}
	faults, purpose := s.faults, strings.ToLower(representation.text("RepresentationIdentifier"))
	var items digest
	for it := range representation.refs("Items") {
		items += s.of(it)
	}
	o := outline{digest: digestOf(purpose).with(items), broken: s.faults > faults, isBody: purpose == "body" || purpose == ""}
	if o.isBody && !o.broken {
		o.facts = s.facts(representation)
	}
	s.outlines[representation.Index()] = o
	return o
}

// facts finds the solid behind a sound representation's cuts and mappings.
func (s *shapes) facts(representation item) attributes {
	facts, cuts := attributes{}, 0
	it := representation
	for s.spend(1) {
		switch items := it.get("Items"); {
		case items.Len() > 1:
			facts["solids"] = events.Number(float64(items.Len()))
			return facts
		case items.Len() == 1:
			it = s.item(items.At(0))
		case it.is("IfcMappedItem"):
			it = it.ref("MappingSource").ref("MappedRepresentation")
		case it.is("IfcBooleanResult"):
			cuts++
			facts["cuts"], it = events.Number(float64(cuts)), it.ref("FirstOperand")
		default:
			s.measure(it, "", facts)
			s.profileFacts(it.ref("SweptArea"), facts)
			if faces := cmp.Or(it.ref("Outer").get("CfsFaces").Len(), it.get("Faces").Len(), it.get("CoordIndex").Len()); faces > 0 {
				facts["faces"] = events.Number(float64(faces))
			}
			return facts
		}
	}
	return facts
}

// measure adds the lengths and angles among an instance's own attributes.
func (s *shapes) measure(it item, prefix string, facts attributes) {
	if !it.Exists() {
		return
	}
	for i, a := range it.class.Attributes {
		x, ok := it.Arg(i).Number()
		switch {
		case ok && a.Measure == lengthMeasure:
			facts[prefix+a.Key] = metres(x * s.scale)
		case ok && a.Measure == angleMeasure:
			facts[prefix+a.Key] = events.Quantity(roundAngle(x*s.radian), angle, "deg")
		}
	}
}

func (s *shapes) profileFacts(profile item, facts attributes) {
	var xs, ys []float64
	add := func(coordinates step.Value) {
		p := s.point(coordinates).roundPoint()
		xs, ys = append(xs, p[0]), append(ys, p[1])
	}
	switch curve := profile.ref("OuterCurve"); {
	case profile.is("IfcParameterizedProfileDef"):
		s.measure(profile, "profile_", facts)
		// A rectangle or a circle is named after its element's type, a steel section after itself.
		if name := profile.text("ProfileName"); name != "" && profile.class.Name != "IfcRectangleProfileDef" && profile.class.Name != "IfcCircleProfileDef" {
			facts["profile"] = events.Text(name)
		}
	case curve.is("IfcPolyline") && s.spend(curve.get("Points").Len()):
		for point := range curve.refs("Points") {
			add(point.Arg(0))
		}
	case curve.is("IfcIndexedPolyCurve"):
		if points := curve.ref("Points").get("CoordList"); s.spend(points.Len()) {
			for point := range points.Items() {
				add(point)
			}
		}
	}
	if len(xs) > 0 {
		facts["profile_x_dim"] = metres(slices.Max(xs) - slices.Min(xs))
		facts["profile_y_dim"] = metres(slices.Max(ys) - slices.Min(ys))
	}
}
