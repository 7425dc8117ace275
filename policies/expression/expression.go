// Package expression evaluates the expressions in knowledge, scripts and queries.
//
// The syntax, and its parser, are Expr's. The tree is walked here, so that numbers
// keep their dimensions, a missing value is named, and every step is counted.
package expression

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/conf"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
)

// Limits on one expression.
const (
	maxBytes = 64 << 10
	maxNodes = 10_000
)

// An Expression is immutable, and safe for concurrent use.
type Expression struct {
	text string
	root ast.Node
	unit units.Unit // of the result; zero if it is not stated
}

var statedUnit = regexp.MustCompile(`(?s)^(.*\S)\s+as\s+([^\s"']+)$`)

// compiled remembers expressions, since a design holds the same few many times over.
var compiled struct {
	sync.Mutex
	byText map[string]*Expression
}

const maxCompiled = 1 << 12

// Compile reads an expression, with or without the = before it.
func Compile(text string) (*Expression, error) {
	compiled.Lock()
	defer compiled.Unlock()
	if e, ok := compiled.byText[text]; ok {
		return e, nil
	}
	e, err := parse(strings.TrimSpace(strings.TrimPrefix(strings.TrimSpace(text), "=")))
	if err != nil {
		return nil, err
	}
	if compiled.byText == nil || len(compiled.byText) == maxCompiled {
		compiled.byText = map[string]*Expression{}
	}
	compiled.byText[text] = e
	return e, nil
}

func parse(text string) (*Expression, error) {
	if len(text) > maxBytes {
		return nil, fault.Refuse("an expression has %d bytes, and the limit is %d: name some of its terms with let", len(text), maxBytes)
	}
	e, source := &Expression{text: text}, text
	if match := statedUnit.FindStringSubmatch(text); match != nil {
		var ok bool
		if e.unit, ok = units.Lookup(match[2]); !ok {
			return nil, fault.Refuse("in %q: there is no unit %q", text, match[2])
		}
		source = match[1]
	}
	config := conf.CreateNew()
	config.MaxNodes = maxNodes
	tree, err := parser.ParseWithConfig(source, config)
	if syntax, ok := errors.AsType[*file.Error](err); ok {
		return nil, e.errorAt(syntax.From, fault.Refuse("%s", explain(source, syntax)))
	} else if err != nil {
		return nil, fault.Refuse("in %q: %w", text, err)
	}
	e.root = tree.Node
	return e, nil
}

// String returns the expression as it was written, less the =.
func (e *Expression) String() string { return e.text }

type located struct{ error }

func (l located) Unwrap() error { return l.error }

// errorAt points at a place in the expression, unless err points somewhere already.
func (e *Expression) errorAt(offset int, err error) error {
	if _, ok := errors.AsType[located](err); ok {
		return err
	}
	const around = 40
	text := []rune(e.text)
	offset = min(offset, len(text))
	from, to := max(0, offset-around), min(len(text), offset+around)
	return located{fmt.Errorf("%w, at column %d of %q", err, offset+1, string(text[from:offset])+"▸"+string(text[offset:to]))}
}

// Check refuses an expression that uses a name or a function which is neither built in nor among known.
func (e *Expression) Check(known []string) (err error) {
	c := checker{known: slices.Concat(known, builtinNames)}
	root := e.root
	ast.Walk(&root, &c)
	for _, use := range c.used {
		if !slices.Contains(c.known, use.name) {
			return e.errorAt(use.at, fault.Refuse("there is no name %q%s", use.name, suggest.Hint(use.name, slices.Values(c.known))))
		}
	}
	return nil
}

type checker struct {
	known []string
	used  []use
}

type use struct {
	name string
	at   int
}

func (c *checker) Visit(node *ast.Node) {
	switch n := (*node).(type) {
	case *ast.IdentifierNode:
		c.used = append(c.used, use{n.Value, n.Location().From})
	case *ast.BuiltinNode:
		c.used = append(c.used, use{n.Name, n.Location().From})
	case *ast.VariableDeclaratorNode:
		c.known = append(c.known, n.Name)
	}
}

// A Budget is the steps that some expressions may still take between them.
type Budget struct{ left int }

// MaxSteps is a few seconds' work, or a few hundred megabytes of lists.
const MaxSteps = 30_000_000

// NewBudget returns the budget of one act or one question.
func NewBudget() *Budget { return &Budget{MaxSteps} }

// ErrTooCostly means that a [Budget] has run out.
var ErrTooCostly = fault.Refuse("the expressions take more than %d steps: narrow their lists, or split the work", MaxSteps)

// Spend takes steps from the budget.
func (b *Budget) Spend(steps int) error {
	if b.left -= steps; b.left < 0 {
		return ErrTooCostly
	}
	return nil
}

// Spent returns the steps taken from a new budget that has had no grant.
func (b *Budget) Spent() int { return MaxSteps - b.left }

// Grant adds steps to the budget.
func (b *Budget) Grant(steps int) { b.left += steps }

// Eval evaluates the expression. Its free names are the members of scope.
func (e *Expression) Eval(scope Object, budget *Budget) (Term, error) {
	t, err := (&walk{Expression: e, scope: scope, budget: budget}).eval(e.root)
	if err != nil || e.unit.Symbol == "" {
		return t, err
	}
	if t = t.Settled(); t.Value.Kind() == events.KindNumber {
		t = Of(events.Quantity(t.Value.Number(), e.unit.Dimension, e.unit.Symbol))
	}
	return t, nil
}
