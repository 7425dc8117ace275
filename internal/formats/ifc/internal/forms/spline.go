package forms

import (
	"slices"
	"sort"
)

// MaxDegree bounds the degree of a spline.
const MaxDegree = 15

// Knots are those of a B-spline in one direction, each as often as it counts.
type Knots struct {
	Degree int
	Values []float64
}

// Fit reports whether the knots are sound, and for so many control points.
func (k Knots) Fit(controls int) bool {
	return k.Degree >= 1 && k.Degree <= MaxDegree && controls > k.Degree && len(k.Values) == controls+k.Degree+1 &&
		slices.IsSorted(k.Values) && k.Values[k.Degree] < k.Values[controls]
}

// Samples returns the parameters at which the spline is drawn: up to eight between two knots, and fewer if it has many.
func (k Knots) Samples() []float64 {
	spans := slices.Compact(slices.Clone(k.Values[k.Degree : len(k.Values)-k.Degree]))
	each := max(2, min(8, 48/len(spans)))
	if k.Degree == 1 {
		each = 1
	}
	samples := []float64{spans[0]}
	for i, to := range spans[1:] {
		for n := 1; n <= each; n++ {
			samples = append(samples, spans[i]+(to-spans[i])*float64(n)/float64(each))
		}
	}
	return samples
}

// A Control is a control point, multiplied by its weight.
type Control struct {
	Weighted Vec
	Weight   float64
}

// Point returns the point that a control stands for.
func (c Control) Point() Vec { return c.Weighted.Times(1 / c.Weight) }

// At evaluates the spline by de Boor's method.
func (k Knots) At(t float64, control func(i int) Control) Control {
	p, last := k.Degree, len(k.Values)-k.Degree-1
	span := p + sort.Search(last-p-1, func(i int) bool { return k.Values[p+i+1] > t || k.Values[p+i+1] == k.Values[last] })
	var d [MaxDegree + 1]Control
	for j := range p + 1 {
		d[j] = control(j + span - p)
	}
	for r := 1; r <= p; r++ {
		for j := p; j >= r; j-- {
			low, high := k.Values[j+span-p], k.Values[j+1+span-r]
			a := (t - low) / (high - low)
			d[j] = Control{d[j-1].Weighted.Times(1 - a).Add(d[j].Weighted.Times(a)), d[j-1].Weight*(1-a) + d[j].Weight*a}
		}
	}
	return d[p]
}

// TangentAtEnd returns a vector along the spline at the end that lies at a point, or zero if neither does.
func (k Knots) TangentAtEnd(p Vec, control func(i int) Control) Vec {
	const step = 1e-7 // of its range
	first, last := k.Values[k.Degree], k.Values[len(k.Values)-k.Degree-1]
	for _, ends := range [...][2]float64{{first, last}, {last, first}} {
		if end := k.At(ends[0], control).Point(); end.Sub(p).Len() < Gap {
			return k.At(ends[0]+step*(ends[1]-ends[0]), control).Point().Sub(end)
		}
	}
	return Vec{}
}
