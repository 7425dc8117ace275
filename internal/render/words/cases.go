package words

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/cases"
)

const workedOut = "worked-out"

// FactorRows sums up each count on which a case is scored, and says what made it near or far, the weightiest first.
func FactorRows(factors []cases.Factor) (rows [][]string) {
	factors = slices.Clone(factors)
	slices.SortStableFunc(factors, func(a, b cases.Factor) int {
		return cmp.Or(cmp.Compare(b.Weight*(1-b.Likeness), a.Weight*(1-a.Likeness)), cmp.Compare(b.Weight, a.Weight))
	})
	for _, on := range [...]string{"requirements", workedOut, "class", "place", "context"} {
		var got, weight float64
		var same, different []string
		for _, f := range factors {
			if f.On != on {
				continue
			}
			got += f.Weight * f.Likeness
			weight += f.Weight
			if f.Likeness < 1 {
				different = append(different, difference(&f))
			} else {
				same = append(same, agreement(&f))
			}
		}
		if len(same)+len(different) > 0 {
			rows = append(rows, []string{on, fmt.Sprintf("%.2f of %.2f", got, weight), nearAndFar(same, different)})
		}
	}
	return rows
}

// nearAndFar leaves out what is the same if the line would not fit a screen, and all that differs is spelt out.
func nearAndFar(same, different []string) string {
	const most, widest = 3, 68
	near := strings.TrimSpace("the same " + page.Some(same, most+1))
	far := page.Some(different, most)
	both := near + "; " + far
	switch {
	case different == nil:
		return near
	case same == nil || len(different) <= most && utf8.RuneCountInString(both) > widest:
		return far
	}
	return both
}

func factorName(f *cases.Factor) string { return f.Path[strings.LastIndexByte(f.Path, '.')+1:] }

// agreement gives the value of a figure, whose name may also be that of a requirement.
func agreement(f *cases.Factor) string {
	if f.On == workedOut && !f.Found.Quantity().Dimension.IsZero() {
		return factorName(f) + " (" + Brief(f.Found) + ")"
	}
	return factorName(f)
}

// difference gives a figure that has no unit as a ratio, since its digits may be in SI units of no name.
func difference(f *cases.Factor) string {
	isBare := func(v events.Value) bool { return v.Number() > 0 && v.Quantity().Dimension.IsZero() }
	if f.On == workedOut && isBare(f.Found) && isBare(f.Wanted) {
		return fmt.Sprintf("%.0f%% of the %s", 100*f.Found.Number()/f.Wanted.Number(), factorName(f))
	}
	return strings.TrimSpace(fmt.Sprintf("%s %s for %s", factorName(f), OrNothing(f.Found), OrNothing(f.Wanted)))
}
