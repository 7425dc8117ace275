package merge

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/model/settled"
)

// A Side is what a resolution takes.
type Side string

// The sides.
const (
	Ours   Side = "ours"
	Theirs Side = "theirs"
	Both   Side = "both"

	original Side = "base"
)

func (s Side) other() Side {
	if s == Ours {
		return Theirs
	}
	return Ours
}

// A Kind is a kind of conflict.
type Kind string

// The kinds.
const (
	TwoValues      Kind = "value"
	Removal        Kind = "removal" // against a change
	TwoCommitments Kind = "commitment"
	Cycle          Kind = "cycle"
	BrokenPlan     Kind = "plan"
	Stranded       Kind = "place" // a host has changed so that what the other side placed on it cannot follow
)

// A Conflict is something on which the two sides cannot both have their way.
type Conflict struct {
	Kind        Kind         `json:"kind"`
	Entity      string       `json:"entity"` // "" for knowledge and planes
	Path        string       `json:"path"`
	Alternative string       `json:"alternative,omitempty"` // that holds it
	Base        events.Value `json:"base"`
	Ours        events.Value `json:"ours"`
	Theirs      events.Value `json:"theirs"`
	Detail      string       `json:"detail,omitempty"`

	// Acts made it so in the base, in ours and in theirs. Any may be 0.
	Acts [3]uint64 `json:"-"`

	others []string // entities by which a resolution may name it too
	taken  Side
}

type conflictKey struct{ entity, path, alternative string }

// A Resolution answers the conflicts of an entity, or just that at one path.
type Resolution struct {
	Entity, Path, Alternative string
	Take                      Side
}

func (r *Resolution) answers(c *Conflict) bool {
	covers := r.Path == "" || c.Kind == Removal || c.Path == r.Path || strings.HasPrefix(c.Path, r.Path+".")
	return (r.Entity == c.Entity || slices.Contains(c.others, r.Entity)) && covers && (r.Alternative == "" || r.Alternative == c.Alternative)
}

// judge returns the side that wins a conflict: by the most exact resolution, and ours for now if there is none.
func (m *merger) judge(c Conflict) Side {
	key := conflictKey{c.Entity, c.Path, c.Alternative}
	if m.settled[key] == nil {
		c.taken = m.Otherwise
		exactness := -1
		for i := range m.Resolutions {
			if r := &m.Resolutions[i]; r.answers(&c) {
				if m.used[i] = true; len(r.Path)+len(r.Alternative) >= exactness {
					c.taken, exactness = r.Take, len(r.Path)+len(r.Alternative)
				}
			}
		}
		if exactness < 0 {
			m.unnamed = append(m.unnamed, strings.TrimSpace(c.Entity+" "+c.Path))
		}
		m.settled[key], m.verdicts = &c, append(m.verdicts, &c)
	}
	return cmp.Or(m.settled[key].taken, Ours)
}

// checkResolutions refuses those that contradict each other, and one that may have been meant for a conflict which none names.
func (m *merger) checkResolutions() error {
	taken := map[conflictKey]Side{}
	for i, r := range m.Resolutions {
		key, place := conflictKey{r.Entity, r.Path, r.Alternative}, strings.TrimSpace(r.Entity+" "+r.Path)
		if earlier := cmp.Or(taken[key], r.Take); earlier != r.Take {
			return fault.Refuse("%s is resolved both as %s and as %s: keep one", place, earlier, r.Take)
		}
		if taken[key] = r.Take; !m.used[i] && len(m.unnamed) > 0 {
			return fault.Refuse("there is no conflict at %s%s", place, suggest.Choice(place, m.unnamed))
		}
	}
	return nil
}

// describe fills in what each side has for an entity, and the act behind that.
func (m *merger) describe(c Conflict, id string, read func(*aggregates.Entity) (events.Value, *aggregates.Cell)) Conflict {
	for i, into := range [...]*events.Value{&c.Base, &c.Ours, &c.Theirs} {
		e := m.state([...]Side{original, Ours, Theirs}[i]).Entity(id)
		if i == 0 && m.shownBase.Seq() > 0 {
			e = m.shownBase.Entity(id)
		}
		var cell *aggregates.Cell
		if *into, cell = read(e); cell != nil {
			c.Acts[i] = cell.Origin
		} else if i > 0 {
			c.Acts[i] = e.Changed()
		}
	}
	return c
}

// recordVerdicts leaves a note of how each conflict was settled, where auditors will look.
func (m *merger) recordVerdicts(d *aggregates.Draft) {
	var ids []string
	notes := map[string][]string{}
	for _, c := range m.verdicts {
		sides := fmt.Sprintf("ours was %s, and theirs %s", c.Words(c.Ours), c.Words(c.Theirs))
		d.Remark(aggregates.Remark{Entity: c.Entity, Outcome: "resolved", What: c.Path, Detail: fmt.Sprintf("took %s; %s", c.taken, sides)})
		if notes[c.Entity] == nil {
			ids = append(ids, c.Entity)
		}
		notes[c.Entity] = append(notes[c.Entity], settled.Sentence(m.Name, c.Path, string(c.taken), sides))
	}
	for _, id := range ids {
		d.Note(id, strings.Join(notes[id], "\n")) // on one that is removed too
	}
	for i, r := range m.Resolutions {
		if !m.used[i] {
			d.Warnf("there is no conflict at %s, so its resolution is not used", strings.TrimSpace(r.Entity+" "+r.Path))
		}
	}
}

// Words returns one side of the conflict in brief.
func (c *Conflict) Words(side events.Value) string {
	switch {
	case c.Kind == Removal && side.Bool():
		return "there"
	case c.Kind == Removal:
		return "removed"
	case side.IsNull():
		return "nothing"
	}
	return fmt.Sprintf("%.100s", side.String())
}
