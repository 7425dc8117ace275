package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

const (
	minActs        = 1000
	actsPerEntity  = 10
	partsPerStorey = 100
)

// A workload is the acts of a project, and a plain model of what they come to.
// It makes a building, its storeys and their beams, and then refines them at
// random. Each refinement leaves its own number as the entity's mark.
type workload struct {
	acts, entities int
	subjects       []int   // the entity of each act, by its number
	refinements    [][]int // the acts that refine each entity, in order
	random         *rand.Rand
}

func newWorkload(acts int) *workload {
	w := &workload{acts: acts, entities: acts / actsPerEntity, subjects: make([]int, acts+1), random: rand.New(rand.NewPCG(1, 2))}
	w.refinements = make([][]int, w.entities)
	for seq := 1; seq <= acts; seq++ {
		if w.subjects[seq] = seq - 1; seq > w.entities {
			entity := w.random.IntN(w.entities)
			w.subjects[seq], w.refinements[entity] = entity, append(w.refinements[entity], seq)
		}
	}
	return w
}

func entityID(entity int) string { return fmt.Sprint("e", entity) }

// act returns an act as a line of JSON.
func (w *workload) act(seq int) string {
	const create = `{"act":"create","entity":"e%d","name":"%s %[1]d","classes":["%[2]s"],"in":[%s]}` + "\n"
	switch entity := w.subjects[seq]; {
	case seq > w.entities:
		return refinement(entity, seq)
	case entity == 0:
		return fmt.Sprintf(create, entity, "building", "")
	case entity%partsPerStorey == 1:
		return fmt.Sprintf(create, entity, "storey", `"e0"`)
	default:
		return fmt.Sprintf(create, entity, "beam", `"`+entityID(entity-(entity-1)%partsPerStorey)+`"`)
	}
}

func refinement(entity, mark int) string {
	return fmt.Sprintf(`{"act":"refine","entity":"e%d","component":"section","values":{"depth":"%d mm","mark":%d},"discipline":"structure","why":"checked again"}`+"\n",
		entity, 100+mark%900, mark)
}

// script returns the acts from first to last.
func (w *workload) script(first, last int) (text []byte) {
	for seq := first; seq <= last; seq++ {
		text = append(text, w.act(seq)...)
	}
	return text
}

// mark returns the last act up to seq that refined an entity, or 0.
func (w *workload) mark(entity, seq int) int {
	if after, _ := slices.BinarySearch(w.refinements[entity], seq+1); after > 0 {
		return w.refinements[entity][after-1]
	}
	return 0
}

// pastAct picks an act. pastEntity picks an entity that exists after it.
func (w *workload) pastAct() int           { return 1 + w.random.IntN(w.acts) }
func (w *workload) pastEntity(seq int) int { return w.random.IntN(min(seq, w.entities)) }

// pastActs picks n acts in no order, one from each nth of the log, so that a few stand for the whole.
func (w *workload) pastActs(n int) []int {
	picked := w.random.Perm(n)
	for i, stretch := range picked {
		picked[i] = 1 + stretch*(w.acts/n) + w.random.IntN(w.acts/n)
	}
	return picked
}

func (w *workload) label(work string) string { return work + "; " + grouped(w.acts) + " acts" }
