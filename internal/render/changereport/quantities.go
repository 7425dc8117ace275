package changereport

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/base/parallel"
	"github.com/pentimento/pentimento/internal/model/roles"
	"github.com/pentimento/pentimento/internal/render/scene"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/design"
)

// A ClassQuantity is the totals of a whole class, changed or not.
type ClassQuantity struct {
	Class      string     `json:"class"`
	Count      CountPair  `json:"count"`
	Volume     VolumePair `json:"volume"`     // net of openings
	Unmeasured CountPair  `json:"unmeasured"` // those with no closed shape, which the volume lacks
	InParts    CountPair  `json:"in_parts"`   // those whose volume is that of their parts, and counts in the classes of those
}

// A CountPair is a count in both states.
type CountPair struct {
	Before int `json:"before"`
	After  int `json:"after"`
}

// A VolumePair is a volume in both states, in cubic metres.
type VolumePair struct {
	Before float64 `json:"before"`
	After  float64 `json:"after"`
}

type total struct {
	count, unmeasured, inParts int
	volume                     float64
}

func (t total) plus(u total) total {
	return total{t.count + u.count, t.unmeasured + u.unmeasured, t.inParts + u.inParts, t.volume + u.volume}
}

func (q *ClassQuantity) totals() (before, after total) {
	return total{q.Count.Before, q.Unmeasured.Before, q.InParts.Before, q.Volume.Before}, total{q.Count.After, q.Unmeasured.After, q.InParts.After, q.Volume.After}
}

func (c *comparison) quantities(ctx context.Context) ([]ClassQuantity, error) {
	before, err := c.before.totals(ctx, c.source)
	if err != nil {
		return nil, err
	}
	after, err := c.after.totals(ctx, c.source)
	if err != nil {
		return nil, err
	}
	classes := slices.AppendSeq(slices.Collect(maps.Keys(before)), maps.Keys(after))
	slices.SortFunc(classes, func(a, b string) int { return cmp.Or(cmp.Compare(words.Noun(a), words.Noun(b)), cmp.Compare(a, b)) })
	all := []ClassQuantity{}
	for _, class := range slices.Compact(classes) {
		was, is := before[class], after[class]
		all = append(all, ClassQuantity{class, CountPair{was.count, is.count}, VolumePair{was.volume, is.volume}, CountPair{was.unmeasured, is.unmeasured}, CountPair{was.inParts, is.inParts}})
	}
	return all, nil
}

func (s *side) totals(ctx context.Context, source string) (map[string]total, error) {
	counted := slices.DeleteFunc(slices.Clone(s.members), func(e *aggregates.Entity) bool { return !s.has(e.ID(), source) || !s.isCounted(e) })
	volumes := make([]float64, len(counted))
	isMeasured := make([]bool, len(counted))
	parallel.Start(len(counted), func(i int) {
		if ctx.Err() == nil {
			volumes[i], isMeasured[i] = s.measure(counted[i].ID(), 3)
		}
	})()
	totals := map[string]total{}
	for i, e := range counted {
		class := design.LabelOf(e).Class
		t := totals[class]
		t.count++
		switch {
		case isMeasured[i]:
			t.volume += volumes[i]
		case s.isOnlyItsParts(e):
			t.inParts++
		default:
			t.unmeasured++
		}
		totals[class] = t
	}
	if m := s.Measurer(); m != nil && m.Err() != nil {
		return nil, m.Err()
	}
	return totals, ctx.Err()
}

// isOnlyItsParts reports whether an element has no shape because its parts have theirs, as a stair's flights do. They count in their own classes.
func (s *side) isOnlyItsParts(e *aggregates.Entity) bool {
	_, hasShape := e.Box("")
	return !hasShape && slices.ContainsFunc(s.Parts(e, ""), func(part string) bool { return s.isCounted(s.Entity(part)) })
}

// measure returns an area or a volume, for a dimension of 2 or 3.
func (s *side) measure(id string, dimension int) (float64, bool) {
	if s.Measurer() == nil {
		return 0, false
	}
	measure, err := s.Measurer().Measure(s.State, id, dimension)
	return measure, err == nil
}

// uncounted are the classes that only hold, group or describe what is built.
var uncounted = slices.Concat(roles.Setting, roles.Storeys, roles.Annotations, roles.Points,
	roles.Classes{"IfcGroup", "IfcGrid", "IfcVirtualElement", "site", "building", "system", "decomposition", "surface"})

// isCounted reports whether an entity is an element or a room. A designed whole is counted by its parts.
func (s *side) isCounted(e *aggregates.Entity) bool {
	if len(e.Classes()) == 0 || isOpening(e) || uncounted.HasAny(s.Lineage(e.Classes()...)) {
		return false
	}
	return len(e.Sources()) > 0 || scene.Role(s.Design, e) != roles.Whole
}

// A quantityRow is a class as people read it.
type quantityRow struct {
	Class                               string
	CountBefore, CountAfter, CountBy    string
	VolumeBefore, VolumeAfter, VolumeBy string
	Lacks                               string
}

// quantityRows joins the classes that only IFC tells apart, such as IfcWall and IfcWallStandardCase.
func (r *Report) quantityRows() (rows []quantityRow) {
	for _, alike := range runs(r.Quantities, func(q ClassQuantity) string { return words.Noun(q.Class) }) {
		var was, is total
		for _, q := range alike {
			before, after := q.totals()
			was, is = was.plus(before), is.plus(after)
		}
		row := quantityRow{
			Class: heading(words.Noun(alike[0].Class)), CountBefore: strconv.Itoa(was.count), CountAfter: strconv.Itoa(is.count),
			VolumeBefore: was.volumeWords(), VolumeAfter: is.volumeWords(), Lacks: lacks(was.unmeasured, is.unmeasured),
		}
		if was.count != is.count {
			row.CountBy = signed(fmt.Sprintf("%+d", is.count-was.count))
		}
		if by := is.volume - was.volume; math.Abs(by) >= 0.0005 && !was.isUnknown() && !is.isUnknown() {
			row.VolumeBy = signed(fmt.Sprintf("%+.3f", by))
		}
		rows = append(rows, row)
	}
	return rows
}

func signed(number string) string { return strings.Replace(number, "-", "−", 1) }

func (t total) isUnknown() bool { return t.count > 0 && t.unmeasured == t.count }

func (t total) volumeWords() string {
	switch {
	case t.isUnknown():
		return "unknown"
	case t.count > 0 && t.inParts == t.count:
		return "in parts"
	case t.unmeasured == 0 && t.count > 0 && t.volume < 0.0005:
		return "< 0.001"
	case t.unmeasured > 0:
		return fmt.Sprintf("≥ %.3f", t.volume)
	}
	return fmt.Sprintf("%.3f", t.volume)
}

func lacks(before, after int) string {
	switch {
	case before+after == 0:
		return ""
	case before == after:
		return fmt.Sprintf("lacks %d with no closed shape", after)
	case before == 0:
		return fmt.Sprintf("lacks %d with no closed shape after", after)
	case after == 0:
		return fmt.Sprintf("lacks %d with no closed shape before", before)
	}
	return fmt.Sprintf("lacks %d with no closed shape before, and %d after", before, after)
}
