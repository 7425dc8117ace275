package words

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/policies/contacts"
	"github.com/pentimento/pentimento/internal/policies/findings"
	"github.com/pentimento/pentimento/internal/policies/impact"
	"github.com/pentimento/pentimento/projections/diff"
	"github.com/pentimento/pentimento/projections/stale"
)

// An ImpactTeller puts into sentences what the way from one state to another has hit. It is for one goroutine.
type ImpactTeller struct {
	Before, After aggregates.State
	Stale         stale.Finder

	causes map[string]string
}

// Tell returns an impact as one sentence: "Duct S-1, Level 1: Beam B-12, which was moved 0.30 m down, now runs into it".
func (t *ImpactTeller) Tell(i *impact.Impact) string {
	text := ElementOf(t.After, t.After.Entity(i.Entity)).String() + ": " + t.predicate(i)
	if i.At == nil {
		return text
	}
	// Many elements share one name.
	verb := "met"
	if i.Kind == impact.Clash || i.Touches {
		verb = "meet"
	}
	return text + strings.ReplaceAll(fmt.Sprintf("; they %s at x %.2f, y %.2f, z %.2f", verb, i.At[0], i.At[1], i.At[2]), "-0.00", "0.00")
}

func (t *ImpactTeller) predicate(i *impact.Impact) string {
	switch {
	case i.Kind == impact.Requirement:
		return "a requirement now fails: " + i.Finding.Message
	case i.Kind == impact.Stale:
		return t.staleness(i)
	case i.Kind == impact.Clash:
		return t.cause(i.By) + ", now runs into it"
	case i.Kind == impact.Unsupported && i.Hung:
		return "it no longer hangs from " + t.cause(i.By)
	case i.Kind == impact.Unsupported:
		return "it no longer stands on " + t.cause(i.By)
	case i.ClashHasCeased:
		return "it no longer clashes with " + t.cause(i.By)
	case i.Touches:
		return "it touches " + t.cause(i.By)
	}
	return "it touched " + t.cause(i.By)
}

// Name returns an entity as it is called in the later state or, if it has gone, in the earlier.
func (t *ImpactTeller) Name(id string) string {
	if e := t.After.Entity(id); e.Exists() {
		return ElementOf(t.After, e).Short()
	}
	return ElementOf(t.Before, t.Before.Entity(id)).Short()
}

// cause names an element with what has become of it: "Beam B-12, which was moved 0.30 m down".
func (t *ImpactTeller) cause(id string) string {
	if t.causes == nil {
		t.causes = map[string]string{}
	}
	if t.causes[id] == "" {
		t.causes[id] = t.Name(id) + ", which " + t.fate(id)
	}
	return t.causes[id]
}

func (t *ImpactTeller) fate(id string) string {
	switch {
	case !t.Before.CurrentFunc()(id) || t.Before.Entity(id).IsWithdrawn():
		return "is new"
	case !t.After.CurrentFunc()(id) || t.After.Entity(id).IsWithdrawn():
		return "is gone"
	}
	var deeds []string
	for _, c := range contacts.Reshapings(t.Before, t.After, id) {
		deed := c.Words
		switch {
		case c.Path == diff.PathOpenings:
			deed = "given other openings"
		case (c.Path == components.DigestPath || c.Path == components.CellsPath) && c.After.IsNull():
			return "has lost its shape"
		}
		if deed != "" && !slices.Contains(deeds, deed) {
			deeds = append(deeds, deed)
		}
	}
	return "was " + cmp.Or(strings.Join(deeds, " and "), "reshaped")
}

func (t *ImpactTeller) staleness(i *impact.Impact) string {
	entries := t.Stale.Among(t.After, []string{i.Entity})
	at := slices.IndexFunc(entries, func(entry stale.Entry) bool { return findings.KeyOf(&entry) == i.Finding.Key })
	if at < 0 {
		return "a decision on it is stale"
	}
	entry := &entries[at]
	var what string
	switch entry.Kind {
	case stale.Commitment:
		what = fmt.Sprintf("the decision for %s is stale", entry.Alternative)
	case stale.Evaluation:
		what = strings.TrimSpace(entry.Path+" "+entry.Alternative) + " is stale"
	case stale.Option:
		what = entry.Alternative + " was ruled out, and has become possible"
	}
	changes := Telling(entry.Changed)
	if len(changes) == 0 {
		return what
	}
	ground, how := entry.Words(&changes[0], OrNothing)
	what += ": " + ground + " " + how
	if len(changes) > 1 {
		what += fmt.Sprintf(", and %d more", len(changes)-1)
	}
	return what
}
