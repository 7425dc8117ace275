package questions

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/query"
	"github.com/pentimento/pentimento/projections/timeline"
)

type evaluate struct {
	Expression string `json:"expression" form:"arg,required" doc:"an expression, such as entity(\"bay\").design.plate.depth"`
	ask.When
}

// A Result is the value of a query.
type Result struct{ events.Value }

func (q *evaluate) answer(ctx context.Context, s *ask.Scope) (Result, error) {
	compiled, err := query.Compile(q.Expression)
	if err != nil {
		return Result{}, err
	}
	m, err := s.At(ctx, q.At)
	if err != nil {
		return Result{}, err
	}
	index, giveBack := s.Memory.Places(s.Project.Name())
	defer giveBack()
	value, err := compiled.Eval(m.State, query.Setting{
		Timeline: m.History.Timeline(), Places: index, Budget: expression.NewBudget(),
		Warn: func(err error) { s.Warn(err.Error()) },
	})
	return Result{value}, err
}

// Text writes the value, and a list of texts one to a line.
func (r Result) Text(p *page.Page) {
	if items := r.Items(); r.Kind() == events.KindList && len(items) > 0 && items[0].Kind() == events.KindText {
		for _, item := range items {
			p.Linef("%s", item)
		}
		return
	}
	words.WriteValue(p, r.Value)
}

type bisect struct {
	Expression string `json:"expression" form:"arg,required" doc:"an expression that is true or false"`
	ask.When
	After uint64 `json:"after" doc:"look only after the act of this number"`
}

// A Culprit is the first act after which an expression holds.
type Culprit struct {
	timeline.Summary
	act *events.Act
}

// A search may take this many times the steps of one query, and a few more for each act.
const (
	bisectBudgets = 10
	bisectSteps   = 2000
)

var errFound = errors.New("the act is found")

// answer tries every state in turn, since an expression may hold and then stop holding, which halving would miss.
func (q *bisect) answer(ctx context.Context, s *ask.Scope) (*Culprit, error) {
	compiled, err := query.Compile(q.Expression)
	if err != nil {
		return nil, err
	}
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	t := m.History.Timeline()
	seqs := slices.DeleteFunc(slices.Sorted(t.Lineage(m.Seq())), func(seq uint64) bool { return seq <= q.After })
	if len(seqs) == 0 {
		return nil, fault.New(fault.NotFound, "there are no acts to look at")
	}
	start, err := m.History.StateAt(ctx, t.Parent(seqs[0]))
	if err != nil {
		return nil, err
	}
	index, giveBack := s.Memory.Places(s.Project.Name())
	defer giveBack()
	var culprit *Culprit
	var never error // why it had no value, for as long as it has never had one
	replay := start.Replay()
	left := bisectBudgets * expression.MaxSteps
	valued := false
	err = m.History.Acts(ctx, seqs, func(act *events.Act) error {
		replay.Apply(act)
		s.Progress("searching", int64(act.Seq), int64(m.Seq()))
		budget := expression.NewBudget()
		value, err := compiled.Eval(replay.State(), query.Setting{Timeline: t, Places: index, Budget: budget})
		left += bisectSteps - budget.Spent()
		switch {
		case left < 0 || errors.Is(err, expression.ErrTooCostly):
			return fault.Refuse("the expression does not hold up to act %d, and going on takes too many steps: go on with --after %[1]d, or narrow it", act.Seq-1)
		case err != nil || value.IsNull():
			never = err
		case value.Kind() != events.KindBool:
			return fault.Refuse("after act %d the expression is %.60q, and bisect needs true or false: compare it with something", act.Seq, value)
		case value.Bool():
			culprit = &Culprit{timeline.Summarize(act), act}
			return errFound
		default:
			valued = true
		}
		return ctx.Err()
	})
	switch {
	case culprit != nil:
		return culprit, nil
	case err != nil || !valued && never != nil:
		return nil, cmp.Or(err, never)
	}
	return nil, fault.New(fault.NotFound, "the expression holds after none of the acts up to %d", m.Seq())
}

// Text writes the act as the log does.
func (c *Culprit) Text(p *page.Page) { words.WriteAct(p, c.act, 1) }
