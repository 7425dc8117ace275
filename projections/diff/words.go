package diff

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/model/change"
	"github.com/pentimento/pentimento/internal/model/components"
)

const (
	undescribed = "has changed in a way that cannot be described"
	viewsPath   = components.ShapePrefix + components.ShapeViews
)

// words says what a change to an imported placement, shape or digest means, or returns "".
func words(c *Change) string {
	from, wasVector := vector(c.Before)
	to, isVector := vector(c.After)
	isShape := c.Path == components.DigestPath || c.Path == components.CellsPath
	switch {
	case isShape && c.Before.IsNull():
		return "given a shape"
	case isShape && c.After.IsNull():
		return "lost its shape"
	case isShape:
		return reshaped(c.Before.Text(), c.After.Text())
	case c.Path == viewsPath:
		return "something other than its body's surface " + undescribed
	case c.Unit == events.Design && c.Component == components.Unread:
		return "something in its " + c.slot.Name + " " + undescribed
	case c.Path == components.SurfacesPath:
		return "the surfaces of its boundaries have changed"
	case !wasVector || !isVector:
		return ""
	case c.Path == components.OriginPath:
		return moved(from, to)
	case c.Path == components.XAxisPath:
		return "turned " + angle(from, to)
	case c.Path == components.ZAxisPath:
		return "tilted " + angle(from, to)
	}
	return ""
}

func vector(v events.Value) (xyz [3]float64, ok bool) {
	if v.Kind() != events.KindList || len(v.Items()) != len(xyz) {
		return xyz, false
	}
	for i, item := range v.Items() {
		xyz[i] = item.Number()
	}
	return xyz, true
}

// moved takes y for north. A way that is within about a degree of an axis is told as one.
func moved(from, to geometry.Vec) string {
	by := to.Sub(from)
	var legs []string
	for i, ways := range [...][2]string{{"east", "west"}, {"north", "south"}, {"up", "down"}} {
		distance, way := by[i], ways[0]
		if distance < 0 {
			distance, way = -distance, ways[1]
		}
		switch {
		case distance < 0.02*by.Len():
		case by.Len() < 0.1 || distance < 0.01: // centimetres would hide too much of it
			legs = append(legs, short(1000*distance, 1)+" mm "+way)
		default:
			legs = append(legs, fmt.Sprintf("%.2f m %s", distance, way))
		}
	}
	if last := len(legs) - 1; last > 0 {
		return "moved " + strings.Join(legs[:last], ", ") + " and " + legs[last]
	}
	return "moved " + strings.Join(legs, "")
}

// angle returns the angle between two unit vectors. Their chord keeps small angles exact.
func angle(a, b [3]float64) string {
	chord := math.Hypot(math.Hypot(a[0]-b[0], a[1]-b[1]), a[2]-b[2])
	return short(2*math.Asin(min(1, chord/2))*180/math.Pi, 2) + "°"
}

func short(f float64, decimals int) string {
	scale := math.Pow10(decimals)
	return strconv.FormatFloat(math.Round(f*scale)/scale, 'f', -1, 64)
}

// reshaped tells a shape that has only moved from one that has changed.
func reshaped(before, after string) string {
	if by, ok := change.Shift(before, after); ok {
		return moved(geometry.Vec{}, by)
	}
	return "reshaped"
}
