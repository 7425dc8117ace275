package pentimento

import (
	"context"
	"errors"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/edge/remote"
)

// The kinds of error, for [errors.Is]. An error's own text says what is wrong, and how to mend it.
var (
	ErrRefused         = errors.New("refused")         // the act or the question is wrong, or past a limit; nothing was stored
	ErrNotFound        = errors.New("not found")       // a question names a project, an entity or a state that is not there
	ErrConflict        = errors.New("conflict")        // in a merge, with expect, or over a place that is not in this history
	ErrUnauthenticated = errors.New("unauthenticated") // the token is unknown or revoked
	ErrForbidden       = errors.New("forbidden")       // the token may not do that
	ErrDamaged         = errors.New("damaged")         // the stored history does not check out
	ErrUnavailable     = errors.New("unavailable")     // the engine is away or busy, and trying again has not helped
)

var kinds = map[fault.Code]error{
	fault.Refused: ErrRefused, fault.Usage: ErrRefused, fault.TooLarge: ErrRefused, fault.NotFound: ErrNotFound, fault.Conflict: ErrConflict,
	fault.Unauthenticated: ErrUnauthenticated, fault.Forbidden: ErrForbidden, fault.Damaged: ErrDamaged, fault.Failed: ErrUnavailable, fault.Busy: ErrUnavailable,
}

type classified struct{ err, kind error }

func (e classified) Error() string   { return e.err.Error() }
func (e classified) Unwrap() []error { return []error{e.err, e.kind} }

// classify leaves the end of a context as it is.
func classify(err error) error {
	if errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) && !remote.IsPassing(err) {
		return err
	}
	return classified{err, kinds[fault.CodeOf(err)]}
}
