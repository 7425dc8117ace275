package meshes

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
)

// A Build tells the sides of a body from its edges where their sizes do not.
type Build int

// The builds.
const (
	AnyBuild  Build = iota
	WallBuild       // it is most likely thin along its y axis, and may curve or turn corners
	SlabBuild       // it most likely lies flat, and may be vaulted or folded
)

// Side returns the area of one side of the body. That is its shadow on its broadest side,
// unless it is a bent wall or slab of even thickness. Then it is the area halfway between its two sides.
// Up is a unit direction in the body's coordinates, which matters only for a slab.
func (b *Body) Side(build Build, up geometry.Vec) (float64, error) {
	if len(b.whole.facets) == 0 {
		return 0, ErrNoSurface
	}
	broadside := b.whole.broadside(map[Build]geometry.Vec{WallBuild: {0, 1, 0}, SlabBuild: up}[build])
	if build == AnyBuild || !b.closed {
		return b.Shadow(broadside)
	}
	work := CutWork
	thickness, bent := b.whole.bend(&work, broadside, func(normal geometry.Vec) bool {
		const upright = 0.1 // a face of a slab that looks up by less is that of a rib, and no fold
		return build == WallBuild || math.Abs(normal.Dot(up)) > upright
	})
	switch {
	case work < 0:
		return 0, ErrIntricate
	case !bent:
		return b.Shadow(broadside)
	}
	volume, err := b.Volume()
	return volume / thickness, err
}

// broadside returns the direction, among those in which faces look, from which most of the surface is seen.
func (s *solid) broadside(likely geometry.Vec) (best geometry.Vec) {
	const (
		maxTried = 64
		// A face that looks the likely way counts so many times more, which decides for a stub of wall or a narrow slab.
		favour = 3
	)
	ways := s.ways()
	most := -1.0
	for _, tried := range ways[:min(len(ways), maxTried)] {
		along := tried.Unit()
		var seen float64
		for _, way := range ways {
			seen += math.Abs(way.Dot(along))
		}
		seen *= 1 + favour*math.Pow(along.Dot(likely), 2)
		if seen > most {
			most = seen
			best = along
		}
	}
	return best
}

// ways returns the directions in which faces look, each as long as their area, the longest first. Opposite ones are one.
func (s *solid) ways() (ways []geometry.Vec) {
	const steps = 1000
	numbers := map[geometry.Vec]int{}
	for i := range s.facets {
		f := &s.facets[i]
		normal := f.normal.Times(math.Copysign(1, f.normal.Dot(sightLines[0])))
		key := geometry.Vec{math.Round(normal[0] * steps), math.Round(normal[1] * steps), math.Round(normal[2] * steps)}
		if _, known := numbers[key]; !known {
			numbers[key] = len(ways)
			ways = append(ways, geometry.Vec{})
		}
		ways[numbers[key]] = ways[numbers[key]].Add(normal.Times(f.area()))
	}
	slices.SortStableFunc(ways, func(a, b geometry.Vec) int { return cmp.Compare(b.Len(), a.Len()) })
	return ways
}

// bend reports whether a closed surface is that of a sheet of even thickness which does not lie in one plane.
func (s *solid) bend(work *int, broadside geometry.Vec, mayTurn func(normal geometry.Vec) bool) (thickness float64, bent bool) {
	const (
		evenness  = 0.1  // by which share the thickness may vary
		leastBent = 0.02 // the share of its sides that must look another way
	)
	soundings := s.soundings(work)
	surface := areaOf(s.facets)
	thickness = median(soundings, surface)

	var sides, turned float64
	var largest sounding
	for _, at := range soundings {
		if math.Abs(at.depth-thickness) > evenness*thickness {
			continue
		}
		sides += at.area
		if at.area > largest.area {
			largest = at
		}
		if math.Abs(at.normal.Dot(broadside)) < parallel && mayTurn(at.normal) {
			turned += at.area
		}
	}
	return thickness, sides > surface/2 && turned > leastBent*sides && s.extent(largest.normal) > (1+evenness)*thickness
}

// A sounding says how deep the solid is behind the middle of a facet.
type sounding struct {
	normal      geometry.Vec
	area, depth float64
}

func (s *solid) soundings(work *int) []sounding {
	index := treeOf(s.facets)
	soundings := make([]sounding, len(s.facets))
	for i := range s.facets {
		f := &s.facets[i]
		inwards := line{geometry.Mean(f.corners).Add(aside), f.normal.Times(-1)}
		depth := s.box.Max.Sub(s.box.Min).Len()
		index.search(work, inwards.nears, func(j int) {
			if distance, meets := inwards.meets(&s.facets[j]); meets && distance > flush {
				depth = min(depth, distance)
			}
		})
		soundings[i] = sounding{f.normal, f.area(), depth}
	}
	return soundings
}

// median sorts the soundings of a surface, and returns the depth that half of its area does not exceed.
func median(soundings []sounding, surface float64) (depth float64) {
	slices.SortFunc(soundings, func(a, b sounding) int { return cmp.Compare(a.depth, b.depth) })
	left := surface / 2
	for i := 0; i < len(soundings) && left > 0; i++ {
		depth = soundings[i].depth
		left -= soundings[i].area
	}
	return depth
}

// extent returns how far the surface reaches along a unit direction.
func (s *solid) extent(along geometry.Vec) float64 {
	low, high := math.Inf(1), math.Inf(-1)
	for i := range s.facets {
		for _, p := range s.facets[i].corners {
			low = min(low, p.Dot(along))
			high = max(high, p.Dot(along))
		}
	}
	return high - low
}
