package events

import "strconv"

// A Fact fills or clears one slot of one entity.
type Fact struct {
	Entity string // "" for the project itself
	Slot   Slot

	// Source is the import that supplies the value, or "" for people and their
	// technologies. Each source has its own layer of every slot.
	Source string

	Op Op

	// Value is what fills the slot. Null, in the layer of people, hides what sources supply.
	Value Value

	// Origin is the act that really set the value, if this one only brings it back or over.
	Origin uint64
}

// An Op is what a fact does to its slot. The numbers are stored.
type Op uint8

// The ops.
const (
	Set    Op = 0 // fill the slot
	Clear  Op = 1 // empty it
	Revise Op = 2 // fill it, for a source that has changed its mind: that outranks other sources
)

var opNames = [...]string{Set: "set", Clear: "clear", Revise: "revise"}

func (o Op) String() string { return nameIn(opNames[:], o) }

func nameIn[T ~uint8](names []string, code T) string {
	if int(code) < len(names) {
		return names[code]
	}
	return strconv.Itoa(int(code))
}
