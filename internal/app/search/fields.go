package search

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/roles"
	"github.com/pentimento/pentimento/internal/render/words"
)

// A Kind is one of the things that an entity is known by. Of two equal matches, that in the earlier kind is better.
type Kind int

// The kinds.
const (
	Name Kind = iota
	LongName
	Mark
	Tag
	ID
	Alias
	Class
	Type
	Storey
)

func (k Kind) String() string {
	return [...]string{"name", "long name", "mark", "tag", "id", "alias", "class", "type", "storey"}[k]
}

// A Field is one text that an entity is known by.
type Field struct {
	Kind Kind
	Text string
}

// A candidate is a field with its spellings.
type candidate struct {
	Field
	spellings []string
	isCode    bool // a program made it up, so a few letters may occur in it by chance
}

// markNames are the properties in which authoring tools write an element's mark or number, or that of its type.
var markNames = []string{
	"Mark", "Type Mark", "Reference", "Number", "TagNumber", "RoomTag", // Revit, IFC's common sets, COBie
	"Assembly mark", "Part mark", "Cast unit mark", "Assembly/Cast unit Mark", "Preliminary mark", "ASSEMBLY_POS", "PART_POS", "CAST_UNIT_POS", // Tekla
	"Element ID", "Kompakte Element-ID", "Komplette Element-ID", // Archicad
	"Kennzeichen", "Typenmarkierung", "Identifiant", "Marca", "Contrassegno", "マーク", "符号", // Revit in other languages
}

// isMark leaves out a property that only repeats its own name, as COBie's do until someone fills them in.
func isMark(cell *aggregates.Cell) bool {
	isNamed := func(name string) bool { return len(name) == len(cell.Name) && strings.EqualFold(name, cell.Name) }
	return cell.Unit == events.Design && slices.ContainsFunc(markNames, isNamed) && cell.Value.Text() != cell.Name
}

// fieldsOf returns what an entity is known by, in the order of the kinds.
func (s *searcher) fieldsOf(e *aggregates.Entity) []candidate {
	s.fields = s.fields[:0]
	s.add(Name, e.Name())
	s.add(LongName, e.Designed(components.IFC, "long_name").Text())
	for cell := range e.Attributes("") {
		if isMark(cell) {
			s.add(Mark, cell.Value.Text())
		}
	}
	s.addCode(Tag, e.Designed(components.IFC, "tag").Text())
	if len(e.Sources()) > 0 {
		s.addCode(ID, e.ID())
	} else {
		s.add(ID, e.ID())
	}
	for cell := range e.Cells(events.AspectAlias) {
		s.addCode(Alias, cell.Name)
	}
	for _, class := range e.Classes() {
		s.fields = append(s.fields, s.class(class))
	}
	s.add(Type, e.Designed(components.Type, "name").Text())
	s.add(Type, e.Designed(components.IFC, "object_type").Text())
	s.add(Type, e.Designed(components.Type, "element_type").Text())
	return s.fields
}

func (s *searcher) add(kind Kind, text string) {
	if text != "" {
		s.fields = append(s.fields, candidate{Field: Field{kind, text}, spellings: spellings(text)})
	}
}

func (s *searcher) addCode(kind Kind, text string) {
	if text != "" {
		s.fields = append(s.fields, candidate{Field: Field{kind, text}, spellings: []string{fold(text)}, isCode: true})
	}
}

// class lets a class be found by the words for it too.
func (s *searcher) class(name string) candidate {
	c, known := s.classes[name]
	if !known {
		c = candidate{Field: Field{Class, name}, spellings: append(spellings(name), fold(words.Noun(name)))}
		if slices.Contains(roles.Rooms, name) {
			c.spellings = append(c.spellings, "room")
		}
		s.classes[name] = c
	}
	return c
}
