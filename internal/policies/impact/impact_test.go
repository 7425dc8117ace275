package impact_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/testing/blocks"
	"github.com/pentimento/pentimento/internal/testing/inprocess"
)

func block(class, name string, x0, y0, z0, x1, y1, z1 float64) blocks.Block {
	return blocks.Block{Class: class, Name: name, Min: geometry.Vec{x0, y0, z0}, Max: geometry.Vec{x1, y1, z1}}
}

// A bay has a floor, two columns and a beam. A duct passes 0.1 m beneath that, and a lamp hangs from it.
var bay = map[string][]blocks.Block{
	"structure": {
		block("Slab", "floor", 0, 0, -0.2, 10, 10, 0),
		block("Column", "west", 0, 5, 0, 0.3, 5.3, 3),
		block("Column", "east", 9.7, 5, 0, 10, 5.3, 3),
		block("Beam", "beam", 0, 5, 3, 10, 5.3, 3.4),
	},
	"services": {
		block("DuctSegment", "duct", 4, 0, 2.6, 4.4, 10, 2.9),
		block("LightFixture", "lamp", 7, 5, 2.9, 7.5, 5.2, 3),
		block("Pump", "pump", 2, 2, 0, 3, 3, 1),
	},
	"architecture": {
		block("Wall", "wall", 0, 5.3, 0, 0.1, 8, 2.5), // against the side of the west column
		block("Furniture", "desk", 6, 1, 0, 7, 2, 0.7),
	},
}

// A site is a project with the bay, whose models are issued again on branches.
type site struct {
	*inprocess.Project
	branch string
	models map[string][]blocks.Block
}

const built = 3 // the act after which the bay is whole

func newSite(t testing.TB) *site {
	s := &site{Project: inprocess.Open(t), branch: "main", models: bay}
	for _, discipline := range []string{"structure", "services", "architecture"} {
		s.issue(discipline)
	}
	return s
}

// on returns the site on a new branch from the bay.
func (s *site) on(branch string) *site {
	s.Record(fmt.Sprintf("{act: branch, name: %s, from: '%d'}", branch, built), nil)
	return &site{s.Project, branch, bay}
}

type edit func([]blocks.Block) []blocks.Block

func (s *site) issue(discipline string, edits ...edit) uint64 {
	model := slices.Clone(s.models[discipline])
	for _, change := range edits {
		model = change(model)
	}
	models := map[string][]blocks.Block{discipline: model}
	for other, theirs := range s.models {
		if other != discipline {
			models[other] = theirs
		}
	}
	s.models = models
	return s.record("{act: import, file: m.ifc, no_match: true, discipline: "+discipline, map[string]string{"m.ifc": blocks.IFC(model...)})
}

// record takes an act that is yet to be closed.
func (s *site) record(act string, files map[string]string) uint64 {
	return s.Record(act+", why: as agreed, branch: "+s.branch+"}", files)
}

func with(name string, change func(*blocks.Block)) edit {
	return func(model []blocks.Block) []blocks.Block {
		change(&model[slices.IndexFunc(model, func(b blocks.Block) bool { return b.Name == name })])
		return model
	}
}

func move(name string, x, y, z float64) edit {
	return with(name, func(b *blocks.Block) { *b = b.Moved(x, y, z) })
}

func remove(name string) edit {
	return func(model []blocks.Block) []blocks.Block {
		return slices.DeleteFunc(model, func(b blocks.Block) bool { return b.Name == name })
	}
}

func add(b blocks.Block) edit {
	return func(model []blocks.Block) []blocks.Block { return append(model, b) }
}

func hole(host string, b blocks.Block) edit {
	b.Voids = host
	return add(b)
}

type told struct {
	Kind, Entity, Discipline, By, Text string
	Since                              struct {
		Seq         uint64
		Author, Why string
	}
}

func impactOf(p *inprocess.Project, from, to uint64, discipline ...string) []told {
	words := form.Words{"from": {fmt.Sprint(from)}, "to": {fmt.Sprint(to)}}
	if discipline != nil {
		words["discipline"] = discipline
	}
	return inprocess.Ask[[]told](p, "impact", words)
}

// hits returns the impacts, each as its discipline, kind, entity and cause, by their names.
func (s *site) hits(from, to uint64, discipline ...string) (lines []string) {
	name := func(id string) string { return s.State(to).Entity(id).Name() }
	for _, i := range impactOf(s.Project, from, to, discipline...) {
		by := name(i.By)
		if by == "" {
			by = s.State(from).Entity(i.By).Name()
		}
		lines = append(lines, strings.Join([]string{i.Discipline, i.Kind, name(i.Entity), by}, " "))
	}
	slices.Sort(lines)
	return lines
}

