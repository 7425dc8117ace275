package findings

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/testing/memlog"
	"github.com/pentimento/pentimento/policies/checks"
)

// A countedLog tells how many acts have been read from it, and can pass for another history.
type countedLog struct {
	*memlog.Log
	read, stored, salt uint64
}

func (l *countedLog) Fingerprint(seq uint64) uint64 { return seq + l.salt }
func (l *countedLog) LastStored() uint64            { return l.stored }

func (l *countedLog) File(context.Context, events.Digest) ([]byte, error) {
	return nil, errors.New("it has no files")
}

func (l *countedLog) Acts(ctx context.Context, seqs []uint64, each func(*events.Act) error) error {
	l.read += uint64(len(seqs))
	return l.Log.Acts(ctx, seqs, each)
}

type memoryStore map[[2]uint64][]byte

func (m memoryStore) Acts() (seqs []uint64) {
	for key := range m {
		seqs = append(seqs, key[0])
	}
	return seqs
}

func (m memoryStore) Load(seq, fingerprint uint64, use func([]byte) error) bool {
	data, ok := m[[2]uint64{seq, fingerprint}]
	return ok && use(data) == nil
}

func (m memoryStore) Save(seq, fingerprint uint64, data []byte) {
	m[[2]uint64{seq, fingerprint}] = data
}

// limited returns a log in which so many beams must be no deeper than the last, and that one then grows shallower.
func limited(t testing.TB, beams int) *countedLog {
	log := new(memlog.Log)
	deepen := func(d *aggregates.Draft, id string, depth float64) error {
		return d.SetComponent(id, aggregates.Component{Unit: events.Design, Name: "section", Values: map[string]events.Value{"depth": events.Number(depth)}})
	}
	log.Record(t, events.Act{}, func(d *aggregates.Draft) (err error) {
		rule := events.Record(map[string]events.Value{"holds": events.Record(map[string]events.Value{"=": events.Text("design.section.depth <= entity('0').design.section.depth")})})
		d.Learn([]aggregates.Piece{{Kind: aggregates.KindClass, Name: "beam", Definition: events.Record(map[string]events.Value{"constraints": events.List(rule)})}})
		for i := range beams {
			err = errors.Join(err, d.Create(fmt.Sprint(i), "", []string{"beam"}), deepen(d, fmt.Sprint(i), 2))
		}
		return err
	})
	log.Record(t, events.Act{}, func(d *aggregates.Draft) error { return deepen(d, "0", 1) })
	return &countedLog{Log: log, stored: 2}
}

func TestWhatIsKeptSavesReadingTheLog(t *testing.T) {
	const beams = workWorthSaving / 4
	log, store := limited(t, beams), memoryStore{}
	cache := NewCache(store)
	ask := func(what string, cache *Cache, seq, wantRead uint64) {
		t.Helper()
		log.read = 0
		ledger, err := cache.At(t.Context(), log, seq)
		if failed := ledger.Count(Check, checks.Failed); err != nil || failed != int(seq-1)*(beams-1) || log.read != wantRead {
			t.Errorf("%s: %d have failed after reading %d acts, want %d acts; error %v", what, failed, log.read, wantRead, err)
		}
	}
	ask("at first", cache, 1, 1)
	ask("again", cache, 1, 0)
	log.stored = 1
	ask("a dry run", cache, 2, 1)
	log.stored = 2
	ask("the same act once it is stored", cache, 2, 1)
	ask("in a new process, by what the saved ledger has read", NewCache(store), 2, 1)
	for key, data := range store {
		store[key] = data[:len(data)/2]
	}
	ask("with a spoilt file", NewCache(store), 2, 2)
	log.salt++
	ask("in another history", cache, 2, 2)
}

func TestWorkAddsUpTowardsSavingFromOneQuestionToTheNext(t *testing.T) {
	log, store := &countedLog{Log: new(memlog.Log)}, memoryStore{}
	cache := NewCache(store)
	for log.stored < 5 {
		log.Record(t, events.Act{}, func(d *aggregates.Draft) (err error) {
			for i := range workWorthSaving / 4 {
				err = errors.Join(err, d.Create(fmt.Sprint(log.stored, "-", i), "", nil))
			}
			return err
		})
		log.stored++
		if _, err := cache.At(t.Context(), log, log.stored); err != nil {
			t.Fatal(err)
		}
	}
	if saved := store.Acts(); !slices.Equal(saved, []uint64{4}) {
		t.Errorf("ledgers were saved after the acts %v, want after the fourth, as each is a quarter of the work", saved)
	}
}

func FuzzDecode(f *testing.F) {
	ledger, err := NewCache(memoryStore{}).At(f.Context(), limited(f, 3), 2)
	if err != nil {
		f.Fatal(err)
	}
	f.Add((&kept{Ledger: ledger}).encode())
	f.Fuzz(func(t *testing.T, data []byte) {
		var first, second kept
		if first.decode(data) != nil {
			return
		}
		if err := second.decode(first.encode()); err != nil || second.byEntity.Len() != first.byEntity.Len() {
			t.Errorf("%d entities come back as %d, with the error %v", first.byEntity.Len(), second.byEntity.Len(), err)
		}
	})
}
