package questions

import (
	"cmp"
	"context"
	"io"
	"strconv"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/timeline"
)

type log struct{ ask.Acts }

func (q *log) answer(ctx context.Context, s *ask.Scope) (*ask.Lines[timeline.Summary], error) {
	r, err := q.Pick(ctx, s)
	if err != nil {
		return nil, err
	}
	return ask.NewLines[timeline.Summary](func(w io.Writer, asJSON bool) error {
		p := page.New(w)
		encoder := ask.NewEncoder(w)
		if len(r.Seqs) == 0 && !asJSON && r.Damage == nil {
			p.Linef("No acts.")
		}
		return cmp.Or(r.History.Acts(ctx, r.Seqs, func(act *events.Act) error {
			summary, err := projections.Summarize(ctx, r.History, act)
			if err != nil {
				return err
			}
			if asJSON {
				return encoder.Encode(summary)
			}
			words.WriteAct(p, act, len(strconv.FormatUint(r.Seqs[len(r.Seqs)-1], 10)))
			if summary.Spread != nil {
				p.Linef("    %s", words.Spread(summary.Spread))
			}
			return nil
		}), r.Damage)
	}, r.Next), nil
}
