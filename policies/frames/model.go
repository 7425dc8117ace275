package frames

import (
	"cmp"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/stiffness"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/projections/tables"
)

// A model is checked tables as the solver takes them. Joints and members are in the order of their rows.
type model struct {
	stiffness.Frame
	set             tables.Set
	joints, members map[float64]int // positions, by number
	cases           map[string]*stiffness.Loads
}

// maxConditions bounds the load cases and combinations of a frame.
const maxConditions = 100

func modelOf(set tables.Set) (*model, error) {
	m := &model{set: set, joints: map[float64]int{}, members: map[float64]int{}, cases: map[string]*stiffness.Loads{}}
	for _, step := range [...]func() error{m.addJoints, m.addMembers, m.addReleases, m.addLoads, m.addCombinations} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	if len(m.cases) > maxConditions {
		return nil, fault.Refuse("the frame has %d load cases and combinations, and the limit is %d: leave some out", len(m.cases), maxConditions)
	}
	return m, nil
}

// fill copies the numbers that follow a row's first cell. An empty one is zero.
func fill(into []float64, row tables.Row) {
	for i, cell := range row.Cells[1:min(len(row.Cells), len(into)+1)] {
		into[i] = cell.Number()
	}
}

func (m *model) addJoints() error {
	const farthest = 1e8
	t := m.set.Get(jointTable)
	for i, row := range t.Rows {
		var joint stiffness.Joint
		if fill(joint.At[:], row); joint.At.Len() > farthest {
			return t.Refuse(i, "x_location", "the joint is more than %g m from the origin: check the units", farthest)
		}
		m.joints[row.Cells[0].Number()], m.Joints = i, append(m.Joints, joint)
	}
	for _, row := range m.set.Get(restraintTable).Rows {
		for i, cell := range row.Cells[1:min(len(row.Cells), 7)] {
			m.Joints[m.joints[row.Cells[0].Number()]].Fixed[i] = cell.Bool()
		}
	}
	return nil
}

func (m *model) addMembers() error {
	sections := map[string]stiffness.Section{}
	for _, row := range m.set.Get(typeTable).Rows {
		var v [6]float64
		fill(v[:], row)
		sections[row.Cells[0].Text()] = stiffness.Section{Area: v[0], J: v[1], Iy: v[2], Iz: v[3], E: v[4], G: v[5]}
	}
	t := m.set.Get(memberTable)
	for i, row := range t.Rows {
		m.members[row.Cells[0].Number()], m.Members = i, append(m.Members, stiffness.Member{
			Begin: m.joints[t.Cell(i, "joint_begin").Number()], End: m.joints[t.Cell(i, "joint_end").Number()],
			Roll: t.Cell(i, "member_orientation").Number() * math.Pi / 180, Section: sections[t.Cell(i, "member_type").Text()],
		})
		if m.length(i) <= geometry.Tolerance {
			return t.Refuse(i, "joint_end", "joints %s and %s are at one point, so the member has no length: move one", t.Cell(i, "joint_begin"), t.Cell(i, "joint_end"))
		}
	}
	return nil
}

func (m *model) addReleases() error {
	t := m.set.Get(releaseTable)
	for i, row := range t.Rows {
		r := stiffness.Release{Member: m.members[row.Cells[0].Number()]}
		for axis := range 3 {
			r.Begin[axis] = t.Cell(i, releaseColumns[0][axis]).Bool()
			r.End[axis] = t.Cell(i, releaseColumns[1][axis]).Bool()
		}
		m.Releases = append(m.Releases, r)
	}
	return nil
}

func (m *model) length(member int) float64 {
	return m.Joints[m.Members[member].End].At.Sub(m.Joints[m.Members[member].Begin].At).Len()
}

func (m *model) loadsOf(t *tables.Table, row int) *stiffness.Loads {
	condition := t.Cell(row, tables.Condition).Text()
	if m.cases[condition] == nil {
		m.cases[condition] = new(stiffness.Loads)
	}
	return m.cases[condition]
}

func (m *model) addLoads() error {
	t := m.set.Get(jointLoadTable)
	for i, row := range t.Rows {
		load, loads := stiffness.JointLoad{Joint: m.joints[row.Cells[0].Number()]}, m.loadsOf(t, i)
		fill(load.Force[:], row)
		loads.Joints = append(loads.Joints, load)
	}
	t = m.set.Get(resolvedLoadTable)
	for i, row := range t.Rows {
		load, loads := stiffness.ResolvedLoad{Member: m.members[row.Cells[0].Number()]}, m.loadsOf(t, i)
		fill(load.Forces[:], row)
		loads.Resolved = append(loads.Resolved, load)
	}
	t = m.set.Get(memberLoadTable)
	for i := range t.Rows {
		load, err := m.memberLoad(t, i)
		if err != nil {
			return err
		}
		m.loadsOf(t, i).Members = append(m.loadsOf(t, i).Members, load)
	}
	return nil
}

