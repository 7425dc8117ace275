package timeline

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/pentimento/pentimento/internal/base/dates"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
)

// A Point is a state on the timeline: the one just after act Seq.
type Point struct {
	Seq    uint64
	Branch string // as it was asked for, or else that of the act
	Fixed  bool   // no later act can make the same reference mean another point
	Later  int    // of a date: how many of the acts that lead here are dated after it
}

// Doubt returns a warning if the point holds more than the date that named it, or else "".
func (p Point) Doubt() string {
	if p.Later == 0 {
		return ""
	}
	return fmt.Sprintf("dates are out of order: this one names act %d, which comes after %d dated later; give an act's number to be exact", p.Seq, p.Later)
}

// Resolve finds the point that a reference names: an act's number, a tag, a
// branch, SOURCE@REVISION or a date. An empty reference is the head of branch.
//
// SOURCE@REVISION means the last issue with that code to have led to the head of branch or, if none has, the last on any branch.
//
// A date, a day counting to its end, means the act on branch that is dated closest before it, with those that follow up to
// the first that is dated after it. So an act that is backdated to last year does not make every day since mean that act.
func (t *Timeline) Resolve(ref, branch string) (Point, error) {
	head, ok := t.Head(branch)
	if !ok {
		return Point{}, fault.New(fault.NotFound, "there is no branch %q%s", branch, suggest.Choice(branch, t.Branches()))
	}
	if ref == "" {
		return Point{Seq: head, Branch: branch}, nil
	}
	if seq, ok := t.Head(ref); ok {
		return Point{Seq: seq, Branch: ref}, nil
	}
	seq, ok := t.tags[ref]
	if !ok && isNumber(ref) {
		seq, _ = strconv.ParseUint(ref, 10, 64) // too large a number gives the largest
		if ok = seq <= t.Len(); !ok {
			return Point{}, fault.New(fault.NotFound, "there is no act %s: the last is %d", ref, t.Len())
		}
	}
	if !ok && strings.Contains(ref, RevisionMark) {
		return t.resolveRevision(ref, head)
	}
	if !ok {
		seq, later, err := t.resolveDate(ref, head)
		return Point{Seq: seq, Branch: branch, Later: later}, err
	}
	if seq != 0 {
		branch = t.Signature(seq).Branch
	}
	return Point{Seq: seq, Branch: branch, Fixed: true}, nil
}

func (t *Timeline) resolveDate(ref string, head uint64) (found uint64, later int, err error) {
	span, err := dates.Parse(ref)
	if err != nil {
		hint := suggest.Hint(ref, slices.Values(slices.AppendSeq(t.Branches(), maps.Keys(t.tags))))
		if hint == "" && unicode.IsDigit(rune(ref[0])) {
			return 0, 0, err
		}
		return 0, 0, fault.New(fault.NotFound, "%q is no act's number, tag, branch or date%s", ref, hint)
	}
	var (
		runEnd   uint64 // a run is of acts in a row that are dated no later
		closest  time.Time
		earliest = span.To
	)
	for seq := range t.Lineage(head) {
		date := t.Date(seq)
		if date.After(span.To) {
			if runEnd, later = 0, later+1; earliest.Equal(span.To) || date.Before(earliest) {
				earliest = date
			}
			continue
		}
		if runEnd = cmp.Or(runEnd, seq); found == 0 || date.After(closest) {
			found, closest, later = runEnd, date, 0
		}
	}
	if found == 0 {
		return 0, 0, fault.New(fault.NotFound, "nothing is dated %s or before: the earliest act is of %s", ref, earliest.Format(time.RFC3339))
	}
	return found, later, nil
}

// CheckFree refuses a name for a new branch or tag that a reference could mistake for something else.
func (t *Timeline) CheckFree(name string) error {
	if _, ok := t.Head(name); ok {
		return fault.Refuse("there is a branch %q already: choose another name", name)
	}
	if seq, ok := t.tags[name]; ok {
		return fault.Refuse("there is a tag %q already, at act %d: choose another name", name, seq)
	}
	if _, err := dates.Parse(name); err == nil || isNumber(name) {
		return fault.Refuse("%q would read as an act's number or a date: put a word in front", name)
	}
	return nil
}

func isNumber(text string) bool { return strings.Trim(text, "0123456789") == "" }