func same[T any](t testing.TB, what string, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func TestWhatOneIssueHits(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	deepen := with("beam", func(b *blocks.Block) { b.Min[2] = 2.8 })
	for i, c := range []struct {
		what, discipline string
		edits            []edit
		want             []string
	}{
		{"the same model again", "structure", nil, nil},
		{"a beam and its columns are lowered into a duct", "structure",
			[]edit{move("beam", 0, 0, -0.2), with("west", func(b *blocks.Block) { b.Max[2] = 2.8 }), with("east", func(b *blocks.Block) { b.Max[2] = 2.8 })},
			[]string{"services clash duct beam", "services clash lamp beam"}},
		{"a beam is made deeper, into its own columns too", "structure", []edit{deepen},
			[]string{"services clash duct beam", "services clash lamp beam", "structure clash east beam", "structure clash west beam"}},
		{"a deeper beam has holes for all that", "structure",
			[]edit{deepen, remove("west"), remove("east"), hole("beam", block("OpeningElement", "sleeve", 3.9, 4, 2.5, 4.5, 6, 2.95)), hole("beam", block("OpeningElement", "recess", 6.9, 4, 2.5, 7.6, 6, 3))},
			[]string{"architecture neighbour wall west", "services neighbour lamp beam"}},
		{"a beam is raised off a lamp", "structure", []edit{move("beam", 0, 0, 0.1)}, []string{"services unsupported lamp beam"}},
		{"a beam is raised within the gap", "structure", []edit{move("beam", 0, 0, 0.004)}, []string{"services neighbour lamp beam"}},
		{"a beam slides along a lamp", "structure", []edit{move("beam", 0.1, 0, 0)}, []string{"services neighbour lamp beam"}},
		{"a column goes", "structure", []edit{remove("west")}, []string{"architecture neighbour wall west", "structure unsupported beam west"}},
		{"a column gives way to another", "structure", []edit{remove("east"), add(block("Column", "stouter", 9.6, 4.9, 0, 10, 5.4, 3))}, nil},
		{"a floor is lowered", "structure", []edit{move("floor", 0, 0, -0.05)},
			[]string{"architecture unsupported desk floor", "architecture unsupported wall floor", "services unsupported pump floor", "structure unsupported east floor", "structure unsupported west floor"}},
		{"a floor gets a hole beneath a pump", "structure", []edit{hole("floor", block("OpeningElement", "pit", 1.5, 1.5, -1, 3.5, 3.5, 1))}, []string{"services unsupported pump floor"}},
		{"a floor gets a hole that is nobody's affair", "structure", []edit{hole("floor", block("OpeningElement", "pit", 8, 8, -1, 9, 9, 1))}, nil},
		{"a floor grows at its far side", "structure", []edit{with("floor", func(b *blocks.Block) { b.Max[1] = 12 })}, nil},
		{"a lamp goes, on which no beam stands", "services", []edit{remove("lamp")}, []string{"structure neighbour beam lamp"}},
		{"a duct moves in the open", "services", []edit{move("duct", 0.5, 0, 0)}, nil},
		{"a duct is raised to a beam", "services", []edit{move("duct", 0, 0, 0.1)}, nil},
		{"a duct is raised into a beam", "services", []edit{move("duct", 0, 0, 0.2)}, []string{"structure clash beam duct"}},
		{"a new pipe is wholly inside a floor", "services", []edit{add(block("PipeSegment", "pipe", 1, 1, -0.15, 5, 1.05, -0.1))}, []string{"structure clash floor pipe"}},
		{"two new pipes cross", "services", []edit{add(block("PipeSegment", "a", 1, 8, 1, 3, 8.1, 1.1)), add(block("PipeSegment", "b", 2, 7, 1, 2.1, 9, 1.1))}, nil},
		{"a room is drawn through everything", "architecture", []edit{add(block("Space", "hall", 0, 0, -1, 10, 10, 5))}, nil},
	} {
		seq := s.on(fmt.Sprint("b", i)).issue(c.discipline, c.edits...)
		same(t, c.what, c.want, s.hits(built, seq))
		for _, hit := range impactOf(s.Project, built, seq) {
			same(t, c.what+": the cause", fmt.Sprint(seq, " ana as agreed"), fmt.Sprint(hit.Since.Seq, " ", hit.Since.Author, " ", hit.Since.Why))
		}
	}
}

func TestImpactOverSeveralActs(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	causes := func(from, to uint64) (seqs []uint64) {
		for _, i := range impactOf(s.Project, from, to) {
			seqs = append(seqs, i.Since.Seq)
		}
		return seqs
	}

	b := s.on("already")
	clashed := b.issue("services", move("duct", 0, 0, 0.2))
	elsewhere := b.issue("architecture", add(block("Furniture", "shelf", 8, 8, 0, 9, 9, 2)))
	same(t, "what was already so", nil, s.hits(clashed, elsewhere))
	deeper := b.issue("services", move("duct", 0, 0, 0.05))
	same(t, "a clash that goes on", []string{"structure neighbour beam duct"}, s.hits(elsewhere, deeper))
	same(t, "the cause of that clash", []uint64{clashed}, causes(built, deeper))
	back := b.issue("services", move("duct", 0, 0, -0.25))
	same(t, "there and back", nil, s.hits(built, back))
	same(t, "the way back in time", []string{"structure clash beam duct"}, s.hits(back, elsewhere))

	b = s.on("both")
	b.issue("services", move("duct", 0, 0, 0.08))
	last := b.issue("structure", move("beam", 0, 0, -0.05), move("west", 0, 0, -0.05), move("east", 0, 0, -0.05), move("floor", 0, 0, -0.05))
	same(t, "both have changed, and the last is the cause", []string{"services clash duct beam", "services clash lamp beam", "services unsupported pump floor"}, s.hits(built, last, "services"))
	followed := b.issue("services", move("pump", 0, 0, -0.05), move("lamp", 0, 0, -0.05), move("duct", 0, 0, -0.08))
	same(t, "all have followed", nil, s.hits(built, followed, "services"))

	b = s.on("twice")
	b.issue("structure", move("beam", 0.05, 0, 0))
	parted := b.issue("structure", move("beam", 0, 0, 0.1))
	same(t, "the act that ended a support", []uint64{parted}, causes(built, b.issue("structure", move("beam", 0, 0, 0.1))))

	b = s.on("unseen")
	b.issue("services", remove("lamp"))
	gone := b.issue("structure", remove("beam"))
	b.issue("services", add(bay["services"][1]))
	same(t, "a support that went while nothing hung from it", []uint64{gone}, causes(built, b.record("{act: create, entity: note", nil)))

	b = s.on("handed-over")
	b.record("{act: import, file: m.ifc, source: services, discipline: plumbing", map[string]string{"m.ifc": blocks.IFC(bay["services"]...)})
	same(t, "the same file from another discipline", []string{"plumbing unsupported lamp beam"}, s.hits(built, b.issue("structure", move("beam", 0, 0, 0.1)), "plumbing"))

	raised := s.on("raised").issue("services", move("duct", 0, 0, 0.2))
	merged := s.record("{act: merge, from: raised", nil)
	same(t, "what a merge brings in", []uint64{raised}, causes(built, merged))
}

func TestAnInboxKeepsWhatIsStillSo(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	inbox := func(discipline string) (kinds []string) {
		type group struct{ Impacts []told }
		for _, g := range inprocess.Ask[struct{ Groups []group }](s.Project, "studio impacts", form.Words{"discipline": {discipline}}).Groups {
			for _, i := range g.Impacts {
				kinds = append(kinds, i.Kind)
			}
		}
		return kinds
	}
	s.issue("structure", remove("east"))
	same(t, "a column has gone", []string{"unsupported"}, inbox("structure"))
	s.issue("structure", add(block("Column", "stouter", 9.6, 4.9, 0, 10, 5.4, 3)))
	same(t, "another has come", nil, inbox("structure"))

	s.issue("structure", move("floor", 0, 0, -0.1))
	s.issue("architecture")
	same(t, "the floor has dropped", []string{"unsupported"}, inbox("services"))
	s.issue("services", move("pump", 0, 0, -0.1))
	same(t, "the pump has followed", nil, inbox("services"))
}

func TestDecisionsAndRequirementsAreHit(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	desk, pump := blocks.ID("desk"), blocks.ID("pump")
	s.record("{act: require, entity: "+desk+", component: shape, values: {max_size_z: 0.8 m}, discipline: client", nil)
	s.record("{act: propose, entity: "+pump+", decision: mount, alternative: springs, discipline: acoustics", nil)
	settled := s.record("{act: commit, entity: "+pump+", alternative: springs, discipline: acoustics", nil)
	same(t, "settling them", nil, s.hits(built, settled))

	s.issue("architecture", with("desk", func(b *blocks.Block) { b.Max[2] = 0.9 }))
	last := s.issue("services", with("pump", func(b *blocks.Block) { b.Max[2] = 1.2 }))
	same(t, "all", []string{"acoustics stale pump pump", "architecture requirement desk desk"}, s.hits(settled, last))
	same(t, "for whoever asked", []string{"architecture requirement desk desk"}, s.hits(settled, last, "client"))
	same(t, "worse is no news", nil, s.hits(last, s.issue("architecture", with("desk", func(b *blocks.Block) { b.Max[2] = 1 }))))
}

func TestADesignedElementIsHitByAnImportedOne(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	s.record("{act: create, entity: tank, name: tank, discipline: fire", nil)
	s.record("{act: grid, planes: {A: {x: 5 m}, B: {x: 6 m}, C: {y: 7 m}, D: {y: 8 m}, L0: {z: 0 m}, L1: {z: 2 m}}", nil)
	placed := s.record("{act: place, entity: tank, extent: {between: [A, B, C, D, L0, L1]}, discipline: fire", nil)
	lowered := s.issue("services", move("duct", 1.2, 0, -1))
	same(t, "a duct is lowered", []string{"fire clash tank duct"}, s.hits(placed, lowered, "fire"))
	same(t, "the floor is", []string{"fire unsupported tank floor"}, s.hits(lowered, s.issue("structure", move("floor", 0, 0, -0.1)), "fire"))
}