func (m *model) memberLoad(t *tables.Table, row int) (stiffness.MemberLoad, error) {
	kind, axis, _ := strings.Cut(t.Cell(row, "load_type").Text(), "_")
	member, magnitude := m.members[t.Rows[row].Cells[0].Number()], t.Cell(row, "magnitude")
	length := m.length(member)
	load := stiffness.MemberLoad{Member: member, Axis: max(0, strings.Index("xyz", axis)), Point: kind == "point", Magnitude: magnitude.Number(), To: length}
	unit, _ := units.Lookup(map[bool]string{true: "N", false: "N/m"}[load.Point])
	if dimension := magnitude.Quantity().Dimension; !dimension.IsZero() && dimension != unit.Dimension {
		return load, t.Refuse(row, "magnitude", "it is %s, and a %s load is in a unit like %s: give each cell its own unit", magnitude, kind, unit.Symbol)
	}
	const slack = 1e-5 // of the length, which other programs round
	if from, to := t.Cell(row, "distance1").Number(), t.Cell(row, "distance2").Number(); kind == "uniform" && (from != 0 || to != 0 && to < length*(1-slack)) {
		return load, t.Refuse(row, "load_type", "a uniform load covers the whole member: leave out the distances, or make it partial_%s", axis)
	}
	ends := [...]*float64{&load.From, &load.To}
	for i, column := range []string{"distance1", "distance2"}[:map[string]int{"point": 1, "partial": 2}[kind]] {
		switch distance := t.Cell(row, column); {
		case distance.IsNull():
			return load, t.Refuse(row, column, "it is empty, and a %s load needs it", kind)
		case distance.Number() < load.From || distance.Number() > length*(1+slack):
			return load, t.Refuse(row, column, "it is %s m, and must be from %g m to the member's length, %g m", distance, load.From, units.Round(length))
		default:
			*ends[i] = min(distance.Number(), length)
		}
	}
	return load, nil
}

var factored = regexp.MustCompile(`^(-?)\s*(\d+\.?\d*|\.\d+)?\s*[*×]?\s*(.+)$`)

func (m *model) addCombinations() error {
	t, cases := m.set.Get(combinationTable), maps.Clone(m.cases)
	for i := range t.Rows {
		if name := t.Cell(i, tables.Condition).Text(); name == "" || m.cases[name] != nil {
			return t.Refuse(i, tables.Condition, "a combination needs a name that no other, and no load case, has")
		}
		sum := m.loadsOf(t, i)
		for term := range strings.SplitSeq(strings.ReplaceAll(t.Cell(i, "sum").Text(), " - ", "+-"), "+") {
			name, factor := strings.TrimSpace(term), 1.0
			if parts := factored.FindStringSubmatch(name); cases[name] == nil && parts != nil {
				name = parts[3]
				factor, _ = strconv.ParseFloat(parts[1]+cmp.Or(parts[2], "1"), 64)
			}
			if cases[name] == nil {
				return t.Refuse(i, "sum", "there is no load case %q: write a sum such as 1.35 dead + 1.5 live%s", name, suggest.Choice(name, slices.Sorted(maps.Keys(cases))))
			}
			addScaled(sum, cases[name], factor)
		}
	}
	return nil
}

func addScaled(sum, loads *stiffness.Loads, factor float64) {
	scale := func(values []float64) {
		for i := range values {
			values[i] *= factor
		}
	}
	for _, load := range loads.Joints {
		scale(load.Force[:])
		sum.Joints = append(sum.Joints, load)
	}
	for _, load := range loads.Resolved {
		scale(load.Forces[:])
		sum.Resolved = append(sum.Resolved, load)
	}
	for _, load := range loads.Members {
		load.Magnitude *= factor
		sum.Members = append(sum.Members, load)
	}
}

func resultRow(t *tables.Table, key events.Value, values []float64, condition string) {
	cells := []events.Value{key}
	for _, f := range values {
		cells = append(cells, events.Number(f))
	}
	t.Add("", append(cells, events.Text(condition))...)
}
