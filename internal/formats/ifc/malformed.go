package ifc

import (
	"fmt"

	"github.com/pentimento/pentimento/internal/formats/step"
	"github.com/pentimento/pentimento/internal/model/ifcschema"
)

// A check says what is wrong with the arguments of an instance, or gives "".
type check func(args step.Value) string

// malformedGeometry returns the flaws of the instances that are valid STEP, and would be read as a shape that nobody drew.
func (s *source) malformedGeometry() (byInstance map[int]flaw, first flaw) {
	checks := make([]check, len(s.classes))
	for i, class := range s.classes {
		checks[i] = checkFor(class)
	}
	byInstance = map[int]flaw{}
	for in := range s.file.All() {
		check := checks[in.Keyword()]
		if check == nil {
			continue
		}
		if text := check(in.Args()); text != "" {
			byInstance[in.Index()] = flaw{text: text, line: in.Line()}
			if first.line == 0 {
				first = byInstance[in.Index()]
			}
		}
	}
	return byInstance, first
}

func checkFor(class *ifcschema.Class) check {
	switch {
	case class.Is("IfcCartesianPoint"):
		return func(args step.Value) string { return checkCoordinates("a point", args.At(0)) }
	case class.Is("IfcCartesianPointList"):
		return checkPointList
	case class.Is("IfcDirection"):
		return checkDirection
	case class.Is("IfcExtrudedAreaSolid"):
		return func(args step.Value) string {
			if text := checkCommas(class, args); text != "" {
				return text
			}
			if depth, _ := args.At(class.Position("Depth")).Number(); depth == 0 {
				return "an extrusion has no depth"
			}
			return ""
		}
	case class.Is("IfcParameterizedProfileDef"), class.Is("IfcSolidModel"), class.Is("IfcCsgPrimitive3D"), class.Is("IfcConic"):
		return func(args step.Value) string { return checkCommas(class, args) }
	}
	return nil
}

func checkCoordinates(what string, list step.Value) string {
	n := list.Len()
	if n == 0 || n > len(vector{}) {
		return fmt.Sprintf("%s has %d coordinates", what, n)
	}
	for i := range n {
		if _, ok := list.At(i).Number(); !ok {
			return what + " has a coordinate that is no number"
		}
	}
	return ""
}

func checkPointList(args step.Value) string {
	points := args.At(0)
	for i := range points.Len() {
		if text := checkCoordinates("a point", points.At(i)); text != "" {
			return text
		}
	}
	return ""
}

func checkDirection(args step.Value) string {
	text := checkCoordinates("a direction", args.At(0))
	if text == "" && vectorOf(args.At(0)) == (vector{}) {
		return "a direction has no length"
	}
	return text
}

// checkCommas looks for what a decimal comma leaves: too many arguments, with two whole numbers in a row.
// Too many alone may be those of another release.
func checkCommas(class *ifcschema.Class, args step.Value) string {
	if args.Len() <= len(class.Attributes) {
		return ""
	}
	for i := 1; i < args.Len(); i++ {
		if args.At(i-1).Kind() == step.Integer && args.At(i).Kind() == step.Integer {
			return "an " + class.Name + " has too many numbers, as from a decimal comma"
		}
	}
	return ""
}
