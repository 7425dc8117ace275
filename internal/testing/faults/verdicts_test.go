//go:build linux

package faults_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/policies/contacts"
	"github.com/pentimento/pentimento/internal/policies/findings"
	"github.com/pentimento/pentimento/internal/testing/inprocess"
	"github.com/pentimento/pentimento/ops/access"
	"github.com/pentimento/pentimento/policies/checks"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/stale"
)

// contested adds to the groundwork what can hold, fail or go stale, by two disciplines.
const contested = `
discipline: structure
why: to have something to judge
acts:
  - act: learn
    classes:
      pier: {design: {fire: {rating: R 120}}, constraints: [{holds: "= design.section.width >= 0.4"}, {holds: "= entity('s1').function.loading.span < 8"}]}
    evaluators: {bulk: {own: "= design.plate.depth ?? design.section.width"}}
    technologies:
      - {name: post, for: pier, let: {side: "= function.loading.force / 10"}, refine: {section: {width: "= side"}}, evaluate: {strength: {utilisation: "= 0.5 / side"}}}
    views: {structure: {classes: [slab, pier]}}
  - {act: create, entity: pier, classes: [pier], in: [s0]}
  - {act: require, entity: pier, component: loading, values: {force: 6, max_width: 0.7}}
  - {act: commit, entity: pier, alternative: post}
  - {act: require, entity: s0, component: limits, values: {max_bulk: 0.9, max_depth: 0.25}}
  - {act: propose, entity: 0Wall00000000000000000, decision: use, alternative: bearing}
  - {act: commit, entity: 0Wall00000000000000000, alternative: bearing}
  - {act: require, entity: 0Wall00000000000000000, component: shape, values: {max_size_y: 5 m}}
  - {act: propose, entity: porch, decision: use, alternative: entrance}
  - {act: commit, entity: porch, alternative: entrance}
  - {act: create, entity: lamp, discipline: lighting}
  - {act: refine, entity: lamp, component: bulb, values: {power: 9 W}, discipline: lighting}
  - {act: require, entity: lamp, component: bulb, values: {max_power: 5 W}}
  - {act: branch, name: b1}
`

// aimed returns an act that bears on what is contested.
func (d *designer) aimed() (kind, fields string) {
	f, n := fmt.Sprintf, 1+d.IntN(9)
	anyone := pick(d.Rand, "pier", "porch", "lamp", "0Wall00000000000000000", "s0", d.slab())
	act := pick(d.Rand,
		f("require, entity: pier, component: loading, values: {force: %d}", n),
		f("require, entity: %s, component: limits, values: {%s: %s}", anyone, pick(d.Rand, "max_bulk", "min_depth", "max_coats"), pick(d.Rand, "null", "0.3", "3")),
		f("require, entity: %s, component: finish, values: {coats: %d}", anyone, 1+n%2),
		f("refine, entity: %s, component: finish, values: {coats: %s}", anyone, pick(d.Rand, "1", "2", "null")),
		f("refine, entity: pier, alternative: post, component: section, values: {width: 0.%d}", n),
		f("refine, entity: pier, component: fire, values: {rating: R %d0}", n),
		f("refine, entity: lamp, component: bulb, values: {power: %d W}", n),
		f("evaluate, entity: %s, component: fire, values: {ok: %t}", anyone, n > 4),
		"evaluate, entity: s0, evaluator: bulk",
		f("revisit, entity: %s, keep: %t", anyone, n > 4),
		f("relate, entity: %s, relation: part-of, to: %s", anyone, d.slab()),
		f("elaborate, entity: %s, alternative: %s, parts: [%s]", d.slab(), d.option(), pick(d.Rand, "lamp", "porch", d.name)),
		f("classify, entity: %s, %s: [pier]", anyone, pick(d.Rand, "classes", "drop")),
		f("learn, classes: {pier: {is: member, constraints: [{holds: '= design.section.width >= 0.%d'}]}}", n),
		f("learn, views: {%s: {classes: [%s]}}", pick(d.Rand, disciplines...), pick(d.Rand, "slab", "member")),
		f("learn, evaluators: {bulk: {own: '= 0.%d'}}", n),
		f("import, source: %s, file: %s", pick(d.Rand, disciplines...), d.file("shed.ifc", pick(d.Rand, shed(0, n, ""), shed(0, 3, ""), withoutWall))),
		f("merge, from: %s%s", pick(d.Rand, "main", "b1", d.branch()), pick(d.Rand, "", ", take: ours", ", take: theirs", ", take: both")),
		f("backtrack, entity: %s", anyone),
	)
	kind, fields, _ = strings.Cut(act, ", ")
	return kind, fields
}

var withoutWall = strings.NewReplacer("(#10,#15", "(#15", "#10=IFCWALL('0Wall00000000000000000',$,'Wall',$,$,#8,#11,$,$);", "").Replace(shed(0, 3, ""))

// A trial is a project with the contested groundwork, and random acts on it.
type trial struct {
	*inprocess.Project
	*designer
	accepted, refused map[string]int
}

func newTrial(t *testing.T, random *rand.Rand) *trial {
	skipUnderRace(t)
	tr := &trial{inprocess.Open(t), &designer{Rand: random, made: map[string][]string{}}, map[string]int{}, map[string]int{}}
	ground := groundwork(false)
	tr.first = tr.Record(ground.text, ground.files)
	tr.last = tr.Record(contested, nil)
	return tr
}

