package rationale

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/projections/diff"
)

// A Short is a story in brief. Its numbers are those of the story's acts, or 0.
type Short struct {
	Act     uint64   `json:"act" doc:"the act that best explains it"`
	Merged  uint64   `json:"merged,omitempty" doc:"the act that brought that one's work here from another branch"`
	Later   uint64   `json:"later,omitempty" doc:"the latest act, if that is another"`
	Choices []Choice `json:"choices" doc:"the decisions that it follows from, nearest first"`
}

// A Choice is an alternative that was committed, and those that it was chosen over.
type Choice struct {
	Chosen Alternative   `json:"chosen"`
	Over   []Alternative `json:"over" doc:"those that came closest first"`
}

// Step returns the one of a story's acts that has a number, or nil.
func (s *Story) Step(seq uint64) *Step {
	i := slices.IndexFunc(s.Acts, func(step Step) bool { return step.Seq == seq })
	if i < 0 {
		return nil
	}
	return &s.Acts[i]
}

// Credited returns the story's acts, newest first, but with each merge after the work that it brought in.
func (s *Story) Credited() []Step {
	rank := func(step *Step) uint64 {
		if step.OnlyMerges() {
			return slices.Min(step.brought)
		}
		return step.Seq
	}
	return slices.SortedFunc(slices.Values(s.Acts), func(a, b Step) int {
		return cmp.Or(cmp.Compare(rank(&b), rank(&a)), cmp.Compare(a.Seq, b.Seq))
	})
}

func (s *Story) shorten() {
	s.Short.Choices = s.choices()
	if len(s.Acts) == 0 {
		return
	}
	s.Short.Act = s.telling().Seq
	for _, step := range s.Acts {
		if slices.Contains(step.brought, s.Short.Act) {
			s.Short.Merged = step.Seq
		}
	}
	if latest := s.Credited()[0].Seq; latest != s.Short.Act && latest != s.Short.Merged {
		s.Short.Later = latest
	}
}

// telling returns the act that best explains a story. Where technologies worked a thing out, that is the act of whoever chose the result.
func (s *Story) telling() *Step {
	var deciding []*Step
	for i := range s.Acts {
		if step := &s.Acts[i]; !step.onlyConfirms() && !step.OnlyMerges() {
			deciding = append(deciding, step)
		}
	}
	deciding = append(deciding, &s.Acts[0])
	latest := deciding[0]
	if settled := s.Step(s.Settled); s.Path != "" && settled != nil {
		latest = settled
	}
	traits := actkind.Of(latest.Act)
	if latest.Why != "" || traits.Imports || s.Path != "" && traits.GivesValues {
		return latest
	}
	// One who chose by hand and gave no reason is not to be lent that of an earlier act.
	if latest.Act == actkind.Commit {
		return latest
	}
	for _, step := range deciding {
		if step.Why != "" && (s.Path != "" || traits.CommitsByRule) {
			return step
		}
	}
	return latest
}

func (s *Step) onlyConfirms() bool {
	return !slices.ContainsFunc(s.Changes, func(c diff.Change) bool { return c.Unit != events.Evaluation }) &&
		!slices.ContainsFunc(s.Credits, func(c Credit) bool { return c.Kind != "revisited" })
}

// OnlyMerges reports whether the step did no more than bring the work of others from their branch.
func (s *Step) OnlyMerges() bool {
	return len(s.brought) > 0 && !slices.ContainsFunc(s.Credits, func(c Credit) bool { return c.Kind != "merged" && c != addedIt })
}

var closeness = []aggregates.Status{aggregates.Explored, aggregates.Candidate, aggregates.RuledOut}

// choices leaves out those that had no rival and no reason.
func (s *Story) choices() []Choice {
	choices := []Choice{}
	brief := func(a Alternative) Alternative {
		a.Values = map[string]events.Value{}
		a.Parts = []string{}
		return a
	}
	for _, a := range s.Alternatives {
		if a.Status != aggregates.Committed || !a.Current && s.Current {
			continue
		}
		c := Choice{brief(a), []Alternative{}}
		for _, rival := range s.Alternatives {
			if rival.Entity == a.Entity && rival.Key != a.Key && rival.Key.Question() == a.Key.Question() {
				c.Over = append(c.Over, brief(rival))
			}
		}
		slices.SortStableFunc(c.Over, func(x, y Alternative) int {
			return cmp.Compare(slices.Index(closeness, x.Status), slices.Index(closeness, y.Status))
		})
		if len(c.Over) > 0 || a.Reason != "" {
			choices = append(choices, c)
		}
	}
	return choices
}
