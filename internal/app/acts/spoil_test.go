package acts_test

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/formats/document"
)

// awkward are values at the edges of what fields take.
var awkward = []string{
	"0", "-1", "1", "0.5", "1e-9", "1e-300", "1e8", "-1e8", "1e308", "999", "9007199254740992", "NaN", "Inf", "true", "null",
	"", " ", ".", "a.b", "a/b", "*", "-A", "+B", "main", "outside", "梁", "\u202e", "\n", "1,200 mm", "0 m", "-3 m", "1 kg", "1e300 m",
	"[]", "[[]]", "[null]", "{}", "[0, 0]", "[1e8, 1e8]", "[0.00001, 0]", "[A, A]", "[0, 0, 0]", "{x: null}", "{of: house}",
	"=", "= nil", "= 1 / 0", "= self", "= parts", "= whole", "= []", "= -1", "= 1e9", "= 'a'", "= design", "= design.size.area", "= shape.area",
}

// A spoiler makes seeded changes to the tree of a document, which reach further than changes to its bytes.
type spoiler struct {
	*rand.Rand
	fields []document.Field // all those of the document
}

func newSpoiler(seed uint64, root *document.Node) *spoiler {
	s := &spoiler{Rand: rand.New(rand.NewPCG(seed, 0))}
	for _, n := range nodesOf(clone(root)) {
		s.fields = append(s.fields, n.Fields...)
	}
	return s
}

func nodesOf(n *document.Node) []*document.Node {
	all := []*document.Node{n}
	for _, item := range n.Items {
		all = append(all, nodesOf(item)...)
	}
	for _, field := range n.Fields {
		all = append(all, nodesOf(field.Value)...)
	}
	return all
}

func clone(n *document.Node) *document.Node {
	c := *n
	c.Items, c.Fields = slices.Clone(n.Items), slices.Clone(n.Fields)
	for i, item := range c.Items {
		c.Items[i] = clone(item)
	}
	for i, field := range c.Fields {
		c.Fields[i].Value = clone(field.Value)
	}
	return &c
}

func oneOf[T any](s *spoiler, items []T) T { return items[s.IntN(len(items))] }

// value returns an awkward value, or one that the document has, most often under the same key.
func (s *spoiler) value(key string) *document.Node {
	alike := slices.DeleteFunc(slices.Clone(s.fields), func(f document.Field) bool { return f.Key != key })
	switch choice := s.IntN(6); {
	case choice < 3 && len(alike) > 0:
		return clone(oneOf(s, alike).Value)
	case choice < 4:
		return clone(oneOf(s, s.fields).Value)
	}
	return must(document.ParseValue(oneOf(s, awkward)))
}

// spoil changes one place in a tree. A map may gain any of the fields.
func (s *spoiler) spoil(root *document.Node, fields []form.Field) {
	n := oneOf(s, nodesOf(root))
	switch choice := s.IntN(4); {
	case choice == 0 && len(fields) > 0:
		key := oneOf(s, fields).Name
		root.Fields = slices.DeleteFunc(root.Fields, func(f document.Field) bool { return f.Key == key })
		root.Fields = append(root.Fields, document.Field{Key: key, Line: root.Line, Value: s.value(key)})
	case choice == 1 && len(n.Fields) > 0:
		n.Fields = slices.Delete(n.Fields, len(n.Fields)-1, len(n.Fields))
	case len(n.Fields) > 0:
		field := &n.Fields[s.IntN(len(n.Fields))]
		field.Value = s.value(field.Key)
	case choice == 1 && len(n.Items) > 0:
		n.Items = n.Items[1:]
	case len(n.Items) > 0:
		n.Items = append(n.Items, clone(oneOf(s, n.Items)))
	case n.Kind == document.Number && choice > 1:
		*n = *must(document.ParseValue(oneOf(s, strings.Fields("0 1 2 3 4 5 6 9 -2 4.99999 5.00001 0.05"))))
	default:
		*n = *s.value("entity")
	}
}
