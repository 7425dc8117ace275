package frames

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/policies/reading"
	"github.com/pentimento/pentimento/projections/tables"
)

// releaseColumns are those of a member's beginning and of its end: the moments about its x, y and z.
var releaseColumns = [2][3]string{
	{"begin_torsion", "begin_moment_y", "begin_moment_z"},
	{"end_torsion", "end_moment_y", "end_moment_z"},
}

// pinAttribute, in a part's member_definition, is the short way to release both bending moments at an end.
const pinAttribute = "release"

// pinWords are its values. The position of each has a bit for the beginning and one for the end.
var pinWords = []string{"none", "begin", "end", "both"}

// endReleases are the flags of one end, which may be empty.
type endReleases [3]events.Value

// A memberEnd is the beginning (0) or the end (1) of a member.
type memberEnd struct{ number, side int }

// addReleases makes the table of releases from both ways of writing them, for imported members and for lines.
func (d *derivation) addReleases() error {
	t := d.Tables.Get(releaseTable)
	imported, lines, others := d.membersAndOthers()
	d.warnOf(released(others), "its release is left out, since it is no member; give that to a line with a section")
	if t.Columns == nil {
		d.warnOf(released(slices.Concat(imported, lines)), "its ends are taken as rigid, since the project's protocol has no releases; to get them, run engine learn --library frames")
		return nil
	}
	t.Rows = nil
	for i, e := range imported {
		given, err := releasesOf(e)
		if err != nil {
			return err
		}
		number := int(d.Tables.Get(memberTable).Rows[i].Cells[0].Number())
		for side, flags := range given {
			setRelease(t, e.ID, memberEnd{number, side}, flags)
		}
	}
	for _, line := range d.lines {
		if err := line.release(t); err != nil {
			return err
		}
	}
	return nil
}

// membersAndOthers returns the members that were imported, whose rows come first, the lines that became members, and the other parts.
func (d *derivation) membersAndOthers() (imported, lines, others []*reading.Entity) {
	isLine := map[string]bool{}
	for _, line := range d.lines {
		isLine[line.ID] = true
		lines = append(lines, line.Entity)
	}
	for _, row := range d.Tables.Get(memberTable).Rows {
		if !isLine[row.Entity] {
			imported = append(imported, d.Whole.Entity(row.Entity, ""))
		}
	}
	others = slices.DeleteFunc(slices.Clone(d.Others), func(e *reading.Entity) bool { return isLine[e.ID] })
	return imported, lines, others
}

// released returns the ids of those parts that have a release. It is for warnings, so the analysis does not rest on what it reads.
func released(parts []*reading.Entity) (ids []string) {
	design := events.Design.String()
	paths := []aggregates.Path{aggregates.PathOf(design, releaseTable), aggregates.PathOf(design, memberTable, pinAttribute)}
	for _, e := range parts {
		has := func(path aggregates.Path) bool {
			return !e.State.Read(aggregates.Reading{Entity: e.ID, As: e.As, Path: path}).IsNull()
		}
		if slices.ContainsFunc(paths, has) {
			ids = append(ids, e.ID)
		}
	}
	return ids
}

// release frees the two ends of a whole line, and not the places where it bends or is split.
func (line *linePart) release(t *tables.Table) error {
	given, err := releasesOf(line.Entity)
	if err != nil || !given[0].freesAny() && !given[1].freesAny() {
		return err
	}
	ends := line.ends()
	if len(ends) != len(given) {
		return fault.Refuse("%s has a release, and is not one line with two ends: make a part of each line", line.ID)
	}
	for side, flags := range given {
		setRelease(t, line.ID, ends[side], flags)
	}
	return nil
}

func (flags endReleases) freesAny() bool { return slices.ContainsFunc(flags[:], events.Value.Bool) }

// ends returns the ends of a line's runs that meet no other of its runs, the lowest first.
func (line *linePart) ends() []memberEnd {
	var junctions []*junction
	meeting := map[*junction][]memberEnd{}
	for _, r := range line.runs {
		first, last := r.stops[0].junction, r.stops[len(r.stops)-1].junction
		junctions = append(junctions, first, last)
		meeting[first] = append(meeting[first], memberEnd{r.first, 0})
		meeting[last] = append(meeting[last], memberEnd{r.first + len(r.stops) - 2, 1})
	}
	slices.SortStableFunc(junctions, func(a, b *junction) int { return upThenEast(a.at, b.at) })
	var ends []memberEnd
	for _, j := range junctions {
		if len(meeting[j]) == 1 {
			ends = append(ends, meeting[j][0])
		}
	}
	return ends
}

// setRelease writes the flags of one end of a member, in the last row if that is the member's.
func setRelease(t *tables.Table, entity string, end memberEnd, flags endReleases) {
	number := events.Number(float64(end.number))
	for axis, flag := range flags {
		column := t.Index(releaseColumns[end.side][axis])
		if flag.IsNull() || column < 0 {
			continue
		}
		if len(t.Rows) == 0 || !t.Rows[len(t.Rows)-1].Cells[0].Equal(number) {
			t.Add(entity, number)
		}
		t.Rows[len(t.Rows)-1].Cells[column] = flag
	}
}

// releasesOf returns what an entity says of its beginning and its end. A moment is released if either spelling says so.
func releasesOf(e *reading.Entity) (given [2]endReleases, err error) {
	columns := slices.Concat(releaseColumns[0][:], releaseColumns[1][:])
	for name, flag := range designOf(e, releaseTable).Fields() {
		i := slices.Index(columns, name)
		switch {
		case i < 0:
			return given, fault.Refuse("%s cannot have the release %q%s", e.ID, name, suggest.Choice(name, columns))
		case flag.Kind() != events.KindBool && !flag.Identical(events.Number(0)) && !flag.Identical(events.Number(1)):
			return given, fault.Refuse("%s has the release %s %.60q: write true or false", e.ID, name, flag)
		}
		given[i/3][i%3] = events.Bool(flag.Bool() || flag.Number() == 1)
	}
	for name, word := range designOf(e, memberTable).Fields() {
		if name != pinAttribute {
			if hint := suggest.Hint(name, slices.Values([]string{pinAttribute})); hint != "" {
				return given, fault.Refuse("%s cannot have %s in its %s%s", e.ID, name, memberTable, hint)
			}
			continue
		}
		pins := slices.Index(pinWords, strings.ToLower(word.Text()))
		if pins < 0 {
			return given, fault.Refuse("%s cannot have the release %.60q: say which ends are pinned, with one of %s", e.ID, word, strings.Join(pinWords, ", "))
		}
		for side := range given {
			if pins&(1<<side) != 0 {
				given[side][1], given[side][2] = events.Bool(true), events.Bool(true)
			}
		}
	}
	return given, nil
}
