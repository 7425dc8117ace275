package aggregates

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"maps"

	"github.com/pentimento/pentimento/internal/base/hamt"
	"github.com/pentimento/pentimento/internal/base/packed"
	"github.com/pentimento/pentimento/internal/base/parallel"
)

// entitiesInPiece is few enough to read in a millisecond or two.
const entitiesInPiece = 128

func pieceOf(id string, count int) int { return int(crc32.ChecksumIEEE([]byte(id)) % uint32(count)) }

// Pieces returns a checkpoint in pieces that can be read apart. Each has some of the entities, and says which pieces link to those.
func (s State) Pieces() [][]byte {
	count := 1 + s.Size()/entitiesInPiece
	entities, pieces := make([][]*Entity, count), make([][]byte, count)
	for id, e := range s.entities.All() {
		entities[pieceOf(id, count)] = append(entities[pieceOf(id, count)], e)
	}
	linking := make([]map[string][]int, count)
	for i, some := range entities {
		for _, e := range some {
			for _, cell := range e.cells {
				if cell.Target == "" {
					continue
				}
				to := &linking[pieceOf(cell.Target, count)]
				if *to == nil {
					*to = map[string][]int{}
				}
				if from := (*to)[cell.Target]; len(from) == 0 || from[len(from)-1] != i {
					(*to)[cell.Target] = append(from, i)
				}
			}
		}
	}
	for i := range pieces {
		held := s.checkpointOf(entities[i])
		w := packed.NewWriter(len(held) + 64)
		w.Array(2)
		w.Bytes(held)
		w.Map(len(linking[i]))
		for id, from := range linking[i] {
			w.Text(id)
			w.Array(len(from))
			for _, n := range from {
				w.Uint(uint64(n))
			}
		}
		pieces[i] = w.Data()
	}
	return pieces
}

// An Assembly makes a state from as many of its [State.Pieces] as are needed. It is for one goroutine, and no use after an error.
type Assembly struct {
	Count int
	Piece func(i int) ([]byte, error)

	state   State
	read    map[int]bool
	linking map[string][]int
}

// Whole returns the state with all its entities.
func (a *Assembly) Whole() (State, error) {
	all := make([]int, a.Count)
	for i := range all {
		all[i] = i
	}
	err := a.add(all)
	return a.state, err
}

// With returns a state that has at least some entities, and all that link to some others.
func (a *Assembly) With(subjects, targets []string) (State, error) {
	var own, linking []int
	for _, ids := range [...][]string{subjects, targets} {
		for _, id := range ids {
			own = append(own, pieceOf(id, a.Count))
		}
	}
	if err := a.add(own); err != nil {
		return State{}, err
	}
	for _, id := range targets {
		linking = append(linking, a.linking[id]...)
	}
	err := a.add(linking)
	return a.state, err
}

type piece struct {
	checkpoint
	linking map[string][]int
	err     error
}

// add decodes pieces on another core, while it files their entities.
func (a *Assembly) add(numbers []int) (err error) {
	if a.read == nil {
		a.read, a.linking = map[int]bool{}, map[string][]int{}
	}
	decoded, owner := make(chan piece, 16), new(hamt.Owner)
	wait := parallel.Go(func() {
		defer close(decoded)
		for _, i := range numbers {
			if !a.read[i] {
				a.read[i] = true
				decoded <- a.decode(i)
			}
		}
	})
	defer func() {
		for range decoded { // what a panic here has left
		}
		wait()
	}()
	for p := range decoded {
		if err = cmp.Or(err, p.err); err == nil {
			maps.Copy(a.linking, p.linking)
			err = a.state.add(owner, &p.checkpoint)
		}
	}
	return err
}

func (a *Assembly) decode(i int) (p piece) {
	data, err := a.Piece(i)
	if err != nil {
		return piece{err: err}
	}
	r := packed.NewReader(data)
	r.Tuple(2)
	p.checkpoint, err = readCheckpoint(r.Bytes())
	p.linking = map[string][]int{}
	for n := r.Map(); n > 0 && r.Err() == nil; n-- {
		id := r.Text()
		for n := r.Array(); n > 0 && r.Err() == nil; n-- {
			if from := r.Uint(); from < uint64(a.Count) {
				p.linking[id] = append(p.linking[id], int(from))
			} else {
				err = fmt.Errorf("it names piece %d of %d", from, a.Count)
			}
		}
	}
	p.err = cmp.Or(r.Err(), err)
	return p
}
