package engine

import (
	"context"
	"errors"

	"github.com/pentimento/pentimento/aggregates"
)

// A Receipt tells what became of a script.
type Receipt struct {
	// The first and last of its acts, counting those that were in the log already.
	First, Last uint64
	Repeated    int // how many were
	Warnings    []string
	Report      []aggregates.Remark
	unheard     int // warnings past the limit

	// The log was After's acts up to Before when the script was decided.
	Before uint64
	After  *History
	found  uint64 // the last of the engine's own acts that went before the script's first, if any did
}

// States returns the state that a script found on the branch of its last act, and the one that it left there.
func (r *Receipt) States(ctx context.Context) (before, after aggregates.State, err error) {
	found := r.Last
	for found > max(r.Before, r.found) {
		found = r.After.Timeline().Parent(found)
	}
	if before, err = r.After.StateAt(ctx, found); err == nil {
		after, err = r.After.StateAt(ctx, r.Last)
	}
	return before, after, err
}

// maxWarnings bounds the warnings of one script.
const maxWarnings = 100

func (r *Receipt) hear(request *Request, decided *aggregates.Draft) {
	r.Report = append(r.Report, decided.Report()...)
	for _, warning := range decided.Warnings() {
		if len(r.Warnings) == maxWarnings {
			r.unheard++
			continue
		}
		r.Warnings = append(r.Warnings, request.Place.Wrap(errors.New(warning)).Error())
	}
}
