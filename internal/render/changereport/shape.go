package changereport

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model/change"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/rigid"
	"github.com/pentimento/pentimento/internal/model/roles"
	"github.com/pentimento/pentimento/projections/diff"
)

// measures are the attributes of a shape that follow from it.
var measures = []string{"min", "max", "size_x", "size_y", "size_z", "length", "area", "volume", "dimension"}

// geometryPhrases tells the changes to an entity's placement and shape.
func (c *comparison) geometryPhrases(id string, changes []diff.Change) (phrases []phrase) {
	var hasOtherBox, hasOtherViews bool
	for i := range changes {
		ch := &changes[i]
		name := attributeOf(ch)
		switch {
		case ch.Path == components.DigestPath || ch.Path == components.CellsPath:
			phrases = append(phrases, c.reshaping(id, ch, changes))
		case name == components.ShapeViews:
			hasOtherViews = true
		case ch.Words != "":
			phrases = append(phrases, phrase{moved, ch.Words})
		case ch.Path == components.OriginPath && ch.Before.IsNull():
			phrases = append(phrases, phrase{moved, "given a place"})
		case ch.Path == components.OriginPath && ch.After.IsNull():
			phrases = append(phrases, phrase{moved, "lost its place"})
		case slices.Contains(measures, name), ch.Path == components.XAxisPath, ch.Path == components.ZAxisPath:
			hasOtherBox = true
		case name == "profile":
			phrases = append(phrases, phrase{reshaped, contrast("section", ch.Before, ch.After)})
		case name == components.ShapeUnbuilt && ch.After.IsNull():
			phrases = append(phrases, phrase{reshaped, "its shape can now be built in full"})
		case name == components.ShapeUnbuilt:
			phrases = append(phrases, phrase{reshaped, "its shape cannot be built in full"})
		default:
			phrases = append(phrases, phrase{reshaped, contrast(inWords(name), ch.Before, ch.After)})
		}
	}
	switch {
	case hasOtherBox && len(phrases) == 0 && len(c.before.Openings(id))+len(c.after.Openings(id)) > 0:
		phrases = append(phrases, phrase{openings, "its openings leave it another outline"})
	case hasOtherBox && len(phrases) == 0:
		phrases = append(phrases, phrase{reshaped, "its extent changed " + undescribed})
	case hasOtherViews && !hasKind(phrases, reshaped):
		phrases = append(phrases, phrase{properties, "its axis, plan symbol or the like changed " + undescribed})
	}
	if hasKind(phrases, moved) && c.hasMovedWithItsModel(id) {
		phrases = slices.DeleteFunc(phrases, func(p phrase) bool { return p.kind == moved })
		phrases = append(phrases, phrase{moved, "moved with its whole model"})
	}
	return phrases
}

// reshaping tells another shape by the sizes that differ, or else by its volume.
func (c *comparison) reshaping(id string, shape *diff.Change, changes []diff.Change) phrase {
	if shape.Before.IsNull() || shape.After.IsNull() {
		return phrase{reshaped, shape.Words}
	}
	if _, isShifted := change.Shift(shape.Before.Text(), shape.After.Text()); isShifted {
		return phrase{moved, shape.Words}
	}
	e := c.after.Entity(id)
	role := roles.Of(c.after.Lineage(e.Classes()...))
	names := axisNames(sizesOf(e), upright(e), role)
	var sizes []string
	for i := range changes {
		ch := &changes[i]
		name := attributeOf(ch)
		axis := slices.Index(sizeNames[:], name)
		switch {
		case ch.Before.IsNull() || ch.After.IsNull():
		case axis >= 0:
			sizes = append(sizes, contrast(names[axis], ch.Before, ch.After))
		case name == "length":
			sizes = append(sizes, contrast(name, ch.Before, ch.After))
		}
	}
	if role == roles.Space {
		was, hadArea := c.before.measure(id, 2)
		is, hasArea := c.after.measure(id, 2)
		if hadArea && hasArea && math.Abs(is-was) >= 0.01 {
			sizes = append(sizes, fmt.Sprintf("floor area %.2f m² → %.2f m²", was, is))
		}
	}
	if len(sizes) == 0 {
		was, wasClosed := c.before.measure(id, 3)
		is, isClosed := c.after.measure(id, 3)
		if !wasClosed || !isClosed || math.Abs(is-was) <= 0.001*was {
			return phrase{reshaped, "reshaped within the same overall size"}
		}
		decimals := max(0, 2-int(math.Floor(math.Log10(max(was, is)))))
		if math.Abs(is-was) < 0.02*was {
			decimals++
		}
		sizes = []string{fmt.Sprintf("volume %.*f m³ → %.*f m³", decimals, was, decimals, is)}
	}
	return phrase{reshaped, "reshaped, " + strings.Join(sizes, ", ")}
}

