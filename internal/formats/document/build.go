package document

import (
	"maps"
	"strings"

	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/token"

	"github.com/pentimento/pentimento/internal/base/suggest"
)

// A builder makes the nodes of one YAML document from the library's syntax trees.
type builder struct {
	source
	linesBefore int // the piece at hand
	partial     int // the depth at which its map is only a part of one, or 0
	anchors     map[string]anchor

	depth, deepest int
	values, bytes  int // so far, with aliases expanded
	aliased        int // the values that aliases added
}

// An anchor is a named value, and what each alias of it costs.
type anchor struct {
	node                 *Node
	values, bytes, depth int
}

func (b *builder) lineOf(n ast.Node) int { return b.linesBefore + n.GetToken().Position.Line }

func (b *builder) build(tree ast.Node) (*Node, error) {
	line := b.lineOf(tree)
	switch t := tree.(type) {
	case *ast.AnchorNode:
		return b.anchored(t.Name.GetToken().Value, func() (*Node, error) { return b.build(t.Value) })
	case *ast.AliasNode:
		return b.alias(t.Value.GetToken().Value, line)
	case *ast.TagNode:
		return b.tagged(t)
	}
	if b.values++; b.values > maxValues {
		return nil, b.tooMany(line)
	}
	switch t := tree.(type) {
	case *ast.SequenceNode:
		n := &Node{Kind: List, Line: line}
		return n, b.nest(line, func() error { return b.items(n, t.Values) })
	case *ast.MappingNode:
		n := &Node{Kind: Map, Line: line}
		return n, b.nest(line, func() error { return b.fields(n, t.Values) })
	case *ast.MappingValueNode:
		n := &Node{Kind: Map, Line: line}
		return n, b.nest(line, func() error { return b.fields(n, []*ast.MappingValueNode{t}) })
	case *ast.LiteralNode:
		b.bytes += len(t.Value.Value)
		return &Node{Kind: Text, Line: line, Text: t.Value.Value, Quoted: true}, nil
	}
	tk := tree.GetToken()
	b.bytes += len(tk.Value)
	switch tk.Type {
	case token.SingleQuoteType, token.DoubleQuoteType:
		return &Node{Kind: Text, Line: line, Text: tk.Value, Quoted: true}, nil
	case token.ImplicitNullType:
		return &Node{Line: line}, nil
	default:
		return b.plain(tk.Value, b.linesBefore+firstLine(tk))
	}
}

// firstLine returns where a plain scalar starts. The library may place one of several lines on a later one.
func firstLine(tk *token.Token) int {
	text := strings.TrimLeft(tk.Origin, " \n")
	if !strings.Contains(strings.TrimRight(text, " \n"), "\n") {
		return tk.Position.Line
	}
	line, gap := 1, tk.Origin[:len(tk.Origin)-len(text)]
	if tk.Prev != nil {
		line, gap = tk.Prev.Position.Line, tk.Prev.Origin[len(strings.TrimRight(tk.Prev.Origin, " \n")):]+gap
	}
	return line + strings.Count(gap, "\n")
}

// nest fills a list or map one level down.
func (b *builder) nest(line int, fill func() error) error {
	b.depth++
	defer func() { b.depth-- }()
	if b.deepest = max(b.deepest, b.depth); b.depth > maxDepth {
		return b.tooDeep(line)
	}
	return fill()
}

func (b *builder) items(list *Node, trees []ast.Node) error {
	for _, tree := range trees {
		item, err := b.build(tree)
		if err != nil {
			return err
		}
		list.Items = append(list.Items, item)
	}
	return nil
}

func (b *builder) fields(n *Node, entries []*ast.MappingValueNode) error {
	if len(entries) == 0 {
		return nil
	}
	n.Fields = make([]Field, len(entries))
	for i, entry := range entries {
		line := b.lineOf(entry.Key)
		if _, scalar := entry.Key.(ast.ScalarNode); !scalar || !isPlainKey(entry.Key.Type()) {
			return b.refuse(line, "a key must be plain text; put it in quotes")
		}
		value, err := b.build(entry.Value)
		if err != nil {
			return err
		}
		key := entry.Key.GetToken().Value
		if entry.Key.Type() == ast.MergeKeyType {
			key = mergeKey
		}
		b.bytes += len(key)
		n.Fields[i] = Field{key, line, value}
	}
	if b.depth == b.partial {
		return nil
	}
	return b.finish(n)
}

func isPlainKey(t ast.NodeType) bool {
	return t != ast.AnchorType && t != ast.AliasType && t != ast.TagType && t != ast.LiteralType
}

// tagged honours the standard tags. Only !!str changes a value.
func (b *builder) tagged(t *ast.TagNode) (*Node, error) {
	tag, line := t.Start.Value, b.lineOf(t)
	want, known := map[string]Kind{
		"!!null": Null, "!!bool": Bool, "!!int": Number, "!!float": Number,
		"!!str": Text, "!!timestamp": Text, "!!seq": List, "!!map": Map,
	}[tag]
	if !known || t.Value == nil {
		return nil, b.refuse(line, "the tag %s has no meaning here; remove it, or put the value in quotes if it is text", excerpt(tag))
	}
	n, err := b.build(t.Value)
	switch {
	case err != nil:
		return nil, err
	case want == Text && n.Kind < List:
		return &Node{Kind: Text, Line: line, Text: n.Text, Quoted: true}, nil
	case n.Kind != want:
		return nil, b.refuse(line, "the tag %s does not fit %v; remove it", tag, n.Kind)
	}
	return n, nil
}

// anchored builds a value and then names it, so that it cannot hold itself.
func (b *builder) anchored(name string, build func() (*Node, error)) (*Node, error) {
	values, bytes, deepest := b.values, b.bytes, b.deepest
	b.deepest = b.depth
	n, err := build()
	if err != nil {
		return nil, err
	}
	if b.anchors == nil {
		b.anchors = map[string]anchor{}
	}
	b.anchors[name] = anchor{n, b.values - values, b.bytes - bytes, b.deepest - b.depth}
	b.deepest = max(b.deepest, deepest)
	return n, nil
}

func (b *builder) alias(name string, line int) (*Node, error) {
	a, ok := b.anchors[name]
	if !ok {
		hint := suggest.Hint(name, maps.Keys(b.anchors))
		if hint == "" {
			hint = "; define it first, or put the value in quotes if it is text"
		}
		return nil, b.refuse(line, "there is no anchor &%.80s above this alias%s", name, hint)
	}
	b.values += a.values
	b.aliased += a.values
	b.bytes += a.bytes
	b.deepest = max(b.deepest, b.depth+a.depth)
	switch {
	case b.deepest > maxDepth:
		return nil, b.tooDeep(line)
	case b.values > maxValues, b.bytes > MaxBytes, b.aliased > aliasAllowance+aliasRatio*(b.values-b.aliased):
		return nil, b.refuse(line, "aliases make the document too large (they may add %d values, and %d for each one written); "+
			"use fewer, or split it", aliasAllowance, aliasRatio)
	}
	n := *a.node
	n.Line = line
	return &n, nil
}
