package merge_test

import (
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/policies/ownership"
	"github.com/pentimento/pentimento/internal/testing/memlog"
)

func TestOnlyTheOwnerOfAModelMayMakeItsProductsFollow(t *testing.T) {
	o, log := newOffice(t), new(memlog.Log)
	record := func(branch string, edits ...edit) {
		log.Record(t, events.Act{Discipline: "architecture", Branch: branch}, o.revision(smallHouse().with(edits...)).Record)
	}
	record("")
	log.Branch(t, "window")
	record("window", window("New", "South", 5))
	record("", shift("South", 0, 2, 0))
	for discipline, isAllowed := range map[string]bool{"architecture": true, "structure": false} {
		act, before, after := log.Decide(t, events.Act{Discipline: discipline}, log.Merge("window", ""))
		violation, err := ownership.Check(t.Context(), log, before, after, act)
		if err != nil || isAllowed != (violation == nil) {
			t.Errorf("the merge by %s gives %+v, %v", discipline, violation, err)
		}
		if y := aggregates.VecOf(after.Entity(idOf("NewOpening")).Designed("shape", "min"))[1]; y != 2 {
			t.Errorf("the opening is %v m north, want 2", y)
		}
	}
}
