package changereport

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/render/words"
)

const (
	leastFolded = 5 // like changes that become one line
	mostPhrases = 6 // that a line has before it is opened
)

// A section is the changes of one discipline.
type section struct {
	Discipline string
	Lines      []*ElementLine
	Storeys    []*storeySection
}

type storeySection struct {
	Name    string
	Classes []*classSection
	Plans   []*plan // those that are first needed here
	Earlier []*plan // those that an earlier section has shown
}

type classSection struct {
	Name    string
	Entries []*entry
}

// An entry is a numbered line: one element, or several of a class and a storey that have changed alike.
type entry struct {
	Number int
	Lines  []*ElementLine
	Shown  []*ElementLine // on a page, which has a limit
	Plan   *plan
}

func (l *ElementLine) noun() string { return words.Noun(l.Class) }

// arrange sorts the lines by discipline, by storey from the lowest, and by class, and numbers them.
func arrange(lines []*ElementLine) (sections []*section) {
	nouns := map[string]string{}
	for _, l := range lines {
		if _, known := nouns[l.Class]; !known {
			nouns[l.Class] = l.noun()
		}
	}
	slices.SortFunc(lines, func(a, b *ElementLine) int {
		if order := cmp.Or(cmp.Compare(a.Discipline, b.Discipline), compareStoreys(a, b), cmp.Compare(nouns[a.Class], nouns[b.Class])); order != 0 {
			return order
		}
		firstKind := slices.Index(kinds, a.phrases[0].kind) - slices.Index(kinds, b.phrases[0].kind)
		return cmp.Or(firstKind, compareNames(a.called.short, b.called.short), cmp.Compare(a.Entity, b.Entity))
	})
	number := 0
	for _, owned := range runs(lines, func(l *ElementLine) string { return l.Discipline }) {
		s := &section{Discipline: words.Capital(cmp.Or(owned[0].Discipline, "no discipline")), Lines: owned}
		for _, housed := range runs(owned, func(l *ElementLine) string { return l.storeyID }) {
			storey := &storeySection{Name: cmp.Or(housed[0].Storey, "In no storey")}
			for _, alike := range runs(housed, func(l *ElementLine) string { return nouns[l.Class] }) {
				storey.Classes = append(storey.Classes, &classSection{heading(alike[0].noun()), fold(alike, &number)})
			}
			s.Storeys = append(s.Storeys, storey)
		}
		sections = append(sections, s)
	}
	slices.SortStableFunc(lines, func(a, b *ElementLine) int { return a.Number - b.Number })
	return sections
}

func compareStoreys(a, b *ElementLine) int {
	if a.storeyID == "" || b.storeyID == "" { // what is in none comes last
		return cmp.Compare(b.storeyID, a.storeyID)
	}
	return cmp.Or(cmp.Compare(a.elevation, b.elevation), cmp.Compare(a.Storey, b.Storey), cmp.Compare(a.storeyID, b.storeyID))
}

// compareNames puts D-9 before D-10.
func compareNames(a, b string) int {
	const digits = "0123456789"
	for a != "" && b != "" {
		n, m := len(a)-len(strings.TrimLeft(a, digits)), len(b)-len(strings.TrimLeft(b, digits))
		if n == 0 || m == 0 {
			n, m = 1, 1
		}
		if order := cmp.Or(cmp.Compare(n, m), cmp.Compare(a[:n], b[:m])); order != 0 {
			return order
		}
		a, b = a[n:], b[m:]
	}
	return cmp.Compare(a, b)
}

// fold makes entries of the lines of one class and storey, and numbers them from the one after last.
func fold(lines []*ElementLine, last *int) (entries []*entry) {
	key := func(l *ElementLine) string { return strings.Join(textsOf(l.phrases), "\n") }
	alike := map[string][]*ElementLine{}
	for _, l := range lines {
		alike[key(l)] = append(alike[key(l)], l)
	}
	for _, l := range lines {
		if l.Number != 0 {
			continue
		}
		*last++
		e := &entry{Number: *last, Lines: []*ElementLine{l}}
		if same := alike[key(l)]; len(same) >= leastFolded {
			e.Lines = same
		}
		for _, member := range e.Lines {
			member.Number = e.Number
		}
		entries = append(entries, e)
	}
	return entries
}

// IsFolded reports whether the entry stands for several elements.
func (e *entry) IsFolded() bool { return len(e.Lines) > 1 }

// Subject names what the entry is about.
func (e *entry) Subject() string {
	first := e.Lines[0]
	if e.IsFolded() {
		return fmt.Sprintf("%d %s%s", len(e.Lines), plural(first.noun()), first.called.storey)
	}
	return first.called.short + first.called.storey
}

// Gist says the first few things that have changed.
func (e *entry) Gist() string {
	first, rest := e.Lines[0], e.Rest()
	gist := strings.Join(textsOf(first.phrases[:len(first.phrases)-len(rest)]), "; ")
	switch {
	case len(rest) > 0:
		return fmt.Sprintf("%s; and %d more", gist, len(rest))
	case e.IsFolded():
		return gist
	}
	return gist + first.aside
}

// Rest returns what the gist leaves out.
func (e *entry) Rest() []string {
	if phrases := e.Lines[0].phrases; len(phrases) > mostPhrases+1 {
		return textsOf(phrases[mostPhrases:])
	}
	return nil
}

// Member names an element within a folded line.
func (l *ElementLine) Member() string { return l.called.short + l.aside }

func (s *storeySection) entries() (all []*entry) {
	for _, class := range s.Classes {
		all = append(all, class.Entries...)
	}
	return all
}
