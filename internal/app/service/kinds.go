package service

import (
	"slices"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/chores"
	"github.com/pentimento/pentimento/internal/app/exports"
	"github.com/pentimento/pentimento/internal/app/panels"
	"github.com/pentimento/pentimento/internal/app/questions"
)

// Kinds lists all that can be asked of a store.
var Kinds = slices.Concat(questions.Kinds, exports.Kinds, panels.Kinds, chores.Kinds)

// KindNamed returns one of [Kinds], or nil.
func KindNamed(name string) *ask.Kind {
	i := slices.IndexFunc(Kinds, func(k ask.Kind) bool { return k.Name == name })
	if i < 0 {
		return nil
	}
	return &Kinds[i]
}