// act tries one, half the time of any kind and half the time aimed. It returns its script, and its number or 0.
func (tr *trial) act(step int, token access.Token, discipline string) (string, uint64) {
	tr.name, tr.files = fmt.Sprint("n", step), nil
	kind, fields := tr.aimed()
	if tr.IntN(2) == 0 {
		kind = pick(tr.Rand, acts.KindNames()...)
		fields = tr.fields(kind)
	}
	text := fmt.Sprintf("{act: %s, branch: %s, discipline: %s, why: reason, %s}", kind, pick(tr.Rand, "main", "main", "b1", tr.branch()), discipline, fields)
	seq, err := tr.Try(token, text, tr.files)
	if fault.CodeOf(err) == fault.Forbidden {
		tr.refused[kind]++
	}
	if err == nil {
		tr.last = seq
		tr.made[kind] = append(tr.made[kind], tr.name)
		tr.accepted[kind]++
	}
	return text, seq
}

// A verdict is a finding as the answers give it.
type verdict struct {
	Entity, Name, Verdict, Message string
	Kind, Decision, Alternative    string
	Path, Discipline               string
	Since                          struct{ Seq uint64 }
}

// fromNothing judges a state with no ledger. It returns each verdict, and its message, by what it is about.
func fromNothing(t *testing.T, p *inprocess.Project, seq uint64) map[findings.Key][2]string {
	state, all := p.State(seq), map[findings.Key][2]string{}
	var ids []string
	for _, e := range design.Of(state).Members() {
		ids = append(ids, e.ID())
		for _, check := range checks.List(state, e) {
			result := checks.NewChecker(state).Run(check)
			all[findings.Key{Kind: findings.Check, Entity: e.ID(), Rule: string(check.Kind) + " " + string(check.Rule)}] = [2]string{string(result.Verdict), result.Message}
		}
	}
	past := stale.PastOf(t.Context(), p.History())
	for _, entry := range findings.Finder(p.History().Timeline(), past).Among(state, ids) {
		rule := aggregates.PathOf(string(entry.Kind), string(entry.Key), entry.Path)
		all[findings.Key{Kind: findings.Decision, Entity: entry.Entity, Rule: string(rule)}] = [2]string{string(checks.Failed)}
	}
	same(t, "reading the past", nil, past.Err())
	return all
}

func TestTheLedgerEqualsJudgingEachStateFromNothing(t *testing.T) {
	t.Parallel()
	seeded(t, func(t *testing.T, random *rand.Rand) {
		tr := newTrial(t, random)
		for step := range 4 * *steps {
			tr.act(step, access.Local(), pick(random, disciplines...))
		}
		h := tr.History()
		judged := make([]map[findings.Key][2]string, tr.last+1)
		for seq := range tr.last + 1 {
			judged[seq] = fromNothing(t, tr.Project, seq)
		}
		// The cause is found by going back for as long as the verdict was the same: on the act's own branch, or else on the one that it merged.
		var since func(key findings.Key, seq uint64) uint64
		since = func(key findings.Key, seq uint64) uint64 {
			for _, earlier := range [...]uint64{h.Timeline().Parent(seq), h.Timeline().Merged(seq)} {
				if judged[earlier][key][0] == judged[seq][key][0] {
					return since(key, earlier)
				}
			}
			return seq
		}
		cache, seen := findings.NewCache(h.Project().Ledgers()), map[string]int{}
		for _, i := range random.Perm(int(tr.last + 1)) { // so that it goes from near and far, and drops ledgers on the way
			seq := uint64(i)
			ledger := must(cache.At(t.Context(), h, seq))
			got := map[findings.Key][2]string{}
			for _, f := range slices.Concat(ledger.Select(findings.Check, checks.Held, checks.Failed, checks.Unchecked), ledger.Select(findings.Decision, checks.Failed)) {
				got[f.Key] = [2]string{string(f.Verdict), f.Message}
				seen[string(f.Kind)+" "+string(f.Verdict)]++
				if judged[seq][f.Key] == got[f.Key] {
					same(t, fmt.Sprintf("after act %d, the cause of %v", seq, f.Key), since(f.Key, seq), f.Since)
				}
			}
			if diff := cmp.Diff(judged[seq], got); diff != "" {
				t.Fatalf("after act %d, a %s (-from nothing +the ledger):\n%s", seq, h.Timeline().Signature(seq).Kind, diff)
			}
		}
		if len(seen) < 4 || tr.accepted["merge"] == 0 {
			t.Errorf("the history is too tame: it has the verdicts %v, and the acts %v", seen, tr.accepted)
		}
		sameContacts(t, tr, random)
	})
}

// sameContacts compares the ledgers of contacts of some states with comparing every pair.
func sameContacts(t *testing.T, tr *trial, random *rand.Rand) {
	var memory ask.Memory
	for _, i := range random.Perm(int(tr.last - tr.first))[:*steps/4] {
		seq := tr.first + uint64(i) + 1
		ledger := must(memory.Judged(t.Context(), tr.History(), tr.State(seq))).Contacts
		boxes, touching := map[string]geometry.Box{}, map[[2]string]contacts.Contact{}
		for _, f := range ledger.Select(findings.Body, checks.Held) {
			boxes[f.Entity] = *f.Box
		}
		for _, f := range ledger.Select(findings.Contact, checks.Held) {
			touching[[2]string{f.Entity, f.Other}] = contacts.Contact{Touches: true, Sides: f.Sides, Clash: checks.Held}
		}
		for _, f := range ledger.Select(findings.Clash, checks.Failed, checks.Unchecked) {
			c := touching[[2]string{f.Entity, f.Other}]
			c.Clash = f.Verdict
			touching[[2]string{f.Entity, f.Other}] = c
		}
		wantBoxes, wantTouching := tr.EveryPair(seq)
		same(t, fmt.Sprintf("the bodies after act %d", seq), wantBoxes, boxes)
		same(t, fmt.Sprintf("the contacts after act %d", seq), wantTouching, touching)
		if len(touching) == 0 {
			t.Errorf("nothing touches after act %d", seq)
		}
	}
}
