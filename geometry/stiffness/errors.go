package stiffness

import (
	"errors"
	"fmt"
)

// maxFactorBytes limits the memory of a factored frame.
const maxFactorBytes = 1536 << 20

var (
	// ErrTooLarge refuses a frame whose factor would pass maxFactorBytes.
	ErrTooLarge = fmt.Errorf("the frame needs more than %d MiB to solve; analyse it in parts", maxFactorBytes>>20)
	// ErrIllConditioned refuses a frame that is held, but whose answer would be lost to rounding.
	ErrIllConditioned = errors.New("the frame cannot be solved accurately; look for a wrong unit, a very short or very stiff member, or supports that are nearly in line")
)

// A Mechanism is a joint that can move without straining any member.
type Mechanism struct {
	Joint     int // by position
	Direction int // in a global six-vector
}

func (m *Mechanism) Error() string {
	motion := [2]string{"move along", "turn about"}[m.Direction/3]
	return fmt.Sprintf("the frame is a mechanism: the joint at position %d is free to %s %c", m.Joint, motion, "XYZ"[m.Direction%3])
}
