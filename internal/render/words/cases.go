package words

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/cases"
)

// FactorRows sums up each count on which a case is scored, and spells out only what differs.
func FactorRows(factors []cases.Factor) (rows [][]string) {
	for _, on := range [...]string{"requirements", "class", "place", "context"} {
		var got, weight float64
		var differences []string
		for _, f := range factors {
			if f.On != on {
				continue
			}
			got += f.Weight * f.Likeness
			weight += f.Weight
			if f.Likeness < 1 {
				name := f.Path[strings.LastIndexByte(f.Path, '.')+1:]
				differences = append(differences, strings.TrimSpace(fmt.Sprintf("%s %s for %s", name, OrNothing(f.Found), OrNothing(f.Wanted))))
			}
		}
		if weight > 0 {
			rows = append(rows, []string{on, fmt.Sprintf("%.2f of %.2f", got, weight), cmp.Or(page.Some(differences, 3), "the same")})
		}
	}
	return rows
}
