//go:build linux

package faults_test

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/testing/inprocess"
	"github.com/pentimento/pentimento/ops/access"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/timeline"
)

// tangled adds two wholes with parts, and ties of every sort between them.
const tangled = `
discipline: structure
why: to have something to take apart
acts:
  - {act: create, entity: east}
  - {act: create, entity: west, discipline: lighting}
  - {act: elaborate, entity: east, parts: [p0, p1]}
  - {act: elaborate, entity: p0, parts: [p2]}
  - {act: elaborate, entity: west, parts: [p3, p4], discipline: lighting}
  - {act: relate, entity: s1, relation: part-of, to: east}
  - {act: relate, entity: p1, relation: part-of, to: west}
  - {act: relate, entity: p2, relation: supports, to: p3}
  - {act: refine, entity: p0, component: paint, values: {coats: 2}}
  - {act: refine, entity: p4, component: paint, share: p0}
  - {act: refine, entity: p3, component: size, values: {depth: "= entity('s1').function.loading.span / 10"}, discipline: lighting}
`

// tangle returns a script that changes what is a part of what, or what is tied to what.
func (tr *trial) tangle() []string {
	f := fmt.Sprintf
	anyone := func() string {
		return pick(tr.Rand, "east", "west", "s1", f("p%d", tr.IntN(5)), f("p%d", tr.IntN(5)), tr.madeBy("part", "p0"), tr.madeBy("part", "p3"))
	}
	a, b, n := anyone(), anyone(), tr.IntN(4)
	move := []string{f("relate, entity: %s, relation: part-of, to: %s", a, b)}
	for link := range tr.head("main").Entity(a).Cells(events.AspectWhole) {
		move = append(move, f("unrelate, entity: %s, relation: part-of, to: %s", a, link.Target))
	}
	if tr.IntN(6) == 0 {
		return move
	}
	if tr.IntN(5) == 0 {
		tr.made["part"] = append(tr.made["part"], tr.name)
		return []string{f("create, entity: %s, in: [%s]", tr.name, a)}
	}
	return []string{pick(tr.Rand,
		move[0],
		f("relate, entity: %s, relation: supports, to: %s", a, b),
		f("relate, entity: %s, relation: supports, to: %s", a, pick(tr.Rand, b, tr.madeBy("wall", b), tr.madeBy("column", b))),
		f("refine, entity: %s, component: paint, values: {coats: %d}", a, n),
		f("refine, entity: %s, component: paint, values: {coats: %d, gloss: %s}", a, n, pick(tr.Rand, "null", "true")),
		f("refine, entity: %s, component: paint, share: %s", a, pick(tr.Rand, b, "p0")),
		f("refine, entity: %s, component: paint, unshare: true", a),
		f("require, entity: %s, component: brief, values: {seats: %d}", pick(tr.Rand, a, tr.madeBy("wall", a)), n),
		f("group, group: g%d, kind: %s, entities: [%s, %s]", n, pick(tr.Rand, "similar", "identical"), a, b),
		f("propose, entity: %s, decision: use, alternative: u%d", a, n%2),
		f("commit, entity: %s, alternative: u%d", a, n%2),
		f("elaborate, entity: %s, alternative: u%d, parts: [%s]", a, n%2, tr.name),
		f("rename, entity: %s, name: %s", a, tr.name),
		f("remove, entity: %s", pick(tr.Rand, a, tr.madeBy("part", "nothing"), tr.madeBy("part", "nothing"))),
	)}
}

func (tr *trial) head(branch string) aggregates.State {
	seq, _ := tr.History().Timeline().Head(branch)
	return tr.State(seq)
}

