package imports

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

const (
	maxOffers       = 5  // storeys that are named for one
	maxListedDoubts = 10 // beyond which they are counted
)

// DoubtStoreys asks about the storeys that a source has in the design, as an import does.
func DoubtStoreys(d *aggregates.Draft, source string) {
	r := &Revision{Source: source}
	r.doubtStoreys(d, r.pairsInDesign(d))
}

// doubtStoreys asks, once the file is supplied, about each storey that is like one of another source and is not joined to it.
// It does so by a note, which stays, and so asks about no pair twice.
func (r *Revision) doubtStoreys(d *aggregates.Draft, pairs []pair) {
	offers := r.offers(d.State, pairs)
	doubts := 0
	for _, id := range slices.Sorted(maps.Keys(offers)) {
		var sentences []string
		for _, p := range offers[id] {
			ours, theirs := d.Entity(id), d.Entity(p.theirs.id)
			if asksAbout(ours, theirs) || asksAbout(theirs, ours) {
				continue
			}
			what := fmt.Sprintf("the storey %.80q of source %s", nameIn(theirs, p.theirs.source), p.theirs.source)
			mend := fmt.Sprintf("engine identify '%s' '%s'", theirs.ID(), id)
			sentences = append(sentences, fmt.Sprintf("This may be %s (%s). If so: %s", what, p.likeness, mend))
			doubts++
			if doubts <= maxListedDoubts {
				d.Remark(aggregates.Remark{Entity: id, Outcome: "possible", What: theirs.ID(), Detail: fmt.Sprintf("%s: %s", what, p.likeness)})
			}
		}
		r.addToNote(d, id, sentences)
	}
	if doubts > 0 {
		d.Remark(aggregates.Remark{
			Entity: "(in all)", Outcome: "possible", What: fmt.Sprintf("%d in doubt among storeys", doubts),
			Detail: "each has a note; decide by engine identify OLD NEW",
		})
	}
}

// offers returns, for each storey of the file, the likeliest pairs that could still be made one.
func (r *Revision) offers(s aggregates.State, pairs []pair) map[string][]pair {
	offers := map[string][]pair{}
	for _, p := range pairs {
		offered := offers[p.ours.id]
		again := slices.ContainsFunc(offered, func(q pair) bool { return !p.rivals(q) })
		if !again && len(offered) < maxOffers && r.mayBeOne(s.Entity(p.ours.id), s.Entity(p.theirs.id)) {
			offers[p.ours.id] = append(offered, p)
		}
	}
	return offers
}

// mayBeOne reports whether a storey is the source's, and no file holds both it and another.
func (r *Revision) mayBeOne(ours, theirs *aggregates.Entity) bool {
	sources := ours.InFiles()
	return ours.Exists() && slices.Contains(sources, r.Source) &&
		!slices.ContainsFunc(theirs.InFiles(), func(source string) bool { return slices.Contains(sources, source) })
}

// asksAbout reports whether an import has left a note on one entity that gives the id of another.
func asksAbout(e, other *aggregates.Entity) bool {
	for note := range e.Cells(events.AspectNote) {
		if note.IsImported() && strings.Contains(note.Value.Text(), "'"+other.ID()+"'") {
			return true
		}
	}
	return false
}

// addToNote adds to the one note that an import can leave on an entity.
func (r *Revision) addToNote(d *aggregates.Draft, id string, sentences []string) {
	if len(sentences) == 0 {
		return
	}
	slot := events.Slot{Aspect: events.AspectNote, Name: strconv.FormatUint(d.Seq(), 10)}
	if note := d.Entity(id).Layer(slot, r.Source); note != nil {
		sentences = slices.Insert(sentences, 0, note.Value.Text())
	}
	d.NoteFrom(r.Source, id, strings.Join(sentences, " ; "))
}
