package changereport

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/policies/ownership"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/diff"
	"github.com/pentimento/pentimento/projections/spaces"
)

// A draft is the lines of a report while they are gathered, by entity.
type draft struct {
	*comparison
	phrases map[string][]phrase
	asides  map[string]string
}

func (d *draft) say(id string, phrases ...phrase) {
	for _, p := range phrases {
		if !slices.Contains(d.phrases[id], p) {
			d.phrases[id] = append(d.phrases[id], p)
		}
	}
}

func (r *Report) listElements(ctx context.Context) error {
	c := r.compared
	between := diff.Between(c.before.State, c.after.State)
	changed := map[string][]diff.Change{}
	for _, alike := range runs(between.Changed, func(change diff.Change) string { return change.Entity }) {
		changed[alike[0].Entity] = alike
	}
	// A change in one model counts even where another model's copy hides it, and then only Differing finds it.
	ids := slices.AppendSeq(aggregates.Differing(c.before.State, c.after.State), maps.Keys(between.Labels))
	slices.Sort(ids)
	ids = slices.DeleteFunc(slices.Compact(ids), func(id string) bool { return !c.before.has(id, c.source) && !c.after.has(id, c.source) })

	d := &draft{comparison: c, phrases: map[string][]phrase{}, asides: map[string]string{}}
	var holes []string
	for _, id := range ids {
		if err := ctx.Err(); err != nil {
			return err
		}
		if isOpening(c.sideWith(id).Entity(id)) {
			holes = append(holes, id)
		} else {
			d.say(id, c.phrasesOf(id, changed[id])...)
		}
	}
	if loose := d.tellOpenings(holes); loose > 0 {
		r.Notes = append(r.Notes, fmt.Sprintf("Also changed, and in no element: %s.", page.Count(loose, "opening")))
	}
	r.Elements = []*ElementLine{}
	elevations := map[string]float64{}
	for id, phrases := range d.phrases {
		r.Elements = append(r.Elements, c.line(id, phrases, d.asides[id], elevations))
	}
	r.noteWhatIsNoElement(between, ids)
	return nil
}

// phrasesOf tells what has become of an entity, but for its openings. Listed is what a diff lists of it.
func (c *comparison) phrasesOf(id string, listed []diff.Change) []phrase {
	was, is := c.before.has(id, c.source), c.after.has(id, c.source)
	isSurface := c.sideWith(id).Entity(id).Element().Role == aggregates.RoleSurface // which goes with its wall
	switch left := c.modelsLeft(id); {
	case was && is && len(left) > 0:
		// What shows is now another model's copy, and how that differs is nobody's change.
		return []phrase{{removed, fmt.Sprintf("removed from %s; still in %s", strings.Join(left, " and "), strings.Join(c.after.Entity(id).InFiles(), " and "))}}
	case was && is:
		phrases := slices.Concat(c.ownPhrases(id), c.bookkeepingPhrases(id, listed))
		return slices.DeleteFunc(phrases, func(p phrase) bool { return isSurface && (p.kind == moved || p.kind == reshaped || p.kind == rehoused) })
	case isSurface:
		return nil
	case is:
		return []phrase{{added, "added"}}
	case c.after.Entity(id).IsWithdrawn():
		return []phrase{{removed, "removed from its model; the work that people did on it is kept"}}
	}
	return []phrase{{removed, "removed"}}
}

// modelsLeft returns the sources that have dropped an element which others still hold.
func (c *comparison) modelsLeft(id string) []string {
	holders := c.after.Entity(id).InFiles()
	if len(holders) == 0 || c.source != "" {
		return nil
	}
	return slices.DeleteFunc(c.before.Entity(id).InFiles(), func(source string) bool { return slices.Contains(holders, source) })
}

// line completes what is said of an entity. Elevations keeps those of the storeys, which are slow to work out.
func (c *comparison) line(id string, phrases []phrase, aside string, elevations map[string]float64) *ElementLine {
	s := c.after
	if hasKind(phrases, removed) {
		s = c.before
	}
	e := s.Entity(id)
	element := words.ElementOf(s.State, e)
	slices.SortStableFunc(phrases, func(a, b phrase) int { return slices.Index(kinds, a.kind) - slices.Index(kinds, b.kind) })
	l := &ElementLine{
		Entity: id, Name: element.Name, Class: element.Class, Storey: element.Storey, Source: c.source,
		Discipline: ownership.DisciplineOf(c.timeline, s.recorded, s.recorded.Entity(id)),
		called:     s.nameOf(e), storeyID: element.StoreyID, phrases: phrases, aside: aside,
	}
	if exists := e.Cell(events.Slot{Aspect: events.AspectExists}); exists != nil && len(e.Sources()) > 0 {
		l.Source = cmp.Or(l.Source, exists.Source, e.Sources()[0])
	}
	if left := c.modelsLeft(id); len(left) > 0 {
		l.Source = left[0]
		l.Discipline = ownership.DisciplineOfSource(c.timeline, s.recorded, l.Source)
	}
	if _, known := elevations[l.storeyID]; !known && l.storeyID != "" {
		elevations[l.storeyID] = c.sideWith(l.storeyID).elevation(l.storeyID)
	}
	l.elevation = elevations[l.storeyID]
	if s == c.before && c.after.has(l.storeyID, "") { // so that a storey has one name throughout
		l.Storey = words.ElementOf(c.after.State, c.after.Entity(l.storeyID)).Storey
		l.called.storey = strings.Replace(l.called.storey, element.Storey, l.Storey, 1)
	}
	for _, p := range phrases {
		l.Kinds = append(l.Kinds, string(p.kind))
	}
	l.Kinds = slices.Compact(l.Kinds)
	l.Text = l.called.short + l.called.storey + ": " + l.what()
	return l
}

func (s *side) elevation(storey string) float64 {
	e := s.Entity(storey)
	if spaces.IsStorey(e) {
		return spaces.Elevation(s.State, e)
	}
	if box, ok := e.Box(""); ok {
		return box.Min[2]
	}
	return e.Element().Base
}

func (l *ElementLine) what() string { return strings.Join(textsOf(l.phrases), "; ") + l.aside }

func textsOf(phrases []phrase) (texts []string) {
	for _, p := range phrases {
		texts = append(texts, p.text)
	}
	return texts
}

// noteWhatIsNoElement tells of the differences that no line is about, so that none goes unmentioned.
func (r *Report) noteWhatIsNoElement(between *diff.Diff, ids []string) {
	if r.compared.source == "" {
		for _, plane := range between.Planes {
			r.Notes = append(r.Notes, "Reference plane "+contrast(plane.Path+":", plane.Before, plane.After)+".")
		}
	}
	judged := map[string]bool{}
	for _, change := range between.Changed {
		_, isCompared := slices.BinarySearch(ids, change.Entity)
		if isCompared && (change.Unit == events.Function || change.Unit == events.Evaluation) {
			judged[change.Entity] = true
		}
	}
	if len(judged) > 0 {
		r.Notes = append(r.Notes, fmt.Sprintf("The requirements or evaluations of %s also differ. This report lists only the design.", page.Count(len(judged), "element")))
	}
}

// runs splits a list wherever the key changes.
func runs[T any, K comparable](list []T, key func(T) K) (all [][]T) {
	start := 0
	for i := range list {
		if i+1 == len(list) || key(list[i+1]) != key(list[i]) {
			all = append(all, list[start:i+1])
			start = i + 1
		}
	}
	return all
}
