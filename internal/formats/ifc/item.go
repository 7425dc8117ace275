package ifc

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/pentimento/pentimento/internal/formats/step"
	"github.com/pentimento/pentimento/internal/model/ifcschema"
)

// A source is a STEP file seen through a release of the schema.
type source struct {
	file    *step.File
	release ifcschema.Release
	classes []*ifcschema.Class // by keyword
	work    int                // values that may still be made; below zero the file is refused
}

func newSource(file *step.File) *source {
	s := &source{file: file, release: ifcschema.Nearest(file.Schema), work: freeWork + workPerInstance*file.Len()}
	for _, keyword := range file.Keywords() {
		class := s.release.Find(keyword)
		if class == nil {
			class = &ifcschema.Class{Name: guessSpelling(keyword)}
		}
		s.classes = append(s.classes, class)
	}
	file.Flatten(func(keyword int) int { return len(s.classes[keyword].Lineage) - 1 })
	s.adoptUnknown()
	return s
}

// spend accounts for n values, and reports whether work may go on.
func (s *source) spend(n int) bool {
	s.work -= n
	return s.work >= 0
}

// all yields the instances of the named classes and their subtypes.
func (s *source) all(classes ...string) iter.Seq[item] {
	return s.allWhere(func(c *ifcschema.Class) bool { return slices.ContainsFunc(classes, c.Is) })
}

func (s *source) allWhere(isWanted func(*ifcschema.Class) bool) iter.Seq[item] {
	wanted := make([]bool, len(s.classes))
	for i, c := range s.classes {
		wanted[i] = isWanted(c)
	}
	if !slices.Contains(wanted, true) {
		return func(func(item) bool) {}
	}
	return func(yield func(item) bool) {
		for in := range s.file.All() {
			if wanted[in.Keyword()] && !yield(item{in, s.classes[in.Keyword()], s}) {
				return
			}
		}
	}
}

// item returns the instance that v refers to.
func (s *source) item(v step.Value) item {
	in := v.Instance()
	if !in.Exists() {
		return item{}
	}
	return item{in, s.classes[in.Keyword()], s}
}

// An item is an instance whose arguments have names. The zero item stands for
// none: it is of no class, and all its attributes are unset.
type item struct {
	step.Instance
	class  *ifcschema.Class
	source *source
}

func (it item) is(class string) bool { return it.Exists() && it.class.Is(class) }

// get returns an attribute, or a null if the class has none of that name.
func (it item) get(attribute string) step.Value {
	if !it.Exists() {
		return step.Value{}
	}
	return it.Arg(it.class.Position(attribute))
}

// text returns an attribute for use as a name.
func (it item) text(attribute string) string {
	text := it.get(attribute).Text()
	if text != "" {
		it.source.spend(len(text) / bytesPerWork)
	}
	return printable(text)
}

func (it item) number(attribute string, otherwise float64) float64 {
	if x, ok := it.get(attribute).Number(); ok {
		return x
	}
	return otherwise
}

func (it item) ref(attribute string) item { return it.source.item(it.get(attribute)) }

// refs yields the instances in an attribute, which may hold one or a list.
func (it item) refs(attribute string) iter.Seq[item] {
	return func(yield func(item) bool) {
		for v := range it.get(attribute).Items() {
			if to := it.source.item(v); to.Exists() && !yield(to) {
				return
			}
		}
	}
}

// printable replaces control characters with spaces.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}
