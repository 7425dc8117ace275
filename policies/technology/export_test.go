package technology

import (
	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// Rerun tests and runs the technology of an alternative, whatever grounds it has recorded.
func Rerun(s aggregates.State, id string, a events.Alternative) (after aggregates.State, objection string, err error) {
	d := New(s.Draft(s.Seq() + 1))
	t := d.team(id, a)
	if objection, err = t.try(); objection == "" && err == nil {
		_, err = d.run(t)
	}
	return d.Snapshot(), objection, err
}
