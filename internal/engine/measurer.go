package engine

import (
	"context"
	"fmt"
	"sync/atomic"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// Files are those that the acts of a history cite, whether or not they are stored yet.
type Files interface {
	Blob(ctx context.Context, digest events.Digest) ([]byte, error)
}

// A measurer is the [aggregates.Measurer] of a state of a history, and its [Files].
type measurer struct {
	history *History
	failure atomic.Pointer[error]
}

// measurable gives a state a measurer of its own, so that one reader's failure is not taken for another's.
func (h *History) measurable(s aggregates.State) aggregates.State {
	if h.project.options.Measure == nil {
		return s
	}
	return s.WithMeasurer(&measurer{history: h})
}

// Measure bounds its reading by a time of its own, since a state may outlive the question that it was read for.
func (m *measurer) Measure(s aggregates.State, id string, dimension int) (float64, error) {
	ctx, cancel := context.WithTimeout(context.Background(), retryTimeout)
	defer cancel()
	return m.history.project.options.Measure(ctx, m, s, id, dimension)
}

// Blob notes the first failure.
func (m *measurer) Blob(ctx context.Context, digest events.Digest) ([]byte, error) {
	data, err := m.history.File(ctx, digest)
	if err != nil {
		m.failure.CompareAndSwap(nil, &err)
	}
	return data, err
}

// Err returns the first failure.
func (m *measurer) Err() error {
	if err := m.failure.Load(); err != nil {
		return *err
	}
	return nil
}

// failureToMeasure returns why an act that was decided on a state must be tried again: a passing fault
// may have cost it a derived value. A file that is lost stays lost, and does not stand in the way.
func failureToMeasure(s aggregates.State) error {
	m := s.Measurer()
	if m == nil || m.Err() == nil || fault.CodeOf(m.Err()) == fault.Damaged {
		return nil
	}
	return fmt.Errorf("the act needs a stored mesh, so try it again: %w", m.Err())
}
