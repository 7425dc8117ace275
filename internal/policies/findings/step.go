package findings

import (
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/checks"
	"github.com/pentimento/pentimento/projections/stale"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A step is the way from one state to another, with what the judges share while they look at it.
type step struct {
	before, after aggregates.State
	timeline      *timeline.Timeline
	past          *stale.Past
	current       func(id string) bool // after

	changed []string        // the entities whose cells differ
	touched map[string]bool // those, and all whose place in the design or whose grounds may differ

	judges  map[Kind]judge
	survey  *survey // for the judges of contacts
	checker *checks.Checker
	stale   staleOf
}

func newStep(t *timeline.Timeline, past *stale.Past, before, after aggregates.State) *step {
	s := &step{
		before: before, after: after, timeline: t, past: past, current: after.CurrentFunc(),
		changed: aggregates.Differing(before, after), touched: map[string]bool{}, checker: checks.NewChecker(after),
	}
	if s.learns() {
		for _, e := range after.Entities() {
			s.touched[e.ID()] = true
		}
	}
	s.touch(s.cameOrWent())
	s.touch(stale.Concerned(before, after))
	for _, id := range slices.Collect(maps.Keys(s.touched)) {
		s.touch(before.Evaluated(id))
		s.touch(after.Evaluated(id))
	}
	return s
}

func (s *step) touch(ids []string) {
	for _, id := range ids {
		s.touched[id] = true
	}
}

// learns reports whether knowledge differs, which may bear on any entity.
func (s *step) learns() bool {
	known := func(state aggregates.State) []*aggregates.Cell {
		return slices.Collect(state.Project().Cells(events.AspectKnowledge))
	}
	return len(s.changed) > 0 && s.changed[0] == "" && !slices.EqualFunc(known(s.before), known(s.after), (*aggregates.Cell).Same)
}

// cameOrWent returns the parts that have joined the current design or left it, with their wholes or by their wholes' decisions.
func (s *step) cameOrWent() (ids []string) {
	was := s.before.CurrentFunc()
	seen := map[string]bool{}
	for queue := slices.Clone(s.changed); len(queue) > 0; queue = queue[1:] {
		id := queue[0]
		if seen[id] {
			continue
		}
		seen[id] = true
		then, now := s.before.Entity(id), s.after.Entity(id)
		flipped := was(id) != s.current(id)
		if flipped {
			ids = append(ids, id)
		}
		if flipped || then.Exists() != now.Exists() || !slices.EqualFunc(commitments(then), commitments(now), (*aggregates.Cell).Same) {
			for _, link := range s.after.LinksTo(id, events.AspectWhole) {
				queue = append(queue, link.From.ID())
			}
		}
	}
	return ids
}

func commitments(e *aggregates.Entity) []*aggregates.Cell {
	return slices.Collect(e.Cells(events.AspectCommitment))
}

func (s *step) disciplineOf(cell *aggregates.Cell) string {
	return s.timeline.Signature(cell.Origin).Discipline
}
