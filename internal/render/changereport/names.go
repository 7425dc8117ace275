package changereport

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/design"
)

// A name is what a line calls an element.
type name struct {
	short  string
	storey string // with its comma, or ""
}

func nameOf(element words.Element) name {
	return name{element.Short(), strings.TrimPrefix(element.String(), element.Short())}
}

// nameOf tells an element from all others of its name and storey, changed or not.
func (s *side) nameOf(e *aggregates.Entity) name {
	element := words.ElementOf(s.State, e)
	if noun := words.Noun(element.Class); !s.isNamed[noun] {
		s.isNamed[noun] = true
		s.qualify(noun)
	}
	n := nameOf(element)
	n.short += s.qualifiers[e.ID()]
	return n
}

// qualify finds what must be added to the names of the elements of one noun.
func (s *side) qualify(noun string) {
	nouns := map[string]string{}
	alike := map[name][]*aggregates.Entity{}
	for _, e := range s.members {
		class := design.LabelOf(e).Class
		if _, known := nouns[class]; !known {
			nouns[class] = words.Noun(class)
		}
		if nouns[class] == noun && !e.IsWithdrawn() {
			n := nameOf(words.ElementOf(s.State, e))
			alike[n] = append(alike[n], e)
		}
	}
	for n, twins := range alike {
		if len(twins) > 1 {
			for i, qualifier := range tellApart(n.short, twins) {
				s.qualifiers[twins[i].ID()] = qualifier
			}
		}
	}
}

// tellApart returns another ending for each of some elements of one name: by their wholes, by the compass, by their places, or at last by a count.
func tellApart(short string, twins []*aggregates.Entity) []string {
	for _, endings := range [][]string{byWholes(twins), byCompass(twins)} {
		if len(slices.Compact(slices.Sorted(slices.Values(endings)))) == len(twins) {
			return endings
		}
	}
	endings := make([]string, len(twins))
	together := map[string][]int{}
	for i, e := range twins {
		if place := words.Place(e); !strings.HasSuffix(short, place) {
			endings[i] = " " + place
		}
		together[endings[i]] = append(together[endings[i]], i)
	}
	for _, same := range together {
		if len(same) > 1 {
			for n, i := range same {
				endings[i] += fmt.Sprintf(" (%d of %d)", n+1, len(same))
			}
		}
	}
	return endings
}

// byWholes reads the ids of parts that were designed here, such as office.floor-1.bay-2.joist.
func byWholes(twins []*aggregates.Entity) (endings []string) {
	for _, e := range twins {
		path := strings.Split(e.ID(), ".")
		if len(e.Sources()) > 0 || len(path) < 2 {
			return nil
		}
		wholes := path[min(1, len(path)-2) : len(path)-1]
		endings = append(endings, " of "+strings.Join(wholes, " / "))
	}
	return endings
}

// byCompass says which way each lies from the middle of them all. It returns nil unless all are well away from that.
func byCompass(twins []*aggregates.Entity) (endings []string) {
	const leastDistance = 0.25
	points := []string{"east", "north-east", "north", "north-west", "west", "south-west", "south", "south-east"}
	var middles []geometry.Vec
	for _, e := range twins {
		box, ok := words.BoxOf(e)
		if !ok || len(twins) > len(points) {
			return nil
		}
		middles = append(middles, box.Min.Add(box.Max).Times(0.5).Flat())
	}
	all := geometry.BoxOf(middles...)
	for _, middle := range middles {
		way := middle.Sub(all.Min.Add(all.Max).Times(0.5))
		if way.Len() < max(leastDistance, all.Max.Sub(all.Min).Len()/5) {
			return nil
		}
		eighths := int(math.Round(math.Atan2(way[1], way[0]) / (math.Pi / 4)))
		endings = append(endings, " to the "+points[(eighths+len(points))%len(points)])
	}
	return endings
}

// called names an entity that a line refers to.
func (c *comparison) called(id string) string {
	s := c.sideWith(id)
	if !s.Entity(id).Exists() {
		return "an element that is in neither state"
	}
	return s.nameOf(s.Entity(id)).short
}

// plural returns that of a noun, to stand within a sentence.
func plural(noun string) string {
	noun = lowerWord(noun)
	switch {
	case noun == "":
		return "other things"
	case strings.HasSuffix(noun, "furniture"), strings.HasSuffix(noun, "equipment"), strings.HasSuffix(noun, "decking"):
		return "pieces of " + noun
	case strings.HasSuffix(noun, "y") && !strings.HasSuffix(noun, "ey") && !strings.HasSuffix(noun, "ay"):
		return strings.TrimSuffix(noun, "y") + "ies"
	case strings.HasSuffix(noun, "s"), strings.HasSuffix(noun, "x"), strings.HasSuffix(noun, "ch"), strings.HasSuffix(noun, "sh"):
		return noun + "es"
	}
	return noun + "s"
}

// heading names all the elements of a noun.
func heading(noun string) string {
	return words.Capital(strings.TrimPrefix(plural(noun), "pieces of "))
}
