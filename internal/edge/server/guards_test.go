package server_test

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func guardFile(name string) string {
	return string(must(os.ReadFile(filepath.Join("testdata", "guards", name))))
}

// site serves the work of structure, and returns it as its owner and as a fitter who is bound to mep see it.
func site(t *testing.T) (owner, fitter *served) {
	owner = serve(t)
	owner.ok("POST", "/projects/site/imports?why=frame&discipline=structure", guardFile("beam.ifc"))
	owner.apply("site", regexp.MustCompile(`.*act: import.*\n`).ReplaceAllString(guardFile("structure.yaml"), ""))
	return owner, owner.with("name=fitter&role=writer&discipline=mep")
}

func TestNoWayLeadsRoundTheGuard(t *testing.T) {
	owner, fitter := site(t)
	seen := func() (answers []string) {
		for _, question := range []string{"state", "state?view=structure", "check?all=true", "stale", "verify"} {
			answers = append(answers, owner.ok("GET", "/projects/site/"+question, ""))
		}
		return answers
	}
	before := seen()
	for file, what := range map[string]string{
		"direct-change.yaml":    "design.screed of deck",
		"merge-take.yaml":       "design.screed of deck",
		"merge-delete.yaml":     "design.screed of deck",
		"remove-on-branch.yaml": "design.section of pier",
		"requirement.yaml":      "function.loading.live of deck",
		"keep-stale.yaml":       "decision form of deck",
		"resolve-conflict.yaml": "design.plate of deck",
		"redefine.yaml":         "the class pier",
	} {
		status, answer := fitter.do("POST", "/projects/site/acts", guardFile(file))
		if status != http.StatusForbidden || !strings.Contains(answer, what+" belongs to structure") {
			t.Errorf("%s gives %d %s, want a refusal for %s", file, status, answer, what)
		}
	}
	for _, script := range []string{
		`{act: merge, from: study, take: both, why: settled}`,
		`{act: merge, from: study, take: theirs, why: settled}`,
		`{act: learn, views: {structure: {classes: [duct]}}}`,
		`{act: backtrack, to: 11, why: earlier}`,
		`{act: revert, of: 12, why: lighter}`,
	} {
		status, _ := fitter.do("POST", "/projects/site/acts", script)
		same(t, []any{script, http.StatusForbidden}, []any{script, status})
	}
	status, _ := fitter.do("POST", "/projects/site/imports?why=clearance&source=structure", guardFile("beam-moved.ifc"))
	same(t, http.StatusForbidden, status)
	same(t, before, seen())
	same(t, `{"held":0,"failed":2,"unchecked":1,"stale":1}`+"\n", owner.ok("GET", "/projects/site/status", ""))
}

func TestACopyOfAModelCannotMoveTheOriginal(t *testing.T) {
	owner, fitter := site(t)
	fitter.ok("POST", "/projects/site/imports?why=reference", guardFile("beam.ifc"))
	stored := func() (bytes int64) {
		for _, name := range must(filepath.Glob(filepath.Join(owner.dir, "jetstream", "*", "streams", "*BLOBS*", "msgs", "*.blk"))) {
			bytes += must(os.Stat(name)).Size()
		}
		return bytes
	}
	beams, size := owner.ok("GET", "/projects/site/select?labels=IfcBeam", ""), stored()
	status, answer := fitter.do("POST", "/projects/site/imports?why=clearance", guardFile("beam-moved.ifc"))
	same(t, []any{http.StatusForbidden, true}, []any{status, strings.Contains(answer, "belongs to structure")})
	same(t, beams, owner.ok("GET", "/projects/site/select?labels=IfcBeam", ""))
	same(t, []any{true, size}, []any{size > 0, stored()})
}

func TestAClaimedAuthorAndDateAreShownBesideTheRecordedOnes(t *testing.T) {
	owner, fitter := site(t)
	fitter.apply("site", guardFile("other-author.yaml"))
	both := regexp.MustCompile(`(?s)2021-05-03.*\[recorded 20[2-9]\d-\d\d-\d\d by fitter\]`)
	for _, question := range []string{"log?last=1", "why?entity=deck&path=function.services.holes", "entities/deck"} {
		if text := owner.ok("GET", "/projects/site/"+question, "", "Accept", "text/plain"); !both.MatchString(text) {
			t.Errorf("%s says:\n%s", question, text)
		}
	}
}

