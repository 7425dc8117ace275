// Package fault gives errors a code, which each edge maps once to an exit
// status or an HTTP status, and a place in the input that caused them.
package fault

import (
	"errors"
	"fmt"
)

// A Code says what kind of thing went wrong.
type Code int

// The codes. An error that carries none has Failed.
const (
	Failed   Code = iota // the machine or the network let us down
	Refused              // the input is wrong, and the message says how to mend it
	NotFound             // the input names something that is not there
	Usage                // the command line is wrong
	Conflict             // someone else got there first
	Damaged              // stored history does not check out

	Unauthenticated // there is no token, or it is not known
	Forbidden       // the token may not do that
	TooLarge        // a request is past a limit
	Busy            // a token has used its share for now
)

// CodeNames are the names of the codes, as problem details give them.
var CodeNames = [...]string{"failed", "refused", "not-found", "usage", "conflict", "damaged", "unauthenticated", "forbidden", "too-large", "busy"}

func (c Code) String() string { return CodeNames[c] }

type coded struct {
	error
	code Code
}

func (e coded) Error() string { return clipQuotes(e.error.Error()) }
func (e coded) Unwrap() error { return e.error }

// New formats an error as [fmt.Errorf] does and gives it a code. Long quotations in its text are cut short.
func New(code Code, format string, args ...any) error {
	return coded{fmt.Errorf(format, args...), code}
}

// Refuse is [New] with the code [Refused].
func Refuse(format string, args ...any) error { return New(Refused, format, args...) }

// CodeOf returns the outermost code in err's chain. An error with a method
// Damaged() bool that reports true counts as [Damaged], whatever wraps it.
func CodeOf(err error) Code {
	var damage interface{ Damaged() bool }
	if errors.As(err, &damage) && damage.Damaged() {
		return Damaged
	}
	if e, ok := errors.AsType[coded](err); ok {
		return e.code
	}
	return Failed
}

// A Place is a line of an input file. Either part may be unknown.
type Place struct {
	File string
	Line int
}

func (p Place) String() string {
	switch {
	case p.Line == 0:
		return p.File
	case p.File == "":
		return fmt.Sprintf("line %d", p.Line)
	}
	return fmt.Sprintf("%s:%d", p.File, p.Line)
}

type placed struct {
	err   error
	place Place
}

func (e placed) Error() string { return e.place.String() + ": " + e.err.Error() }
func (e placed) Unwrap() error { return e.err }

// Wrap puts the place in front of err, unless err is nil or already names a
// place: the innermost place is the most exact.
func (p Place) Wrap(err error) error {
	if _, has := errors.AsType[placed](err); has || err == nil || p == (Place{}) {
		return err
	}
	return placed{err, p}
}

// Unplaced returns an error without the place that it begins with, or nil if it begins with none.
func Unplaced(err error) error {
	if e, ok := errors.AsType[placed](err); ok && e.Error() == err.Error() {
		return e.err
	}
	return nil
}

// Refuse returns a refusal of the input at this place.
func (p Place) Refuse(format string, args ...any) error { return p.Wrap(Refuse(format, args...)) }

// Conflicts is the refusal of a merge, which lists what must be resolved.
type Conflicts struct {
	Err  error
	JSON []byte // an array
	Text string
}

func (c *Conflicts) Error() string { return c.Err.Error() }
func (c *Conflicts) Unwrap() error { return c.Err }
