package engine_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/engine"
)

// A view is a history that someone has been given, with the id that each of its acts had then.
type view struct {
	*engine.History
	ids []string
}

// viewOf checks that all that a history holds of each act belongs to one act.
func viewOf(h *engine.History) (view, error) {
	v := view{History: h}
	var seqs []uint64
	for seq := range h.Timeline().Len() {
		seqs = append(seqs, seq+1)
	}
	var prev events.Digest
	return v, h.HashedActs(ctx, seqs, func(act *events.Act, hash events.Digest) error {
		isListed := h.Timeline().Signature(act.Seq).Author == act.Author && strings.HasPrefix(hash.String(), fmt.Sprintf("%016x", h.Fingerprint(act.Seq)))
		if act.Prev != prev || !isListed {
			return fmt.Errorf("act %d of %d is not the one that its history lists", act.Seq, len(seqs))
		}
		prev = hash
		v.ids = append(v.ids, act.ID)
		return nil
	})
}

// Everything that shares a history's arrays and its index of ids runs at once here. It means most under the race detector.
func TestHistoriesKeepTheirInvariantsSideBySide(t *testing.T) {
	const workers, steps, ids = 8, 40, 150
	log := new(memoryLog)
	var projects [2]*engine.Project
	for i := range projects {
		e, p := engine.OnLog(log, engine.AllLarge(engine.Crowded(engine.Options{Shared: true, Resident: true})))
		defer e.Close()
		projects[i] = p
	}
	var mu sync.Mutex
	var views []view
	acknowledged := map[string]uint64{}
	var group sync.WaitGroup
	for w := range workers {
		group.Go(func() {
			random, p := rand.New(rand.NewPCG(1, uint64(w))), projects[min(w, 3)/3]
			for range steps {
				id := fmt.Sprint("e", random.IntN(ids))
				act := fmt.Sprintf("- {act: create, entity: %s, id: %[1]s, author: %[1]s}\n", id)
				script, do := must(parse(act)), p.Submit
				switch random.IntN(8) {
				case 0:
					script.Progress = func(int64, int64) { time.Sleep(7 * time.Millisecond) }
				case 1:
					if _, err := p.Submit(ctx, must(parse(act+"- {act: remove, entity: nothing}"))); err == nil {
						t.Error("a bad script was stored")
					}
					continue
				case 2, 3:
					do, id = p.DryRun, ""
				case 4:
					if err := p.Shed(ctx); err != nil {
						t.Error(err)
					}
				}
				receipt, err := do(ctx, script)
				if err != nil {
					t.Error(err)
					return
				}
				v, err := viewOf(receipt.After)
				mu.Lock()
				if earlier := acknowledged[id]; err != nil || id != "" && earlier != 0 && earlier != receipt.Last {
					t.Errorf("%s is act %d and act %d: %v", id, earlier, receipt.Last, err)
				}
				acknowledged[id] = receipt.Last
				views = append(views, v)
				mu.Unlock()
			}
		})
	}
	group.Wait()

	for _, then := range views {
		same(t, "a history that was given out", then.ids, must(viewOf(then.History)).ids)
	}
	delete(acknowledged, "")
	stored := log.subjects()
	same(t, "how many acts are stored", len(acknowledged), len(stored))
	for id, seq := range acknowledged {
		same(t, "an acknowledged act", id, stored[seq-1])
	}
	for _, p := range projects {
		same(t, "the entities", len(stored), len(must(must(p.History(ctx)).StateAt(ctx, uint64(len(stored)))).Entities()))
	}
}
