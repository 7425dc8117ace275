// Package search finds entities by what people know of them: a name, a room's long name, a mark, a tag,
// a type, a class or an id, in any case and without accents. The question find and the studio's tree both use it.
package search

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/natural"
	"github.com/pentimento/pentimento/internal/model/roles"
	"github.com/pentimento/pentimento/projections/spaces"
)

// The limits of what is sought. The first is that of an id.
const (
	maxBytes = 1024
	maxWords = 32
)

// A Hit is an entity that was found.
type Hit struct {
	Entity  *aggregates.Entity
	Matched []Field // the fields in which the words were found

	fit        fit
	precedence int
}

// Describe says what some fields hold: "long name: Kitchen".
func Describe(fields []Field) string {
	texts := make([]string, len(fields))
	for i, f := range fields {
		texts[i] = f.Kind.String() + ": " + f.Text
	}
	return strings.Join(texts, "; ")
}

// BeyondLabel describes the matched fields that a list does not show anyway, as it does an entity's name, class and storey.
func (h Hit) BeyondLabel() string {
	isShown := func(f Field) bool {
		return f.Kind == Class || f.Kind == Storey || f.Text == cmp.Or(h.Entity.Name(), h.Entity.ID())
	}
	return Describe(slices.DeleteFunc(slices.Clone(h.Matched), isShown))
}

type searcher struct {
	state aggregates.State
	typed string
	words []string // folded
	whole string   // the words, joined

	storeys map[string][]string // for each storey that the words name, the other words
	classes map[string]candidate
	fields  []candidate // of the entity at hand
}

// Among returns those of some entities that have all the words of a text, best first.
func Among(state aggregates.State, entities []*aggregates.Entity, text string) ([]Hit, error) {
	s, err := newSearcher(state, text)
	if err != nil {
		return nil, err
	}
	s.findStoreys()
	var hits []Hit
	for _, e := range entities {
		if hit := s.try(e); hit.fit != none {
			hit.Entity = e
			hit.precedence = precedenceOf(e)
			hits = append(hits, hit)
		}
	}
	slices.SortFunc(hits, compare)
	return hits, nil
}

func newSearcher(state aggregates.State, text string) (*searcher, error) {
	if len(text) > maxBytes {
		return nil, fault.New(fault.Usage, "the text to find has %d bytes, and the limit is %d: give a part of it", len(text), maxBytes)
	}
	s := &searcher{state: state, typed: strings.TrimSpace(text), classes: map[string]candidate{}}
	s.whole = unquoted(fold(text))
	s.words = wordsOf(s.whole)
	switch {
	case len(s.words) == 0:
		return nil, fault.New(fault.Usage, "there is nothing to find: give a name, a mark, a tag, a type or an id")
	case len(s.words) > maxWords:
		return nil, fault.New(fault.Usage, "the text to find has %d words, and the limit is %d: give fewer", len(s.words), maxWords)
	}
	return s, nil
}

// unquoted drops the quotes round a text, which a search box and the shell of Windows pass on.
func unquoted(text string) string {
	if last := len(text) - 1; last > 1 && text[0] == text[last] && (text[0] == '"' || text[0] == '\'') {
		return strings.TrimSpace(text[1:last])
	}
	return text
}

// wordsOf drops the comma after a word, as in "Door D-104, Level 1".
func wordsOf(folded string) []string {
	words := strings.Fields(folded)
	for i, word := range words {
		words[i] = cmp.Or(strings.TrimRight(word, ",;"), word)
	}
	return words
}

// findStoreys notes the storeys whose whole names stand among the words. A part of a name would not do: "Bedroom 2" is not any bedroom on Level 2.
func (s *searcher) findStoreys() {
	if len(s.words) < 2 {
		return
	}
	s.storeys = map[string][]string{}
	for _, e := range s.state.Entities() {
		if !spaces.IsStorey(e) {
			continue
		}
		for _, spelling := range spellings(e.Name()) {
			if others := without(s.words, wordsOf(spelling)); len(others) > 0 && len(others) < len(s.words) {
				s.storeys[e.ID()] = others
			}
		}
	}
}

// without returns some words less the first run of others.
func without(words, run []string) []string {
	for i := 0; i+len(run) <= len(words); i++ {
		if slices.Equal(words[i:i+len(run)], run) {
			return slices.Concat(words[:i], words[i+len(run):])
		}
	}
	return words
}

func (s *searcher) try(e *aggregates.Entity) Hit {
	if e.ID() == s.typed {
		return Hit{Matched: []Field{{ID, s.typed}}, fit: sameID}
	}
	if e.Cell(aggregates.AliasSlot(s.typed)) != nil {
		return Hit{Matched: []Field{{Alias, s.typed}}, fit: sameID}
	}
	fields := s.fieldsOf(e)
	hit := match(fields, s.whole, s.words)
	if hit.fit <= exact || len(s.storeys) == 0 {
		return hit
	}
	storey := spaces.StoreyOf(s.state, e)
	others := s.storeys[storey]
	if others == nil {
		return hit
	}
	if there := match(fields, strings.Join(others, " "), others); there.fit < min(hit.fit, byChance) {
		there.Matched = append(there.Matched, Field{Storey, s.state.Entity(storey).Name()})
		return there
	}
	return hit
}

// match looks for a whole text in one field, and for its words in any. Words that lie apart fit as well as the worst of them, and never exactly.
func match(fields []candidate, whole string, words []string) Hit {
	field, together := bestFit(fields, whole, true)
	apart := Hit{fit: prefix}
	for _, word := range words {
		if apart.fit >= together {
			break
		}
		field, got := bestFit(fields, word, len(words) == 1)
		apart.fit = max(apart.fit, got)
		if !slices.Contains(apart.Matched, field) {
			apart.Matched = append(apart.Matched, field)
		}
	}
	if apart.fit < together {
		return apart
	}
	return Hit{Matched: []Field{field}, fit: together}
}

// precedenceOf puts a room before what stands in it, and an opening after the door that it is named for.
func precedenceOf(e *aggregates.Entity) int {
	switch {
	case roles.Rooms.HasAny(e.Classes()), spaces.IsStorey(e):
		return -1
	case e.Cell(events.Slot{Aspect: events.AspectClass, Name: "IfcOpeningElement"}) != nil:
		return 1
	}
	return 0
}

func compare(a, b Hit) int {
	if order := cmp.Or(cmp.Compare(a.fit, b.fit), cmp.Compare(a.precedence, b.precedence), cmp.Compare(a.Matched[0].Kind, b.Matched[0].Kind)); order != 0 {
		return order
	}
	if order := natural.Compare(a.Entity.Name(), b.Entity.Name()); order != 0 {
		return order
	}
	return natural.Compare(a.Entity.ID(), b.Entity.ID())
}
