package changereport

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/roles"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/diff"
)

const longNamePath = "design." + components.IFC + ".long_name"

func isName(c *diff.Change) bool { return c.Path == aggregates.PathName || c.Path == longNamePath }

// geometricLinks say how elements meet, which follows from where they are.
var geometricLinks = []string{"voids", "fills", "joins", "bounded-by", "bounds", "connects", "interferes-with"}

// bookkeepingPhrases tells the few things that are no change in an element itself, and that a reader still needs: its names, its wholes and its links.
func (c *comparison) bookkeepingPhrases(id string, listed []diff.Change) (phrases []phrase) {
	for i := range listed {
		change := &listed[i]
		relation, isLink := strings.CutPrefix(change.Path, aggregates.PathRelations+".")
		switch {
		case isName(change):
			phrases = append(phrases, renaming(change.Before.Text(), change.After.Text())...)
		case change.Path == aggregates.PathWholes:
			phrases = append(phrases, c.rehousing(id, change)...)
		case isLink && !slices.Contains(geometricLinks, relation):
			phrases = append(phrases, c.relinking(relation, change)...)
		}
	}
	return phrases
}

func renaming(before, after string) []phrase {
	readable := func(name string) string {
		if words.IsMachineID(name) {
			return ""
		}
		return words.WithoutToolIDs(name)
	}
	switch before, after = readable(before), readable(after); {
	case before == after:
		return nil
	case before == "":
		return []phrase{{renamed, "named “" + after + "”"}}
	case after == "":
		return []phrase{{renamed, "no longer named “" + before + "”"}}
	}
	return []phrase{{renamed, "renamed “" + before + "” → “" + after + "”"}}
}

func (c *comparison) rehousing(id string, change *diff.Change) []phrase {
	name := func(whole string) string {
		s := c.sideWith(whole)
		if e := s.Entity(whole); roles.Storeys.HasAny(e.Classes()) {
			return words.ElementOf(s.State, e).Storey
		}
		return c.called(whole)
	}
	from, to := some(without(change.Before, change.After), name), some(without(change.After, change.Before), name)
	switch {
	case from == to: // a whole that has only got a new id
		return nil
	case from == "" && len(change.Before.Items()) > 0:
		return []phrase{{rehoused, "now also listed in " + to}}
	case from == "":
		return []phrase{{rehoused, "now listed in " + to + ", was in no storey"}}
	case to == "":
		return []phrase{{rehoused, "no longer listed in " + from}}
	}
	was, is := words.ElementOf(c.before.State, c.before.Entity(id)), words.ElementOf(c.after.State, c.after.Entity(id))
	if was.Storey != is.Storey && was.Storey != "" && was.Storey != from && was.StoreyID != id {
		from += ", " + was.Storey
	}
	return []phrase{{rehoused, "now listed in " + to + ", was in " + from}}
}

// relinking leaves out a link to what has come or gone, which has a line of its own.
func (c *comparison) relinking(relation string, change *diff.Change) (phrases []phrase) {
	lasting := func(ids []string) []string {
		return slices.DeleteFunc(ids, func(id string) bool { return !c.before.has(id, "") || !c.after.has(id, "") })
	}
	relation = strings.ReplaceAll(relation, "-", " ")
	if to := some(lasting(without(change.After, change.Before)), c.called); to != "" {
		phrases = append(phrases, phrase{properties, "now " + relation + " " + to})
	}
	if from := some(lasting(without(change.Before, change.After)), c.called); from != "" {
		phrases = append(phrases, phrase{properties, "no longer " + relation + " " + from})
	}
	return phrases
}

// without returns the ids in one list that another lacks.
func without(list, other events.Value) (ids []string) {
	inOther := map[string]bool{}
	for _, item := range other.Items() {
		inOther[item.Text()] = true
	}
	for _, item := range list.Items() {
		if !inOther[item.Text()] {
			ids = append(ids, item.Text())
		}
	}
	return ids
}

func some(ids []string, name func(id string) string) string {
	const mostNamed = 3
	names := make([]string, len(ids))
	for i, id := range ids {
		names[i] = name(id)
	}
	return page.Some(names, mostNamed)
}
