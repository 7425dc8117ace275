//go:build linux

package faults_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// A plainDesign holds everything under a key such as "e1 function.c.a". It shares no code with the engine.
type plainDesign map[string]string

// A plainModel is a project as maps: a whole copy of the design after each act.
type plainModel struct {
	*rand.Rand
	designs []plainDesign // by act, from 0
	lines   [][]uint64    // the acts that led to each
	heads   map[string]uint64
	tags    map[string]uint64
}

func newPlainModel(r *rand.Rand) *plainModel {
	return &plainModel{r, []plainDesign{{}}, [][]uint64{nil}, map[string]uint64{"main": 0}, map[string]uint64{}}
}

func (d plainDesign) entities() (ids []string) {
	for key := range d {
		if id, ok := strings.CutSuffix(key, " name"); ok {
			ids = append(ids, id)
		}
	}
	slices.Sort(ids)
	return ids
}

// next makes up an act and carries it out. It returns its fields and its number, which is 0 if it must be refused.
func (m *plainModel) next() (fields string, seq uint64) {
	f, seq := fmt.Sprintf, uint64(len(m.designs))
	branch := pick(m.Rand, slices.Sorted(maps.Keys(m.heads))...)
	parent := m.heads[branch]
	d := maps.Clone(m.designs[parent])
	kind := pick(m.Rand, "create", "require", "require", "refine", "rename", "relate", "remove", "propose", "propose", "choose", "choose", "choose", "branch", "tag", "nonsense")
	if len(d.entities()) < 2 {
		kind = "create"
	}
	e, to := "", ""
	if ids := d.entities(); len(ids) > 0 {
		e, to = pick(m.Rand, ids[0], pick(m.Rand, ids...)), pick(m.Rand, ids...)
	}
	attribute, option, n := pick(m.Rand, "a", "b"), pick(m.Rand, "steel", "timber"), fmt.Sprint(seq)
	status := e + " option " + option
	switch {
	case kind == "create":
		fields, d["e"+n+" name"] = "act: create, entity: e"+n, ""
	case kind == "require" || kind == "refine":
		key := f("%s %s.c.%s", e, map[string]string{"require": "function", "refine": "design"}[kind], attribute)
		if d[key] != "" && m.IntN(3) == 0 {
			n = "null"
			delete(d, key)
		} else {
			d[key] = n
		}
		fields = f("act: %s, entity: %s, component: c, values: {%s: %s}", kind, e, attribute, n)
	case kind == "rename":
		fields, d[e+" name"] = f("act: rename, entity: %s, name: n%s", e, n), "n"+n
	case kind == "relate" && e != to:
		if key := e + " supports " + to; d[key] == "" {
			d[key] = "yes"
		} else {
			kind = "unrelate"
			delete(d, key)
		}
		fields = f("act: %s, entity: %s, relation: supports, to: %s", kind, e, to)
	case kind == "remove":
		fields = "act: remove, entity: " + to
		maps.DeleteFunc(d, func(key, _ string) bool { return slices.Contains(strings.Fields(key), to) })
	case kind == "propose" && d[status] == "":
		fields, d[status] = f("act: propose, entity: %s, decision: frame, alternative: %s", e, option), "candidate"
	case kind == "choose" && d[status] != "" && d[status] != "committed":
		fields = f("entity: %s, alternative: %s, ", e, option) + m.choose(d, e, option)
	case kind == "branch" || kind == "tag":
		from := 1 + m.Uint64N(seq-1)
		if fields = f("act: %s, name: %[1]s-%s, from: %d", kind, n, from); kind == "tag" {
			m.tags["tag-"+n] = from
		} else if m.IntN(2) == 0 {
			m.heads["branch-"+n] = from
		} else { // the act is the first on the branch that it makes
			branch, parent, d = "branch-"+n, from, m.designs[from]
		}
	case kind == "nonsense":
		return pick(m.Rand, "act: create, entity: "+e, "act: remove, entity: nobody") + ", branch: " + branch, 0
	default:
		return m.next()
	}
	m.record(branch, parent, d)
	return fields + ", branch: " + branch, seq
}

// choose acts on an option that has been proposed and is not committed.
func (m *plainModel) choose(d plainDesign, e, option string) (fields string) {
	status, inside := e+" option "+option, e+" inside "+option
	switch was := d[status]; {
	case was != "ruled-out" && d[inside] == "":
		d[inside] = fmt.Sprint(len(m.designs))
		return "act: refine, component: chosen, values: {a: " + d[inside] + "}"
	case was == "candidate" && m.IntN(3) == 0:
		d[status] = "explored"
		return "act: explore"
	case was != "ruled-out" && m.IntN(4) == 0:
		d[status] = "ruled-out"
		return "act: reject"
	case was == "ruled-out":
		fields = ", overrule: true"
	}
	for key, value := range d {
		if strings.HasPrefix(key, e+" option ") && value == "committed" {
			d[key] = "explored"
		}
	}
	d[status], d[e+" design.chosen.a"] = "committed", d[inside]
	return "act: commit" + fields
}

func (m *plainModel) record(branch string, parent uint64, d plainDesign) {
	seq := uint64(len(m.designs))
	m.designs, m.lines, m.heads[branch] = append(m.designs, d), append(m.lines, append(slices.Clone(m.lines[parent]), seq)), seq
}

// check compares the design and the log at a past act, a branch and a tag with what an engine answers.
func (m *plainModel) check(t *testing.T, e *engine) {
	t.Helper()
	past := 1 + m.Uint64N(uint64(len(m.designs)-1))
	refs := map[string]uint64{fmt.Sprint(past): past}
	for _, names := range []map[string]uint64{m.heads, m.tags} {
		if len(names) > 0 {
			name := pick(m.Rand, slices.Sorted(maps.Keys(names))...)
			refs[name] = names[name]
		}
	}
	for ref, seq := range refs {
		want := maps.Clone(m.designs[seq])
		maps.DeleteFunc(want, func(key, _ string) bool { return strings.Contains(key, " inside ") })
		same(t, "the design at "+ref, want, designAt(t, e, ref))
		var line []uint64
		for act := range strings.Lines(e.ok(t, "GET", "/projects/plain/log?at="+ref, "")) {
			line = append(line, decode[struct{ Seq uint64 }](act).Seq)
		}
		same(t, "the log at "+ref, m.lines[seq], line)
	}
}

func designAt(t *testing.T, e *engine, ref string) plainDesign {
	t.Helper()
	type unit map[string]map[string]float64
	d := plainDesign{}
	for _, entity := range decode[struct {
		Entities []struct {
			ID, Name         string
			Function, Design unit
			Relations        struct{ Supports []string }
		}
	}](e.ok(t, "GET", "/projects/plain/state?at="+ref, "")).Entities {
		d[entity.ID+" name"] = entity.Name
		for name, components := range map[string]unit{"function": entity.Function, "design": entity.Design} {
			for component, values := range components {
				for attribute, value := range values {
					d[fmt.Sprintf("%s %s.%s.%s", entity.ID, name, component, attribute)] = fmt.Sprint(value)
				}
			}
		}
		for _, to := range entity.Relations.Supports {
			d[entity.ID+" supports "+to] = "yes"
		}
		for _, option := range decode[[]struct{ Name, Status string }](e.ok(t, "GET", "/projects/plain/alternatives?entity="+entity.ID+"&at="+ref, "")) {
			d[entity.ID+" option "+option.Name] = option.Status
		}
	}
	return d
}
