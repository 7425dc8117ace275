package engine

import (
	"context"
	"fmt"
	"time"

	"github.com/pentimento/pentimento/events"
)

// clockSlack is how far clocks may disagree without remark.
const clockSlack = time.Minute

// now returns the time for an act. If the clock has gone back since it dated the last act, that act's time stands:
// an earlier one would put both into the states of past dates. An act with a date of its own ends this,
// which is the way out where it was the last act's clock that ran ahead.
func (h *History) now(ctx context.Context, hasDate bool) (now time.Time, warning string, err error) {
	now, last := h.project.options.Now(), h.timeline.Len()
	if last == 0 || hasDate || !h.timeline.Date(last).After(now) {
		return now, "", nil
	}
	act, err := h.Act(ctx, last)
	if err != nil || hasOwnDate(act) {
		return now, "", err
	}
	if act.Date.Sub(now) > clockSlack && last == h.position.Seq {
		warning = fmt.Sprintf("the clock says %s, but act %d was recorded at %s, so this gets that time too: set the clock, or if it is right, give one act its date",
			now.UTC().Format(time.RFC3339), last, act.Date.UTC().Format(time.RFC3339))
	}
	return act.Date, warning, nil
}

func hasOwnDate(act *events.Act) bool { return !act.Date.Equal(act.Recorded) }
