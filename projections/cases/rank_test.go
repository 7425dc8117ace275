package cases_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pentimento/pentimento/projections/cases"
)

const classes = `{"act": "learn", "classes": {"member": {}, "beam": {"is": "member"}, "column": {"is": "member"}, "wall": {}}}` + "\n"

var lineages = map[string][]string{"": nil, "beam": {"beam", "member"}, "column": {"column", "member"}, "wall": {"wall"}}

// A sketch is an entity as the plain score sees it.
type sketch struct {
	id, class, choice string
	needs             map[string]float64
	whole             *sketch
}

func (s *sketch) script() string {
	create := map[string]any{"act": "create", "entity": s.id}
	if s.class != "" {
		create["classes"] = []string{s.class}
	}
	if s.whole != nil {
		create["in"] = []string{s.whole.id}
	}
	text := string(must(json.Marshal(create))) + "\n"
	for name, value := range s.needs {
		text += fmt.Sprintf(`{"act": "require", "entity": %q, "component": %q, "values": {"x": %g}}`+"\n", s.id, name, value)
	}
	if s.choice != "" {
		text += fmt.Sprintf(`{"act": "propose", "entity": %q, "decision": "kind", "alternative": %q}`+"\n"+`{"act": "commit", "entity": %[1]q, "alternative": %[2]q}`+"\n", s.id, s.choice)
	}
	return text
}

func (s *sketch) context() map[string]float64 {
	for whole := s.whole; whole != nil; whole = whole.whole {
		if len(whole.needs) > 0 {
			return whole.needs
		}
	}
	return nil
}

// plainScore also says whether the two have a class or a requirement in common, or the problem has neither.
func plainScore(problem, c *sketch) (score float64, relevant bool) {
	var total float64
	count := func(weight, likeness float64) { score, total = score+weight*likeness, total+weight }
	numbers := func(weight float64, wanted, found map[string]float64) {
		for name, a := range wanted {
			switch b, ok := found[name]; {
			case ok && a == b:
				count(weight/float64(len(wanted)), 1)
			case a*b > 0:
				count(weight/float64(len(wanted)), min(a/b, b/a))
			default:
				count(weight/float64(len(wanted)), 0)
			}
		}
	}
	numbers(0.35, problem.needs, c.needs)
	numbers(0.05, problem.context(), c.context())
	for name := range problem.needs {
		_, has := c.needs[name]
		relevant = relevant || has
	}
	if problem.class != "" {
		kinship := 0.0
		if problem.class == c.class {
			kinship = 1
		} else if len(lineages[problem.class]) == 2 && len(lineages[c.class]) == 2 {
			kinship = 0.1 / 3 // another kind, which has member in common, of beam, column and member
		}
		count(0.55, kinship)
		relevant = relevant || kinship > 0
	}
	var agreed, levels float64
	for a, b, weight := problem.whole, c.whole, 1.0; a != nil; a, weight = a.whole, weight/2 {
		if levels += weight; b != nil {
			if a.class == b.class {
				agreed += weight
			}
			b = b.whole
		}
	}
	if levels > 0 {
		count(0.05, agreed/levels)
	}
	if len(problem.needs) > 0 && maps.Equal(problem.needs, c.needs) && (problem.class == "" || problem.class == c.class) {
		return 1, true
	}
	return score / cmp.Or(total, 1), relevant || problem.class == "" && len(problem.needs) == 0
}

func oneOf[T any](r *rand.Rand, items ...T) T { return items[r.IntN(len(items))] }

func TestRankEqualsAPlainScan(t *testing.T) {
	p := newProject(t)
	rapid.Check(t, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 1))
		number := func() float64 { return oneOf(r, float64(r.IntN(8)-2), float64(r.IntN(4000))/100) }
		site := &sketch{id: "site", class: "site", needs: map[string]float64{"wind": number()}}
		all := []*sketch{site, {id: "s1", class: "storey", whole: site}, {id: "s2", class: "storey", whole: site, needs: map[string]float64{"wind": number(), "height": number()}}}
		wholes := append([]*sketch{nil}, all...)
		// Most are of one shape, so that a tree grows some levels deep.
		for i := range 100 {
			s := &sketch{id: fmt.Sprint("e", i), class: "beam", choice: "steel", whole: wholes[3], needs: map[string]float64{"span": number(), "load": number()}}
			if r.IntN(5) < 2 {
				s.class, s.choice, s.whole = oneOf(r, "", "beam", "column", "wall"), oneOf(r, "", "steel", "timber"), oneOf(r, wholes...)
				delete(s.needs, oneOf(r, "span", "load", ""))
				delete(s.needs, oneOf(r, "span", "", ""))
			}
			all = append(all, s)
		}
		script := classes
		for _, s := range all {
			script += s.script()
		}
		h := must(rehearse(p, script))
		base := update(new(cases.Base), h)
		for range 20 {
			problem := oneOf(r, all...)
			q := cases.Query{Projects: []string{"p"}, Project: "p", Entity: problem.id, State: latest(h), Limit: oneOf(r, 1, 10, 200)}
			some := func(words ...string) []string { return oneOf(r, nil, nil, nil, []string{oneOf(r, words...)}) }
			q.Classes, q.Functions, q.Technologies, q.Excluded = some("member", "wall"), some("span", "load"), some("steel", "timber"), some("steel", "timber")
			compareRanking(t, base.Rank(&q), plainScan(all, problem, &q), q.Limit)
		}
	})
}

