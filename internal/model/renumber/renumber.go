// Package renumber moves acts that are not stored yet to later numbers, after others have taken theirs.
//
// It knows the places in which a fact names an act of its own script. Any other way to name one counts as a read of the act's number.
package renumber

import (
	"strconv"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/asread"
)

// A Shift adds By to the number of each act after After.
type Shift struct {
	After, By uint64
}

// Act returns an act's new number.
func (s Shift) Act(seq uint64) uint64 {
	if seq <= s.After {
		return seq
	}
	return seq + s.By
}

// Fact renumbers the acts that a fact names.
func (s Shift) Fact(fact *events.Fact) {
	fact.Origin = s.Act(fact.Origin)
	switch {
	case fact.Slot.Aspect == events.AspectNote:
		if seq, err := strconv.ParseUint(fact.Slot.Name, 10, 64); err == nil {
			fact.Slot.Name = strconv.FormatUint(s.Act(seq), 10)
		}
	case fact.Slot.Aspect == events.AspectSource && fact.Source != "" && !fact.Value.IsNull():
		record := asread.Of(fact.Value)
		record.Since = s.Act(record.Since)
		for i, seq := range record.Rereads {
			record.Rereads[i] = s.Act(seq)
		}
		fact.Value = record.Value()
	}
}

// Unmoved returns how many facts come before the first that names an act after a given one.
func Unmoved(facts []events.Fact, after uint64) int {
	for i := range facts {
		fact := &facts[i]
		if fact.Origin <= after && !MayName(fact.Slot.Aspect) {
			continue
		}
		moved := *fact
		Shift{After: after, By: 1}.Fact(&moved)
		if moved.Origin != fact.Origin || moved.Slot != fact.Slot || !moved.Value.Identical(fact.Value) {
			return i
		}
	}
	return len(facts)
}

// MayName reports whether the slot or the value of a fact of some aspect may name an act.
func MayName(aspect events.Aspect) bool {
	return aspect == events.AspectNote || aspect == events.AspectSource
}
