package findings

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry/boxes"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/parallel"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/internal/policies/contacts"
	"github.com/pentimento/pentimento/internal/policies/ownership"
	"github.com/pentimento/pentimento/policies/checks"
)

// A survey is what a step has done to bodies and their contacts. It costs what has changed, and what is near that.
type survey struct {
	*step
	was    Ledger
	shapes contacts.Shapes

	bodies   map[string]*Finding                    // those that differ or are joined otherwise; nil for one that is gone
	contacts map[string]map[string]contacts.Contact // both ways, of those bodies with all that they touch or touched
	unread   bool                                   // some mesh is lost
}

// pairsAtOnce is how many pairs share the surfaces that they have made. It bounds those in memory.
const pairsAtOnce = 512

// take fills the survey. The index may be that of any ledger.
func (v *survey) take(ctx context.Context, index *bodyIndex) error {
	v.bodies = map[string]*Finding{}
	v.contacts = map[string]map[string]contacts.Contact{}
	for id := range v.rejoined() {
		v.look(id, true)
	}
	for _, id := range v.mayBeReshaped() {
		v.look(id, false)
	}
	if len(v.bodies) == 0 {
		return nil
	}
	for id := range v.bodies {
		for _, f := range v.was.Of(id, Contact) {
			v.note(id, f.Other, contacts.Contact{})
		}
	}
	index.follow(v.was)
	return v.compare(ctx, v.nearPairs(index))
}

// look notes an entity's body if that differs, or if asked to in any case.
func (v *survey) look(id string, always bool) {
	was, is := v.was.Find(BodyKey(id)), v.judgeBody(id)
	switch {
	case was == nil && is == nil:
		return
	case was == nil || is == nil || was.Verdict != is.Verdict:
	case was.digest == is.digest && !always:
		return
	case was.digest == is.digest || !v.isReshaped(id):
		is.Version = was.Version
	}
	v.bodies[id] = is
}

// judgeBody returns nil for what is no element.
func (v *survey) judgeBody(id string) *Finding {
	if !v.current(id) {
		return nil
	}
	e := v.after.Entity(id)
	body, lacking := contacts.NewSurvey(v.timeline, v.after, v.shapes).Body(e)
	switch {
	case body != nil:
		return &Finding{Verdict: checks.Held, Box: &body.Box, Version: body.Digest, digest: body.Digest}
	case lacking:
		return &Finding{Verdict: checks.Unchecked}
	}
	return nil
}

func (v *survey) isReshaped(id string) bool {
	return v.timeline.Signature(v.after.Seq()).Kind != actkind.Reread && contacts.IsReshaped(v.before, v.after, id)
}

// body returns an entity's after the step, or nil.
func (v *survey) body(id string) *Finding {
	if f, ok := v.bodies[id]; ok {
		return f
	}
	return v.was.Find(BodyKey(id))
}

// hasChanged reports whether the step has added, removed, moved or reshaped a body.
func (v *survey) hasChanged(id string) bool { return !SameBody(v.was.Find(BodyKey(id)), v.body(id)) }

// cause returns the other entity of a key if the step has changed that, or else "".
// Where it has changed two elements of one model, their author has seen to both, and neither is a cause.
func (v *survey) cause(key Key) string {
	other := v.after.Entity(key.Other)
	if !other.Exists() {
		other = v.before.Entity(key.Other)
	}
	if !v.hasChanged(key.Other) || v.hasChanged(key.Entity) && ownership.AreOfOneModel(v.timeline, v.after.Entity(key.Entity), other) {
		return ""
	}
	return key.Other
}

// nearPairs returns, once each, the noted bodies with all whose boxes come within the gap of theirs. Those of one place come together.
func (v *survey) nearPairs(unchanged *bodyIndex) (pairs [][2]string) {
	ids := slices.DeleteFunc(slices.Collect(maps.Keys(v.bodies)), func(id string) bool { return v.bodies[id] == nil || v.bodies[id].Box == nil })
	slices.SortFunc(ids, func(a, b string) int {
		const block = 6 // metres
		p, q := v.bodies[a].Box.Min, v.bodies[b].Box.Min
		return cmp.Or(cmp.Compare(math.Floor(p[0]/block), math.Floor(q[0]/block)), cmp.Compare(math.Floor(p[2]/block), math.Floor(q[2]/block)), cmp.Compare(p[1], q[1]))
	})
	var earlier boxes.Index[string]
	for _, id := range ids {
		box := *v.bodies[id].Box
		reach := box.Grown(contacts.Gap)
		others := slices.DeleteFunc(unchanged.Meeting(reach), func(other string) bool {
			_, isNoted := v.bodies[other]
			return isNoted
		})
		for _, other := range append(others, earlier.Meeting(reach)...) {
			pairs = append(pairs, [2]string{id, other})
		}
		earlier.Set(id, box)
	}
	return pairs
}

func (v *survey) compare(ctx context.Context, pairs [][2]string) error {
	found := make([]contacts.Contact, len(pairs))
	failures := make([]error, len(pairs))
	parallel.Start((len(pairs)+pairsAtOnce-1)/pairsAtOnce, func(job int) {
		shared := contacts.NewSurvey(v.timeline, v.after, v.shapes)
		for i := job * pairsAtOnce; i < min(len(pairs), (job+1)*pairsAtOnce) && ctx.Err() == nil; i++ {
			found[i], failures[i] = shared.Between(v.after.Entity(pairs[i][0]), v.after.Entity(pairs[i][1]))
		}
	})()
	for i, pair := range pairs {
		if err := failures[i]; err != nil && fault.CodeOf(err) != fault.Damaged {
			return err
		}
		v.unread = v.unread || failures[i] != nil
		if found[i].Touches {
			v.note(pair[0], pair[1], found[i])
		}
	}
	return ctx.Err()
}

func (v *survey) note(a, b string, c contacts.Contact) {
	for _, id := range [...]string{a, b} {
		if v.contacts[id] == nil {
			v.contacts[id] = map[string]contacts.Contact{}
		}
	}
	v.contacts[a][b] = c
	v.contacts[b][a] = c.Reversed()
}

// concerned returns the entities whose findings may differ.
func (v *survey) concerned() []string {
	return slices.AppendSeq(slices.Collect(maps.Keys(v.bodies)), maps.Keys(v.contacts))
}

// keys returns an element's keys of one kind: those that it had and the survey has not looked at, and the wanted ones of those that it has.
func (v *survey) keys(kind Kind, id string, wanted func(Key, contacts.Contact) bool) (keys []Key) {
	if body := v.body(id); body == nil || body.Box == nil {
		return nil
	}
	for _, f := range v.was.Of(id, kind) {
		if _, ok := v.contacts[id][f.Other]; !ok {
			keys = append(keys, f.Key)
		}
	}
	for other, c := range v.contacts[id] {
		if key := (Key{Kind: kind, Entity: id, Other: other}); wanted(key, c) {
			keys = append(keys, key)
		}
	}
	return keys
}