// work adds some acts of every kind to the history.
func (tr *trial) work(steps int) {
	for range steps {
		discipline := pick(tr.Rand, disciplines...)
		step := tr.IntN(1_000_000)
		if tr.IntN(2) == 0 {
			tr.act(step, access.Local(), discipline)
			continue
		}
		tr.name = fmt.Sprint("n", step)
		branch, script := pick(tr.Rand, "main", "main", "main", "b1"), ""
		for _, act := range tr.tangle() {
			script += fmt.Sprintf("- {act: %s, branch: %s, discipline: %s, why: reason}\n", act, branch, discipline)
		}
		if seq, err := tr.Try(access.Local(), script, nil); err == nil {
			tr.last = seq
		}
	}
}

// A backtracked is an act that has gone back in part, with the three states that it is judged by.
type backtracked struct {
	*testing.T
	timeline               *timeline.Timeline
	earlier, before, after aggregates.State
	take                   string // "" if it met no conflict
}

// After a backtrack in part, what is inside equals the earlier state, and what is outside is unchanged but for derived values.
// Where the two cannot both be so there is a conflict, and the side that is taken says which of them holds.
func TestGoingBackInPartRestoresTheInsideAndKeepsTheOutside(t *testing.T) {
	t.Parallel()
	seeded(t, func(t *testing.T, random *rand.Rand) {
		met := map[string]int{}
		for range 3 {
			tr := newTrial(t, random)
			tr.last = tr.Record(tangled, nil)
			tr.first = tr.last
			for range *steps / 4 {
				tr.work(8)
				met[tr.tryGoingBack(t)]++
				if t.Failed() {
					t.FailNow()
				}
			}
		}
		t.Log(met)
		for _, outcome := range []string{"entity", "entity in conflict", "work_of", "work_of in conflict"} {
			same(t, "there was a backtrack by "+outcome, true, met[outcome] > 0)
		}
	})
}

// tryGoingBack makes a random backtrack in part, checks it, and says what sort it was.
func (tr *trial) tryGoingBack(t *testing.T) string {
	b := &backtracked{T: t, earlier: tr.State(max(tr.past(), tr.last-min(tr.last, pick[uint64](tr.Rand, 6, 20, 1000)))), before: tr.head("main")}
	changed := slices.DeleteFunc(aggregates.Differing(b.earlier, b.before), func(id string) bool { return !b.earlier.Entity(id).Exists() })
	field, name := "entity", pick(tr.Rand, "east", "west", pick(tr.Rand, append(changed, "ground")...), pick(tr.Rand, append(changed, "east")...))
	if tr.IntN(2) == 0 {
		field, name = "work_of", pick(tr.Rand, disciplines...)
	}
	branch := "main"
	if tr.IntN(3) > 0 { // most leave main as it is, so that there is much to take back
		branch = fmt.Sprint("back", tr.IntN(1_000_000))
		tr.Record(fmt.Sprintf("{act: branch, name: %s}", branch), nil)
	}
	script := func() string {
		return fmt.Sprintf("{act: backtrack, %s: %s, to: %d, branch: %s, take: %q, discipline: lead, why: reason}", field, name, b.earlier.Seq(), branch, b.take)
	}
	outcome, stored := field, tr.History().Timeline().Len()
	seq, err := tr.Try(access.Local(), script(), nil)
	if errors.As(err, new(*fault.Conflicts)) {
		outcome += " in conflict"
		b.take = pick(tr.Rand, "ours", "theirs", "both")
		same(t, "the acts after a conflict", stored, tr.History().Timeline().Len())
		seq, err = tr.Try(access.Local(), script(), nil)
	}
	if err != nil {
		same(t, fmt.Sprintf("%s: %v: the earlier state lacks the entity", script(), err), true, field == "entity" && !b.earlier.Entity(name).Exists())
		return "refused"
	}
	b.timeline, b.after = tr.History().Timeline(), tr.State(seq)
	b.checkSound()
	if field == "entity" {
		b.checkEntity(name)
	} else {
		b.checkWork(name)
	}
	if t.Failed() {
		t.Logf("act %d was %s", seq, script())
	}
	return outcome
}

