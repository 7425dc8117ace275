package aggregates

import (
	"slices"

	"github.com/pentimento/pentimento/events"
)

// Surroundings returns what is read to describe an entity with its parts: the entities whose own cells are, and those the links to which are.
// It gives up if there are more than most.
func (s State) Surroundings(id string, most int) (subjects, targets []string, ok bool) {
	subjects, targets = []string{id}, []string{id}
	for _, cell := range s.Entity(id).cells {
		if cell.Aspect == events.AspectShare {
			targets = append(targets, cell.Target)
		}
		if cell.Target != "" {
			subjects = append(subjects, cell.Target)
		}
	}
	targets = append(targets, s.filed(byWhole, id)...)
	for i := 0; i < len(targets) && len(subjects) <= most; i++ {
		subjects = append(subjects, s.Linking(targets[i])...)
	}
	for i := 0; i < len(subjects) && len(subjects) <= most; i++ {
		for link := range s.Entity(subjects[i]).Cells(events.AspectWhole) {
			if !slices.Contains(subjects, link.Target) {
				subjects = append(subjects, link.Target)
			}
		}
	}
	return subjects, targets, len(subjects) <= most
}
