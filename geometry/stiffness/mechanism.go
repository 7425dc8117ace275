package stiffness

import (
	"context"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
)

// inLine is the lever arm, as a share of a body's size, below which supports do not stop it turning.
const inLine = 1e-7

// checkHeld refuses a frame that is a *Mechanism, and returns the spins of one that is not.
//
// A connected piece without releases resists every strain, so it can only move as a whole.
// That is a matter of geometry, whatever the stiffnesses. Pieces with releases are judged as a linkage.
func checkHeld(ctx context.Context, f *Frame, g *graph, beams []beam) (spins, error) {
	hinged := map[int]bool{}
	for _, b := range beams {
		if b.hasRelease() {
			hinged[b.Begin] = true
		}
	}
	for _, piece := range g.pieces(g.all()) {
		if slices.ContainsFunc(piece, func(j int) bool { return hinged[j] }) {
			continue
		}
		if m := freeMotion(f, piece); m != nil {
			return nil, m
		}
	}
	if len(hinged) == 0 {
		return nil, nil
	}
	return linkageOf(f.Joints, beams).spins(ctx)
}

// freeMotion writes each direction of each joint in terms of the body's six rigid motions, and takes out of them all
// whatever the supports hold. What remains is free.
func freeMotion(f *Frame, body []int) *Mechanism {
	origin, size := f.Joints[body[0]].At, 0.0
	for _, j := range body {
		size = max(size, f.Joints[j].At.Sub(origin).Len())
	}
	if size == 0 {
		size = 1
	}
	rows := make([][6]float64, 6*len(body))
	for i, j := range body {
		arm := f.Joints[j].At.Sub(origin).Times(1 / size)
		for d := range 3 {
			var along geometry.Vec
			along[d] = 1
			lever := arm.Cross(along)
			rows[6*i+d] = [6]float64{along[0], along[1], along[2], lever[0], lever[1], lever[2]}
			rows[6*i+d+3][d+3] = 1
		}
	}
	longest := func(fixed bool) (at int, length float64) {
		for i, row := range rows {
			// The margin gives a tie to the first, whatever the rounding.
			if l := math.Sqrt(dot(row, row)); f.Joints[body[i/6]].Fixed[i%6] == fixed && l > length*(1+1e-9) {
				at, length = i, l
			}
		}
		return at, length
	}
	for range 6 {
		at, length := longest(true)
		if length < inLine {
			at, _ = longest(false)
			return &Mechanism{Joint: body[at/6], Direction: at % 6}
		}
		held := rows[at]
		for i := range rows {
			share := dot(rows[i], held) / (length * length)
			for d := range held {
				rows[i][d] -= share * held[d]
			}
		}
	}
	return nil
}

func dot(a, b [6]float64) float64 {
	return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] + a[3]*b[3] + a[4]*b[4] + a[5]*b[5]
}
