package knowledge

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/model/header"
	"github.com/pentimento/pentimento/internal/model/ifcschema"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/reading"
)

// A Flaw is an error in one expression of a definition.
type Flaw struct {
	Source string // of the expression
	error
}

func (f *Flaw) Unwrap() error { return f.error }

// Check refuses a piece of knowledge that makes no sense in a state which has just learnt it.
func Check(s aggregates.State, piece aggregates.Piece, criteriaNames []string) error {
	if err := aggregates.CheckName("the name of a "+string(piece.Kind), piece.Name); err != nil {
		return err
	}
	names := reading.Names()
	switch piece.Kind {
	case aggregates.KindClass:
		if err := checkClass(s, piece); err != nil {
			return err
		}
	case aggregates.KindTechnology:
		if err := checkTechnology(s, piece); err != nil {
			return err
		}
		names = slices.Concat(names, []string{"index"}, locals(s, piece.Name))
		for path := range piece.Definition.Field("within").Fields() {
			if first, _, _ := strings.Cut(path, "."); !slices.Contains(names, first) {
				return fault.Refuse("technology %q has a range for %s, which is no path, and no name from let%s", piece.Name, path, suggest.Hint(first, slices.Values(names)))
			}
		}
	case aggregates.KindEvaluator:
		byCriteria := !piece.Definition.Field("criteria").IsNull()
		if byCriteria == !piece.Definition.Field("own").IsNull() || piece.Definition.Field("whole").Number() > 1 {
			return fault.Refuse("evaluator %q needs either own or criteria, and its whole is a share of at most 1", piece.Name)
		}
		if byCriteria {
			names = slices.Concat(names, criteriaNames)
			for name := range piece.Definition.Field("let").Fields() {
				names = append(names, name)
			}
		}
	case aggregates.KindCatalogue:
		return nil
	}
	return checkExpressions(piece.Definition, names)
}

func checkExpressions(v events.Value, names []string) error {
	if source := (Formula{v}).Source(); source != "" {
		compiled, err := expression.Compile(source)
		if err == nil {
			err = compiled.Check(names)
		}
		if err != nil {
			return &Flaw{source, err}
		}
	}
	for _, item := range v.Items() {
		if err := checkExpressions(item, names); err != nil {
			return err
		}
	}
	return nil
}

// locals returns the names that a technology and those above it give to values and rows, and those of its parts' own values.
func locals(s aggregates.State, technology string) (names []string) {
	for _, part := range Find(s, technology).Parts() {
		for local := range part.Field("let").Fields() {
			names = append(names, local)
		}
	}
	for _, name := range s.Ancestry(technology) {
		for _, field := range [...]string{"let", "pick"} {
			for local := range s.Definition(aggregates.KindTechnology, name).Field(field).Fields() {
				names = append(names, local)
			}
		}
	}
	return names
}

func missing(s aggregates.State, piece aggregates.Piece, role string, kind aggregates.Kind, name string) error {
	if name == "" || s.Knowledge(kind, name) != nil {
		return nil
	}
	hint := suggest.Hint(name, slices.Values(s.KnownNames(kind)))
	if hint == "" && kind == aggregates.KindClass {
		hint = ifcschema.Hint(name)
	}
	return fault.Refuse("%s %q has the %s %q, which is not known: learn it before this or with it%s", piece.Kind, piece.Name, role, name, hint)
}

// maxAncestors bounds a hierarchy of classes or technologies above any one of them.
const maxAncestors = 200

// checkClass lets a class of IFC be a parent, though nobody has learnt it.
func checkClass(s aggregates.State, piece aggregates.Piece) error {
	for _, parent := range Texts(piece.Definition.Field("is")) {
		if ifcschema.IsClass(parent) {
			continue
		}
		if err := missing(s, piece, "parent", piece.Kind, parent); err != nil {
			return err
		}
	}
	return checkAncestors(piece, func(class string) []string {
		parents := Texts(s.Definition(aggregates.KindClass, class).Field("is"))
		if supertype := ifcschema.Supertype(class); supertype != "" {
			parents = append(parents, supertype)
		}
		return parents
	})
}

func checkAncestors(piece aggregates.Piece, parents func(name string) []string) error {
	seen := map[string]bool{}
	var climb func(way []string) error
	climb = func(way []string) error {
		for _, parent := range parents(way[len(way)-1]) {
			switch {
			case parent == piece.Name:
				return fault.Refuse("%s %q is its own ancestor, by the cycle %s → %[2]s: break it", piece.Kind, piece.Name, strings.Join(way, " → "))
			case seen[parent]:
				continue
			case len(seen) == maxAncestors:
				return fault.Refuse("%s %q has more than %d ancestors: flatten the hierarchy", piece.Kind, piece.Name, maxAncestors)
			}
			seen[parent] = true
			if err := climb(append(way, parent)); err != nil {
				return err
			}
		}
		return nil
	}
	return climb([]string{piece.Name})
}

func checkTechnology(s aggregates.State, piece aggregates.Piece) error {
	t := Technology{piece.Name, piece.Definition}
	parents := func(technology string) []string {
		return slices.DeleteFunc([]string{Find(s, technology).parent()}, func(name string) bool { return name == "" })
	}
	err := cmp.Or(missing(s, piece, "parent", piece.Kind, t.parent()), checkAncestors(piece, parents))
	for _, pick := range t.Field("pick").Fields() {
		err = cmp.Or(err, missing(s, piece, "catalogue", aggregates.KindCatalogue, pick.Field("from").Text()))
	}
	for _, attributes := range t.Field("shares").Fields() {
		for name, rule := range attributes.Fields() {
			err = cmp.Or(err, checkSharing(s, piece, name, rule))
		}
	}
	var parts []string
	for _, part := range t.Parts() {
		name := part.Field("part").Text()
		if slices.Contains(parts, name) {
			return fault.Refuse("technology %q has two parts called %q: rename one, or give a count", t.Name, name)
		}
		parts = append(parts, name)
		err = cmp.Or(err, aggregates.CheckName("a part", name), missing(s, piece, "next", aggregates.KindTechnology, part.Field("next").Text()))
	}
	for _, part := range t.Parts() {
		for relation, others := range part.Field("relate").Fields() {
			for _, other := range Texts(others) {
				if !slices.Contains(parts, other) {
					return fault.Refuse("technology %q has no part %q for the relation %s%s", t.Name, other, relation, suggest.Choice(other, parts))
				}
			}
		}
	}
	return err
}

// checkSharing refuses a rule that could not tell which value of a requirement is the most constraining.
func checkSharing(s aggregates.State, piece aggregates.Piece, attribute string, rule events.Value) error {
	from, by := rule.Field("from").Text(), rule.Field("by").Text()
	if (from == "") != (by == "") || len(rule.Items()) == 0 {
		return fault.Refuse("technology %q shares %s in no order: give greatest or least, or both from and by, a catalogue and its column", piece.Name, attribute)
	}
	for _, row := range s.Definition(aggregates.KindCatalogue, from).Field("rows").Items() {
		if header.Cell(row, by).Kind() != events.KindNumber {
			return fault.Refuse("technology %q shares %s by %s, for which row %s of %s has no number: name a column of numbers", piece.Name, attribute, by, row.Field("name"), from)
		}
	}
	return missing(s, piece, "catalogue", aggregates.KindCatalogue, from)
}