var sizeNames = [3]string{"size_x", "size_y", "size_z"}

func sizesOf(e *aggregates.Entity) (sizes [3]float64) {
	for i, name := range sizeNames {
		sizes[i] = e.Designed(components.Shape, name).Number()
	}
	return sizes
}

// upright returns which of an entity's own axes is vertical, or -1.
func upright(e *aggregates.Entity) int {
	if m, ok := e.Meshed(); ok {
		at := m.Placement
		return slices.IndexFunc([]float64{at.X[2], at.Y()[2], at.Z[2]}, func(rise float64) bool { return math.Abs(rise) > 0.999 })
	}
	if box, ok := e.Box(""); ok && math.Abs(box.Max[2]-box.Min[2]-sizesOf(e)[2]) <= change.Noise {
		return 2
	}
	return -1
}

func isDeck(role roles.Role) bool { return role == roles.Slab || role == roles.Roof }

// axisNames says what a builder calls an element's size along each of its own axes.
func axisNames(sizes [3]float64, up int, role roles.Role) (names [3]string) {
	called := [3]string{"length", "width", "height"} // the longer and the shorter in plan, and the upright one
	switch {
	case role == roles.Wall:
		called[1] = "thickness"
	case role == roles.Door, role == roles.Window, role == roles.Column, role == roles.Opening:
		called = [3]string{"width", "depth", "height"}
	case role == roles.Beam:
		called[2] = "depth"
	case isDeck(role) && (up < 0 || sizes[up] < 1):
		called[2] = "thickness"
	}
	axes := []int{0, 1, 2}
	slices.SortStableFunc(axes, func(a, b int) int { return cmp.Compare(sizes[b], sizes[a]) })
	if up >= 0 {
		axes = append(slices.DeleteFunc(axes, func(axis int) bool { return axis == up }), up)
	} else if !isDeck(role) {
		called = [3]string{"length", "width", "thickness"}
	}
	for i, axis := range axes {
		names[axis] = called[i]
	}
	return names
}

// hasMovedWithItsModel reports whether an entity's model lies elsewhere, and the entity is where it was within that.
func (c *comparison) hasMovedWithItsModel(id string) bool {
	const tolerance = 0.001 // of a placement that is worked out from rounded ones
	return slices.ContainsFunc(c.after.Entity(id).Sources(), func(source string) bool {
		from, to := readingOf(c.before.State, source), readingOf(c.after.State, source)
		if from.File == "" || from.At == to.At {
			return false
		}
		was, wasPlaced := c.before.placement(id)
		is, isPlaced := c.after.placement(id)
		return wasPlaced && isPlaced && rigid.Near(rigid.Within(from.At, was), rigid.Within(to.At, is), tolerance)
	})
}

func (s *side) placement(id string) (meshes.Placement, bool) {
	if m, ok := s.Entity(id).Meshed(); ok {
		return m.Placement, true
	}
	body, ok := change.BodyOf(s.Entity(id).Designed)
	if ok {
		body.Locate(func(site string) change.Design { return s.Entity(site).Designed })
	}
	return body.At, ok && body.Located
}