func TestAnAdditionCannotHideAFindingOrLockItsOwnerOut(t *testing.T) {
	owner, fitter := site(t)
	owner.apply("site", `{discipline: structure, acts: [{act: learn, evaluators: {weight: {own: "= design.section.depth * 100"}}},
		{act: create, entity: b}, {act: refine, entity: b, component: section, values: {width: 0.3 m, depth: 0.5 m}},
		{act: place, entity: b, extent: {points: [[0, 20, 3], [6, 20, 3]]}}, {act: require, entity: b, component: limits, values: {max_weight: 10}}]}`)
	fitter.apply("site", `[{act: create, entity: d}, {act: place, entity: d, extent: {points: [[3, 18, 2.8], [3, 22, 2.8]]}, body: {diameter: 0.2 m}}]`)
	for _, script := range []string{
		`{act: classify, entity: b, classes: [opening]}`,
		`{act: learn, classes: {opening: {}, IfcBeam: {is: opening}}}`,
		`[{act: learn, classes: {opening: {}, mine: {}}}, {act: classify, entity: b, classes: [mine]}, {act: learn, classes: {mine: {is: opening}}}]`,
		`{act: learn, classes: {IfcBeam: {design: {placement: {rating: R 120}}}}}`,
		`[{act: learn, classes: {rated: {design: {section: {rating: R 120}}}}}, {act: classify, entity: b, classes: [rated]}]`,
		`{act: refine, entity: b, component: body, values: {depth: 10 mm}}`,
		`{act: refine, entity: b, component: mine, values: {weight: 1}}`,
		`{act: group, group: g, kind: identical, entities: [b, d]}`,
	} {
		status, _ := fitter.do("POST", "/projects/site/acts", script)
		same(t, []any{script, http.StatusForbidden}, []any{script, status})
	}
	fitter.apply("site", `[{act: place, entity: b, body: {depth: 10 mm}}, {act: refine, entity: d, component: section, share: b}]`)
	fitter.apply("site", `{act: learn, classes: {IfcBeam: {design: {hangers: {spacing: 1 m}}}}}`)
	same(t, 1, len(decode[[]struct{}](t, owner.ok("GET", "/projects/site/clashes", ""))))
	owner.with("name=engineer&role=writer&discipline=structure").apply("site", `{act: refine, entity: b, component: section, values: {depth: 0.6 m}}`)
}

func TestEachDisciplineRevisitsItsOwnWorkOnAnEntity(t *testing.T) {
	owner, fitter := site(t)
	engineer := owner.with("name=engineer&role=writer&discipline=structure")
	stale := func() (disciplines []string) {
		for _, entry := range decode[[]struct{ Discipline string }](t, owner.ok("GET", "/projects/site/stale", "")) {
			disciplines = append(disciplines, entry.Discipline)
		}
		return disciplines
	}
	fitter.apply("site", `[{act: propose, entity: deck, decision: sleeves, alternative: cast}, {act: commit, entity: deck, alternative: cast, why: cheap},
		{act: evaluate, entity: deck, component: sound, values: {loss: 50}}]`)
	deepen := `{act: refine, entity: deck, component: plate, values: {depth: %d mm}}`
	engineer.apply("site", fmt.Sprintf(deepen, 300))
	same(t, []string{"structure", "mep", "mep"}, stale())

	answer := fitter.ok("POST", "/projects/site/acts", `{act: revisit, entity: deck, keep: true, why: longer sleeves}`)
	same(t, []any{[]string{"structure"}, true}, []any{stale(), strings.Contains(answer, "belongs to structure")})
	engineer.apply("site", fmt.Sprintf(deepen, 320))
	engineer.apply("site", `{act: revisit, entity: deck}`)
	same(t, []string{"mep", "mep"}, stale())
}

func TestADisciplineMayLearnTheLibraryAfterAnotherHasImported(t *testing.T) {
	owner := serve(t)
	owner.ok("POST", "/projects/site/imports?why=frame&discipline=architecture", guardFile("beam.ifc"))
	seen := func() int {
		return len(decode[struct{ Entities []any }](t, owner.ok("GET", "/projects/site/state?view=architecture", "")).Entities)
	}
	before := seen()
	engineer := owner.with("name=engineer&role=writer&discipline=structure")
	engineer.apply("empty", `{act: learn, library: [structure]}`)
	answer := engineer.ok("POST", "/projects/site/acts", `{act: learn, library: [structure]}`)
	same(t, []any{true, before, true}, []any{before > 0, seen(), strings.Contains(answer, "view architecture is left as it is")})
}

func TestAnyoneMayMergeWhatItsOwnerHasDone(t *testing.T) {
	owner, fitter := site(t)
	owner.apply("site", `{discipline: structure, why: a study, acts: [{act: branch, name: next},
		{act: remove, branch: next, entity: pier}, {act: refine, branch: next, entity: deck, component: screed, values: {depth: null, mix: dry}},
		{act: revisit, branch: next, entity: deck, keep: true}, {act: learn, branch: next, views: {structure: {classes: [beam]}}}]}`)
	fitter.apply("site", `[{act: create, entity: duct}, {act: merge, from: next, why: weekly}]`)
	same(t, `{"mix":"dry"}`+"\n", owner.ok("GET", "/projects/site/entities/deck?path=design.screed", ""))
}
