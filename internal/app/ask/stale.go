package ask

import (
	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/policies/technology"
	"github.com/pentimento/pentimento/projections/stale"
)

func finder(h *engine.History) stale.Finder {
	return stale.Finder{Timeline: h.Timeline(), Objection: technology.Objection}
}

// StaleCaused returns what the way from one state of a history to another has made stale.
func StaleCaused(h *engine.History, before, after aggregates.State) []stale.Entry {
	return finder(h).Caused(before, after)
}

// Stale returns all that is stale in a state of the project.
func (s *Scope) Stale(h *engine.History, state aggregates.State) []stale.Entry {
	return finder(h).Among(state, s.Memory.staleIndex(s.Project.Name()).Suspects(state))
}
