package aggregates

import (
	"fmt"
	"slices"
	"strings"
)

// A Remark tells what became of one thing that an act ran again or adapted.
type Remark struct {
	Entity  string `json:"entity"`
	Outcome string `json:"outcome"` // kept, changed, pruned, stripped, withdrawn, possible
	What    string `json:"what"`    // an alternative or a path
	Detail  string `json:"detail,omitempty"`
	Source  string `json:"source,omitempty"` // that a file was matched to, or began
}

// Remark adds to the act's report.
func (d *Draft) Remark(r Remark) { d.report = append(d.report, r) }

// Report returns the remarks so far. Where the members of a [Typical] group have the very same ones,
// only the first has them, and one more, of the outcome "alike", counts the others.
func (d *Draft) Report() []Remark {
	if len(d.report) == 0 {
		return nil
	}
	others := d.faredAlike()
	if len(others) == 0 {
		return d.report
	}
	isTold := map[string]bool{}
	for _, ids := range others {
		for _, id := range ids {
			isTold[id] = true
		}
	}
	var report []Remark
	for _, r := range slices.Backward(d.report) {
		if ids := others[r.Entity]; ids != nil {
			report = append(report, Remark{Entity: r.Entity, Outcome: "alike", What: fmt.Sprintf("%d more", len(ids)), Detail: some(ids)})
			delete(others, r.Entity)
		}
		if !isTold[r.Entity] {
			report = append(report, r)
		}
	}
	slices.Reverse(report)
	return report
}

// faredAlike returns, for the first of each set of typical entities that have the same remarks, the others.
func (d *Draft) faredAlike() map[string][]string {
	var order []string
	stories := map[string]string{}
	for _, r := range d.report {
		if _, known := stories[r.Entity]; !known {
			stories[r.Entity] = d.Entity(r.Entity).typicalGroup()
			order = append(order, r.Entity)
		}
		if stories[r.Entity] != "" {
			stories[r.Entity] += "\n" + r.Outcome + "\t" + r.What + "\t" + r.Detail
		}
	}
	first := map[string]string{}
	others := map[string][]string{}
	for _, id := range order {
		story := stories[id]
		if leader, isKnown := first[story]; isKnown && story != "" {
			others[leader] = append(others[leader], id)
		} else {
			first[story] = id
		}
	}
	return others
}

func (e *Entity) typicalGroup() string {
	for _, group := range e.Groups() {
		if group.Kind == Typical {
			return group.Name
		}
	}
	return ""
}

func some(ids []string) string {
	const named = 3
	if len(ids) > named {
		return strings.Join(ids[:named], ", ") + ", …"
	}
	return strings.Join(ids, ", ")
}
