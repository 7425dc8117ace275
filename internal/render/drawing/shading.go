package drawing

import (
	"fmt"
	"math"
	"strconv"

	"github.com/pentimento/pentimento/internal/render/svg"
)

// A Shading colours rooms by a figure, which their labels also give.
type Shading struct {
	Name      string             // of the figure, in a word
	Caption   string             // of the legend
	Values    map[string]float64 // by room; +Inf is the top of the ramp
	Decimals  int
	Low, High float64 // the ends of the ramp; if equal, those of the values
}

// The ramp runs from pale yellow to blue. It darkens all the way, so it reads without hue, and dark text shows on all of it.
var stops = [...][3]float64{{255, 250, 200}, {196, 230, 180}, {125, 200, 195}, {98, 162, 222}}

// A ramp is a shading whose ends are settled. A nil one leaves rooms plain.
type ramp struct {
	Shading
	lacking bool // some room has no value
}

func (s *Shading) over(levels []*Level) *ramp {
	if s == nil {
		return nil
	}
	r, low, high := &ramp{Shading: *s}, math.Inf(1), math.Inf(-1)
	for _, l := range levels {
		for _, room := range l.Rooms {
			if value, ok := s.Values[room.ID]; !ok {
				r.lacking = true
			} else if !math.IsInf(value, 0) {
				low, high = min(low, value), max(high, value)
			}
		}
	}
	switch {
	case s.Low != s.High:
	case high-low > 1e-9:
		r.Low, r.High = low, high
	default:
		r.Low, r.High = 0, max(1, 2*high)
	}
	return r
}

func colourAt(share float64) string {
	position := max(0, min(1, share)) * float64(len(stops)-1)
	i := min(int(position), len(stops)-2)
	channel := func(c int) int {
		return int(math.Round(stops[i][c] + (stops[i+1][c]-stops[i][c])*(position-float64(i))))
	}
	return fmt.Sprintf("#%02x%02x%02x", channel(0), channel(1), channel(2))
}

func (r *ramp) colourOf(room string) string {
	if r == nil {
		return floor
	}
	if value, ok := r.Values[room]; ok {
		return colourAt((value - r.Low) / (r.High - r.Low))
	}
	return paper
}

func (r *ramp) figure(value float64) string {
	if math.IsInf(value, 1) {
		return "∞"
	}
	return strconv.FormatFloat(value, 'f', r.Decimals, 64)
}

func (r *ramp) notesOf(room string) []string {
	if r == nil {
		return nil
	}
	if value, ok := r.Values[room]; ok {
		return []string{r.Name + " " + r.figure(value)}
	}
	return nil
}

func (r *ramp) legend(c *svg.Canvas, at svg.Point) {
	const swatches, side = 20, 15.0
	c.Group(func() {
		c.Text(at, svg.Shorten(r.Caption, 12, leastWidth-margin), svg.Num("font-size", 12))
		for i := range swatches {
			rectangle(c, at.Plus(float64(i)*side, 9), side+0.5, side, svg.Set("fill", colourAt(float64(i)/(swatches-1))))
		}
		rectangle(c, at.Plus(0, 9), swatches*side, side, svg.Set("fill", "none"), svg.Set("stroke", faint))
		for i, anchor := range [...]string{"start", "middle", "end"} {
			share := float64(i) / 2
			c.Text(at.Plus(share*swatches*side, 38), r.figure(r.Low+share*(r.High-r.Low)), svg.Set("text-anchor", anchor))
		}
		if r.lacking {
			rectangle(c, at.Plus((swatches+2)*side, 9), side, side, svg.Set("fill", paper), svg.Set("stroke", faint))
			c.Text(at.Plus((swatches+3.5)*side, 20), "no value")
		}
	}, svg.Set("class", "legend"), svg.Set("fill", ink), svg.Num("font-size", 10))
}