func plainScan(all []*sketch, problem *sketch, q *cases.Query) map[string]float64 {
	scores := map[string]float64{}
	for _, c := range all {
		score, relevant := plainScore(problem, c)
		_, serves := c.needs[cmp.Or(q.Functions...)]
		if relevant && c != problem && c.choice != "" && !slices.Contains(q.Excluded, c.choice) && (q.Functions == nil || serves) &&
			(q.Classes == nil || slices.Contains(lineages[c.class], q.Classes[0])) && (q.Technologies == nil || q.Technologies[0] == c.choice) {
			scores[c.id] = score
		}
	}
	return scores
}

func compareRanking(t *rapid.T, got []cases.Match, scores map[string]float64, limit int) {
	var want []float64
	for _, score := range scores {
		want = append(want, score)
	}
	slices.Sort(want)
	slices.Reverse(want)
	if len(got) != min(limit, len(want)) {
		t.Fatalf("got %d cases, want %d", len(got), min(limit, len(want)))
	}
	for i, match := range got {
		explained := 0.0
		for _, f := range match.Factors {
			explained += f.Weight * f.Likeness
		}
		own, ok := scores[match.Entity]
		if !ok || max(math.Abs(match.Score-want[i]), math.Abs(match.Score-own), math.Abs(match.Score-explained)) > 1e-6 {
			t.Fatalf("place %d has %s at %g, explained as %g; its plain score is %g (%t), and that of the place %g", i, match.Entity, match.Score, explained, own, ok, want[i])
		}
		delete(scores, match.Entity)
	}
}

const bays = classes + `{"act": "learn", "technologies": [{"name": "bay", "for": "wall"}, {"name": "plain", "parent": "bay", "refine": {"plate": {"depth": "= function.load.span ?? 1"}}}, {"name": "framed", "parent": "bay", "elaborate": [{"part": "stud", "count": 2, "classes": ["beam"], "next": "stud", "require": {"load": {"span": "= function.load.span ?? 1"}}}]}, {"name": "stud", "refine": {"section": {"depth": "= function.load.span"}}}]}
{"act": "create", "entity": "a", "classes": ["wall"]}
{"act": "create", "entity": "b", "classes": ["wall"], "in": ["a"]}
{"act": "create", "entity": "c", "classes": ["wall"], "in": ["b"]}
{"act": "require", "entity": "b", "component": "load", "values": {"span": "4 m"}}
{"act": "commit", "entity": "c", "alternative": "framed", "complete": true}
`

var moves = []string{
	`"require", "entity": "ID", "component": "load", "values": {"span": "N m"}`,
	`"require", "entity": "ID", "component": "load", "values": {"span": "N000 mm"}`,
	`"refine", "entity": "ID", "component": "finish", "values": {"coats": N}`,
	`"commit", "entity": "ID", "alternative": "plain"`,
	`"commit", "entity": "ID", "alternative": "framed", "complete": true`,
	`"backtrack", "entity": "ID", "decision": "bay"`,
	`"revisit", "entity": "ID"`,
	`"remove", "entity": "ID"`,
	`"create", "entity": "ID", "classes": ["wall"], "in": ["OTHER"]`,
	`"relate", "entity": "ID", "relation": "part-of", "to": ["OTHER"]`,
	`"unrelate", "entity": "ID", "relation": "part-of", "to": ["OTHER"]`,
	`"classify", "entity": "ID", "classes": ["column"]`,
	`"group", "group": "g", "kind": "identical", "entities": ["ID", "OTHER"]`,
	`"learn", "classes": {"beam": {"is": "column"}}`,
	`"backtrack", "to": "1N"`,
	`"tag", "name": "ID-N"`,
	`"tag", "name": "early-N", "from": "N"`,
	`"branch", "name": "side"`,
	`"commit", "entity": "ID", "alternative": "plain", "branch": "side"`,
	`"require", "entity": "ID", "component": "load", "values": {"span": "N m"}, "branch": "side"`,
	`"merge", "from": "side"`,
}

func TestUpdatingEqualsRebuilding(t *testing.T) {
	p := newProject(t)
	rapid.Check(t, func(t *rapid.T) {
		script, base := bays, newBase()
		ids := rapid.SampledFrom([]string{"a", "b", "c", "d", "c.stud-1"})
		t.Repeat(map[string]func(*rapid.T){"act": func(t *rapid.T) {
			fill := strings.NewReplacer("ID", ids.Draw(t, "id"), "OTHER", ids.Draw(t, "other"), "N", fmt.Sprint(rapid.IntRange(1, 5).Draw(t, "n")))
			act := `{"act": ` + fill.Replace(moves[int(rapid.Uint32().Draw(t, "move"))%len(moves)]) + "}\n"
			h, err := rehearse(p, script+act)
			if err != nil {
				return
			}
			t.Logf("ACT %s", act)
			script += act
			update(base, h)
			rebuilt := update(newBase(), h)
			for _, q := range []cases.Query{{}, {Entity: "b"}, {Entity: "c"}, {Components: []string{"section"}}, {Components: []string{"column"}}, {Excluded: []string{"framed"}}} {
				q.Projects, q.State, q.Limit = []string{"p"}, latest(h), 1000
				if got, want := must(json.Marshal(base.Rank(&q))), must(json.Marshal(rebuilt.Rank(&q))); string(got) != string(want) {
					at := 0
					for at < min(len(got), len(want)) && got[at] == want[at] {
						at++
					}
					t.Fatalf("updated: %.300s\nrebuilt: %.300s", got[max(0, at-100):], want[max(0, at-100):])
				}
			}
		}})
	})
}
