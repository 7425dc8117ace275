package paint

import (
	"fmt"
	"math"
)

// A Colour is red, green and blue in sRGB, and then opacity, a byte each.
type Colour uint32

// None is the colour of a surface whose file gives it none.
const None Colour = 0

// ColourOf returns the nearest colour to some shares from 0 to 1. What is wholly clear keeps a trace, so that it is not [None].
func ColourOf(red, green, blue, opacity float64) (c Colour) {
	for _, share := range [...]float64{red, green, blue, max(opacity, 1.0/255)} {
		c <<= 8
		if share > 0 {
			c |= Colour(math.Round(255 * min(share, 1)))
		}
	}
	return c
}

// RGB returns the shares of red, green and blue.
func (c Colour) RGB() [3]float64 { return [3]float64{c.share(24), c.share(16), c.share(8)} }

// Opacity is 1 for what cannot be seen through.
func (c Colour) Opacity() float64 { return c.share(0) }

func (c Colour) share(shift int) float64 { return float64(c>>shift&0xff) / 255 }

// String writes the colour as CSS does after its #, with the opacity only if it can be seen through. [None] is a dash.
func (c Colour) String() string {
	switch {
	case c == None:
		return "-"
	case c.Opacity() == 1:
		return fmt.Sprintf("%06x", uint32(c>>8))
	}
	return fmt.Sprintf("%08x", uint32(c))
}

// coarsened takes the colours that differ only in so many low bits of each byte to one. Both ends of each range stay.
func (c Colour) coarsened(bits int) Colour {
	if c == None {
		return None
	}
	steps := float64(int(1)<<(8-bits) - 1)
	step := func(shift int) float64 { return math.Round(c.share(shift)*steps) / steps }
	return ColourOf(step(24), step(16), step(8), step(0))
}
