package diff

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
)

// words says what a change to an imported placement or shape means, or returns "".
func words(c *Change) string {
	from, wasVector := vector(c.Before)
	to, isVector := vector(c.After)
	isShape := c.Path == "design.shape.digest" || c.Path == "design.shape.cells"
	switch {
	case isShape && c.Before.IsNull():
		return "given a shape"
	case isShape && c.After.IsNull():
		return "lost its shape"
	case isShape:
		return reshaped(c.Before.Text(), c.After.Text())
	case !wasVector || !isVector:
		return ""
	case c.Path == "design.placement.origin":
		return moved(from, to)
	case c.Path == "design.placement.x_axis":
		return "turned " + angle(from, to)
	case c.Path == "design.placement.z_axis":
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

func moved(from, to [3]float64) string {
	dx, dy, dz := to[0]-from[0], to[1]-from[1], to[2]-from[2]
	distance := math.Sqrt(dx*dx + dy*dy + dz*dz)
	text := fmt.Sprintf("moved %.2f m", distance)
	if distance < 0.1 { // centimetres would hide too much of it
		text = "moved " + short(1000*distance, 1) + " mm"
	}
	const alongAxis = 0.9998 // the cosine of about a degree
	for _, way := range [...]struct {
		by    float64
		words string
	}{{dx, "along +x"}, {-dx, "along -x"}, {dy, "along +y"}, {-dy, "along -y"}, {dz, "up"}, {-dz, "down"}} {
		if way.by >= alongAxis*distance {
			return text + " " + way.words
		}
	}
	return fmt.Sprintf("%s (x %+.2f, y %+.2f, z %+.2f)", text, dx, dy, dz)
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
	a, _ := cells.Parse(before)
	b, _ := cells.Parse(after)
	if from, to := a.Points(), b.Points(); len(from) > 0 && slices.EqualFunc(from, to, func(p, q geometry.Vec) bool {
		return q.Sub(p).Sub(to[0].Sub(from[0])).Len() <= geometry.Tolerance
	}) {
		return moved(from[0], to[0])
	}
	return "reshaped"
}
