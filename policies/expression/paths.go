package expression

import (
	"slices"

	"github.com/expr-lang/expr/ast"
)

// Paths returns what the expression asks of its scope, in the order written: each name, with the members that are spelt out after it.
// So function.loading.span * count(parts) has [function loading span] and [parts].
func (e *Expression) Paths() [][]string {
	var f pathFinder
	root := e.root
	ast.Walk(&root, &f)
	return slices.DeleteFunc(f.paths, func(path []string) bool {
		return slices.Contains(f.bound, path[0]) || slices.Contains(builtinNames, path[0])
	})
}

// A pathFinder meets each node after those within it.
type pathFinder struct {
	paths [][]string
	end   ast.Node // of the last path so far
	bound []string // by let
}

func (f *pathFinder) Visit(node *ast.Node) {
	switch n := (*node).(type) {
	case *ast.IdentifierNode:
		f.paths = append(f.paths, []string{n.Value})
		f.end = n
	case *ast.MemberNode:
		if name, ok := n.Property.(*ast.StringNode); ok && n.Node == f.end {
			last := len(f.paths) - 1
			f.paths[last] = append(f.paths[last], name.Value)
			f.end = n
		}
	case *ast.VariableDeclaratorNode:
		f.bound = append(f.bound, n.Name)
	}
}
