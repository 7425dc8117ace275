package fault

import (
	"fmt"
	"runtime/debug"
)

// A Panic is one that was recovered, with the stack of the goroutine in which it began.
// To panic with it again hands it on to another goroutine.
type Panic struct {
	Cause any
	Stack []byte
}

func (p *Panic) String() string { return fmt.Sprintf("%v\n%s", p.Cause, p.Stack) }

// Recovered returns the Panic for what recover gave, or nil for nil. Call it in the deferred function.
func Recovered(cause any) *Panic {
	switch cause := cause.(type) {
	case nil:
		return nil
	case *Panic:
		return cause
	}
	return &Panic{cause, debug.Stack()}
}

// Contain ends a panic and makes it the error. It must be deferred itself. Log gets the stack.
func Contain(err *error, log func(string)) {
	if p := Recovered(recover()); p != nil {
		log("panic: " + p.String())
		*err = fmt.Errorf("the engine has a bug: %v", p.Cause)
	}
}