// said returns what an entity shows and no rule works out: a cell for each value, class, link, group and commitment, by its path.
func said(s aggregates.State, id string) map[string]*aggregates.Cell {
	e, cells := s.Entity(id), map[string]*aggregates.Cell{}
	if !e.Exists() {
		return cells
	}
	cells["exists"] = e.Cell(events.Slot{Aspect: events.AspectExists})
	counts := func(link *aggregates.Cell) bool { return s.Entity(link.Target).Exists() }
	for _, facet := range design.Facets(e, "", counts) {
		for _, cell := range facet.Cells {
			isDerived := func(other string) bool { return s.Entity(other).Formula(cell.Slot) != nil }
			switch {
			case cell.Source != "" && !cell.IsImported():
			case cell.Aspect == events.AspectClass:
				cells["classes."+cell.Name] = cell.Holding(events.Bool(true))
			case cell.Aspect != events.AspectAttribute:
				cells[strings.TrimSuffix(facet.Path()+"."+cell.Target, ".")] = cell
			case !isDerived(id) && !slices.ContainsFunc(s.Sharers(id, aggregates.ComponentOf(&cell.Slot)), isDerived):
				cells[facet.Path()] = cell
			}
		}
	}
	for cell := range e.Cells(events.AspectFormula) {
		if cell.Source == "" && e.Holds(cell.Alternative, "") {
			cells["the formula of "+cell.Path()] = cell
		}
	}
	for cell := range e.Cells(events.AspectCommitment) {
		cells[fmt.Sprint("decisions.", cell.Alternative, cell.Name)] = cell
	}
	for _, group := range e.Groups() {
		cells["group."+group.Name] = e.Membership(group.Name).Holding(events.Text(string(group.Kind)))
	}
	if cell := e.Cell(events.Slot{Aspect: events.AspectPlan}); cell != nil {
		cells["plan"] = cell
	}
	return cells
}

// compare reports each path of an entity that does not read after the act as it does in a state, unless it is excused.
func (b *backtracked) compare(what, id string, want aggregates.State, excused func(want, got *aggregates.Cell) bool) {
	wanted, got := said(want, id), said(b.after, id)
	paths := maps.Clone(wanted)
	maps.Copy(paths, got)
	for path := range paths {
		w, g := wanted[path], got[path]
		if (w == nil || g == nil || !w.Value.Equal(g.Value)) && !excused(w, g) {
			b.Errorf("%s: %s of %s is %s, and was %s after act %d; its acts are %s", what, path, id, inWords(g), inWords(w), want.Seq(), b.actsOn(id))
		}
	}
}

func (b *backtracked) actsOn(id string) (text string) {
	for seq := range b.before.Entity(id).Acts() {
		by := b.timeline.Signature(seq)
		text += fmt.Sprintf("%d %s by %s, ", seq, by.Kind, by.Discipline)
	}
	return text
}

func inWords(cell *aggregates.Cell) string {
	if cell == nil {
		return "absent"
	}
	return fmt.Sprintf("%.80s (act %d)", cell.Value, cell.Origin)
}

func either(a, b *aggregates.Cell) *aggregates.Cell {
	if a != nil {
		return a
	}
	return b
}

// isBeneath reports whether an entity is another, or a part of it by any way.
func isBeneath(s aggregates.State, id, root string) bool {
	return id == root || s.Entity(id).Exists() && slices.ContainsFunc(s.LinksFrom(s.Entity(id), events.AspectWhole), func(link aggregates.Link) bool {
		return isBeneath(s, link.Target, root)
	})
}

