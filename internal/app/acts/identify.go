package acts

import (
	"context"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/engine"
)

type identify struct {
	Entity string `json:"entity" form:"arg,required" about:"entity" doc:"the entity that has left its file, or that another source has; by id, if it is gone"`
	As     string `json:"as" form:"arg,required" about:"entity" doc:"the entity that came in its place"`
}

func (a *identify) Decide(_ context.Context, d *engine.Decision) error {
	old, err := d.Find(a.Entity)
	if gone := d.Entity(a.Entity); err != nil && a.Entity != "" && gone.Changed() != 0 {
		old, err = gone, nil
	}
	if err != nil {
		return err
	}
	newcomer, err := d.Find(a.As)
	if err != nil {
		return err
	}
	if err := d.Identify(old.ID(), newcomer.ID()); err != nil {
		return err
	}
	d.Remark(aggregates.Remark{Entity: old.ID(), Outcome: "matched", What: newcomer.ID(), Detail: "by hand"})
	return nil
}
