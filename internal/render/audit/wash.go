package audit

import (
	"encoding/base64"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/model/paint"
)

// towardsLight is over the viewer's left shoulder: right, down, and towards the eye.
var towardsLight = geometry.Vec{-0.35, -0.7, 0.6}.Unit()

// wash paints faces in their colours, for lines to be drawn over. It is a bitmap, since faces that pass through one another cannot be put in order.
func wash(out *strings.Builder, faces []face, colours []paint.Colour, nearest *depthMap) {
	if !slices.ContainsFunc(colours, func(c paint.Colour) bool { return c != paint.None }) {
		return
	}
	opaque := slices.Clone(faces)
	for i, c := range colours {
		if isClear(c) {
			opaque[i] = face{}
		}
	}
	behind := depthsOf(opaque)
	picture := image.NewNRGBA(image.Rect(0, 0, frameWidth, frameHeight))
	for at, front := range nearest.face {
		if front == 0 {
			continue
		}
		shade := white
		if back := behind.face[at]; back != 0 {
			shade = faces[back-1].over(shade, colours[back-1])
		}
		if front != behind.face[at] {
			shade = faces[front-1].over(shade, colours[front-1])
		}
		picture.SetNRGBA(at%frameWidth, at/frameWidth, color.NRGBA{R: uint8(255 * shade[0]), G: uint8(255 * shade[1]), B: uint8(255 * shade[2]), A: 255})
	}
	fmt.Fprintf(out, `<image x="-.5" y="-.5" width="%d" height="%d" href="data:image/png;base64,`, frameWidth, frameHeight)
	encoder := base64.NewEncoder(base64.StdEncoding, out)
	_ = png.Encode(encoder, picture) // a builder takes all that it is given
	_ = encoder.Close()
	out.WriteString(`"/>`)
}

var white = geometry.Vec{1, 1, 1}

func isClear(c paint.Colour) bool { return c != paint.None && c.Opacity() < 1 }

// over returns the shade of a face in a colour, with what is seen through it. It is paler than the colour, so that lines show on black.
func (f *face) over(behind geometry.Vec, c paint.Colour) geometry.Vec {
	const strength = 0.8
	shade, opacity := white, 1.0
	if c != paint.None {
		shade = geometry.Vec(c.RGB()).Times(strength).Add(white.Times(1 - strength))
		opacity = c.Opacity()
	}
	normal := f[1].Sub(f[0]).Cross(f[2].Sub(f[0])).Unit()
	lit := 0.85 + 0.15*math.Copysign(1, normal[2])*normal.Dot(towardsLight)
	return shade.Times(lit * opacity).Add(behind.Times(1 - opacity))
}