func (b *backtracked) ids() []string {
	var ids []string
	for _, e := range slices.Concat(b.earlier.Entities(), b.before.Entities(), b.after.Entities()) {
		ids = append(ids, e.ID())
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

func (b *backtracked) checkEntity(root string) {
	var isInside func(id string) bool
	isInside = func(id string) bool {
		if b.earlier.Entity(id).Exists() {
			return isBeneath(b.earlier, id, root)
		}
		wholes := b.before.LinksFrom(b.before.Entity(id), events.AspectWhole)
		return len(wholes) > 0 && !slices.ContainsFunc(wholes, func(link aggregates.Link) bool { return !isInside(link.Target) })
	}
	isCurrent := b.after.CurrentFunc()
	for _, id := range b.ids() {
		switch inside := isInside(id); {
		case inside && (b.take == "ours" || b.take == "both"), !inside && (b.take == "theirs" || b.take == "both"):
		case inside && b.earlier.Entity(id).Exists():
			b.compare("inside", id, b.earlier, func(want, got *aggregates.Cell) bool {
				// A file's link to what a person has removed stays in that file's layer, unseen.
				cell := either(want, got)
				return cell.IsImported() && cell.Target != "" && !isInside(cell.Target) && b.earlier.Entity(cell.Target).Exists() != b.after.Entity(cell.Target).Exists()
			})
		case inside:
			same(b.T, id+", which was made inside, is in the design", false, isCurrent(id) && b.earlier.CurrentFunc()(root))
		default:
			b.compare("outside", id, b.before, func(want, got *aggregates.Cell) bool {
				// A part that came from outside leaves, and goes back to where it was.
				cell := either(want, got)
				cameIn := slices.ContainsFunc(b.before.LinksFrom(b.before.Entity(id), events.AspectWhole), func(link aggregates.Link) bool { return isInside(link.Target) })
				return cell.Aspect == events.AspectWhole && cameIn && (isInside(cell.Target) || want == nil) || cell.IsImported() && cell.Target != "" && isInside(cell.Target)
			})
		}
	}
	same(b.T, "the project's own slots are as they were", true, slices.EqualFunc(b.before.Project().Layers(), b.after.Project().Layers(), (*aggregates.Cell).Same))
}

func (b *backtracked) checkWork(discipline string) {
	isOwn := func(cell *aggregates.Cell) bool {
		return cell != nil && b.timeline.Signature(cell.Origin).Discipline == discipline
	}
	// Plans, files and what technologies make go back as wholes. The stories in the command line's tests check those.
	isByHand := func(s aggregates.State, id string, cell *aggregates.Cell) bool {
		e := s.Entity(id)
		isSaid := cell.Unit == 0 || cell.Unit != events.Evaluation && e.IsTakenOver(events.Slot{Aspect: events.AspectAttribute, Unit: cell.Unit, Component: cell.Component, Name: cell.Name, Alternative: cell.Alternative})
		return cell.Source == "" && isSaid && e.Maker("").Technology == "" && (e.Element().Role == "" || cell.Unit != 0)
	}
	isLeft := func(id string, cell *aggregates.Cell) bool { // it has not gone with its entity, its target or its alternative
		e := b.after.Entity(id)
		return e.Exists() && (cell.Target == "" || b.after.Entity(cell.Target).Exists()) && (cell.Target != "" || e.Holds(cell.Alternative, ""))
	}
	isEarlier := map[uint64]bool{}
	for seq := range b.timeline.Ancestry(b.earlier.Seq()) {
		isEarlier[seq] = true
	}
	isCurrent := b.after.CurrentFunc()
	for _, id := range b.ids() {
		isDrawn := b.earlier.Entity(id).Element().Role != "" || b.before.Entity(id).Element().Role != ""
		if b.take == "" || b.take == "theirs" {
			b.compare("its earlier work", id, b.earlier, func(want, got *aggregates.Cell) bool {
				isCovered := got != nil && want != nil && got.Alternative != want.Alternative
				return !isOwn(want) || !isByHand(b.earlier, id, want) || isCovered || want.Aspect.IsMembership() || (isDrawn || want.Alternative != "" || want.Target != "") && !isLeft(id, want)
			})
			for path, cell := range said(b.after, id) {
				isLater := isOwn(cell) && !isEarlier[cell.Origin] && isByHand(b.after, id, cell)
				if was := said(b.earlier, id)[path]; isLater && isCurrent(id) && !isDrawn && b.take == "" && (was == nil || !was.Value.Equal(cell.Value)) && !b.isSetAsideThen(id, cell) {
					b.Errorf("its later work: %s of %s is still %s; its acts are %s", path, id, inWords(cell), b.actsOn(id))
				}
			}
		}
		if b.take == "" {
			b.compare("others' work", id, b.before, func(want, got *aggregates.Cell) bool {
				isCovered := got != nil && want != nil && got.Alternative != want.Alternative
				wasBrought := want != nil && want.Seq != want.Origin // by the discipline, perhaps, which is then undone
				return want == nil || isOwn(want) || !isByHand(b.before, id, want) || isCovered || wasBrought || want.Alternative != "" && !isLeft(id, want) || isEarlier[want.Origin] && !isLeft(id, want)
			})
		}
	}
}

// isSetAsideThen reports whether a cell is of an alternative that the earlier design did not hold, whose contents are never thrown away.
func (b *backtracked) isSetAsideThen(id string, cell *aggregates.Cell) bool {
	return cell.Target == "" && !b.earlier.Entity(id).Holds(cell.Alternative, "")
}

// checkSound checks the invariants of a design in the state after the act.
func (b *backtracked) checkSound() {
	walls := map[aggregates.Layout][]plans.Wall{}
	for _, e := range b.after.Entities() {
		same(b.T, "a cycle of parts", []string(nil), b.after.Cycle(e.ID()))
		for _, cell := range e.Layers() {
			if cell.Source == "" && !cell.Value.IsNull() && cell.Target != "" && !b.after.Entity(cell.Target).Exists() {
				b.Errorf("%s has the link %v to nothing", e.ID(), cell.Slot)
			}
		}
		for link := range e.Cells(events.AspectShare) {
			path := aggregates.Path(link.Path())
			own, hub := b.after.Read(aggregates.Reading{Entity: e.ID(), Path: path}), b.after.Read(aggregates.Reading{Entity: link.Target, Path: path})
			same(b.T, fmt.Sprintf("%s of %s, which %s shares", path, link.Target, e.ID()), hub.String(), own.String())
		}
		if el := e.Element(); el.Role == aggregates.RoleWall {
			walls[el.Layout] = append(walls[el.Layout], el.Wall)
		}
	}
	for layout, walls := range walls {
		areas, err := plans.Check(walls)
		if err != nil {
			b.Errorf("the plan of %v: %v", layout, err)
		}
		for id, area := range areas {
			recorded := b.after.Entity(id).Designed("plan", "area")
			if id != plans.Outside && math.Abs(recorded.Number()-area) > 1e-6 {
				b.Errorf("the room %s has %g m², and is recorded with %s", id, area, recorded)
			}
		}
	}
}

func TestABoundTokenTakesBackOnlyItsOwnWork(t *testing.T) {
	p := inprocess.Open(t)
	p.Record(`
- {act: create, entity: slab, discipline: structure}
- {act: refine, entity: slab, component: plate, values: {depth: 200 mm}, discipline: structure}
- {act: refine, entity: slab, component: plate, values: {depth: 250 mm}, discipline: structure}
- {act: require, entity: slab, component: light, values: {lux: 300}, discipline: lighting}`, nil)
	bound := access.Token{Name: "engineer", Role: access.Writer, Discipline: "structure"}
	for _, what := range []string{"entity: slab", "work_of: lighting"} {
		_, err := p.Try(bound, fmt.Sprintf("{act: backtrack, %s, to: 2, discipline: structure, why: x}", what), nil)
		same(t, what, fault.Forbidden, fault.CodeOf(err))
	}
	seq, err := p.Try(bound, "{act: backtrack, work_of: structure, to: 2, discipline: structure, why: x}", nil)
	if err != nil {
		t.Fatal(err)
	}
	same(t, "the depth", 0.2, p.State(seq).Entity("slab").Designed("plate", "depth").Number())
}
