package frames

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/projections/tables"
)

// addGivenLoads shares the loads that line parts keep among the members that each is split into.
func (d *derivation) addGivenLoads() error {
	t, resolved := d.Tables.Get(memberLoadTable), d.Tables.Get(resolvedLoadTable)
	for _, line := range d.lines {
		key, before, resolvedBefore := events.Number(float64(line.runs[0].first)), len(t.Rows), len(resolved.Rows)
		for _, table := range []string{t.Name, resolved.Name} {
			if err := d.AddKept(table, line.Entity, key); err != nil {
				return err
			}
		}
		if len(resolved.Rows) > resolvedBefore && (len(line.runs) > 1 || len(line.runs[0].stops) > 2) {
			return fault.Refuse("%s is split where others meet it, so its fixed-end forces fit no member: give a geometric_member_load instead", line.ID)
		}
		given := slices.Clone(t.Rows[before:])
		t.Rows = t.Rows[:before]
		for _, row := range given {
			if err := line.share(t, row); err != nil {
				return err
			}
		}
	}
	return nil
}

// share adds the rows for one load, whose distances run from the beginning of the whole line.
func (line *linePart) share(t *tables.Table, row tables.Row) error {
	word := strings.NewReplacer(" ", "_", "-", "_").Replace(strings.ToLower(row.Cells[1].Text()))
	kind, axis, _ := strings.Cut(word, "_")
	magnitude, start, end, condition := row.Cells[2], row.Cells[3], row.Cells[4], row.Cells[5]
	from, to := start.Number(), end.Number()
	first, last := line.runs[0], line.runs[len(line.runs)-1]
	length := last.to.Sub(first.from).Len()
	switch {
	case kind == "uniform":
		for _, r := range line.runs {
			for i := range r.stops[1:] {
				t.Add(line.ID, events.Number(float64(r.first+i)), row.Cells[1], magnitude, start, end, condition)
			}
		}
		return nil
	case kind != "point" && kind != "partial":
		t.Rows = append(t.Rows, row) // for the protocol's check to refuse
		return nil
	case !line.isStraight(length):
		return fault.Refuse("%s is not one straight line, so a %s load has no place on it: load a straight part", line.ID, kind)
	case start.IsNull() || from < 0 || max(from, to) > length+joinWithin || kind == "partial" && to <= from:
		return fault.Refuse("%s has a %s load that is not on it: give distances in rising order from 0 to %.6g m", line.ID, kind, length)
	}
	for _, r := range line.runs {
		offset := r.from.Sub(first.from).Len()
		for i := range r.stops[1:] {
			if kind == "partial" {
				r.addSpread(t, i, axis, magnitude, from-offset, to-offset, condition)
			} else if from-offset <= r.stops[i+1].along || r == last && i == len(r.stops)-2 {
				t.Add(line.ID, events.Number(float64(r.first+i)), row.Cells[1], magnitude, events.Number(r.within(i, from-offset)), events.Value{}, condition)
				return nil
			}
		}
	}
	return nil
}

func (line *linePart) isStraight(length float64) bool {
	for i, r := range line.runs {
		if length -= r.length(); i > 0 && r.from.Sub(line.runs[i-1].to).Len() > joinWithin {
			return false
		}
	}
	return length > -joinWithin
}

// within turns a distance along a run into the nearest one on its i-th member.
func (r *run) within(i int, along float64) float64 {
	return min(max(along-r.stops[i].along, 0), r.stops[i+1].at.Sub(r.stops[i].at).Len())
}

// addSpread adds the share that a run's i-th member has of an even load between two distances along the run.
func (r *run) addSpread(t *tables.Table, i int, axis string, magnitude events.Value, from, to float64, condition events.Value) {
	const slack = 1e-6 // m
	number, a, b := events.Number(float64(r.first+i)), r.within(i, from), r.within(i, to)
	switch {
	case from <= r.stops[i].along+slack && to >= r.stops[i+1].along-slack:
		t.Add(r.part.ID, number, events.Text("uniform_"+axis), magnitude, events.Value{}, events.Value{}, condition)
	case b-a > slack:
		t.Add(r.part.ID, number, events.Text("partial_"+axis), magnitude, events.Number(a), events.Number(b), condition)
	}
}
