package ifc

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/internal/formats/step"
)

// A flaw is a bad number, such as 1.#QNAN, or geometry with the wrong numbers. The zero flaw stands for none.
type flaw struct {
	text     string // a clause that says what is wrong
	line     int
	isNumber bool
}

// flaws finds the flaw that an instance leads to.
type flaws struct {
	own   map[int]flaw // of malformed geometry, by instance
	found map[int]flaw // by instance, also for those that lead to none
	depth int
}

func (f *flaws) in(items ...item) flaw {
	for _, it := range items {
		if !it.Exists() || f.depth > maxNesting {
			continue
		}
		found, seen := f.found[it.Index()]
		if !seen {
			f.found[it.Index()] = flaw{}
			f.depth++
			found = cmp.Or(f.within(it, it.Args()), f.own[it.Index()])
			f.depth--
			f.found[it.Index()] = found
		}
		if found.line != 0 {
			return found
		}
	}
	return flaw{}
}

func (f *flaws) within(it item, v step.Value) flaw {
	switch v = v.Bare(); v.Kind() {
	case step.Bad:
		return flaw{fmt.Sprintf("%.40q is no number", v.Text()), it.Line(), true}
	case step.Ref:
		// What all products share is no fault of each, and neither is another product.
		if to := it.source.item(v); !to.is("IfcOwnerHistory") && !to.is("IfcRepresentationContext") && !isEntity(to.class) {
			return f.in(to)
		}
	case step.List:
		for each := range v.Items() {
			if found := f.within(it, each); found.line != 0 {
				return found
			}
		}
	default:
	}
	return flaw{}
}

// blameBadNumbers warns of each product that has a flaw. Such a product gets no mesh if its place or its body is in doubt.
func (r *reader) blameBadNumbers() {
	own, first := r.malformedGeometry()
	if len(r.file.BadLines) == 0 && len(own) == 0 {
		return
	}
	f := &flaws{own: own, found: map[int]flaw{}}
	told := false
	for _, d := range r.drafts {
		representations := slices.Collect(d.ref("Representation").refs("Representations"))
		best := 1
		for _, representation := range representations {
			best = max(best, standing(representation))
		}
		body := slices.DeleteFunc(representations, func(it item) bool { return standing(it) != best })
		fatal := cmp.Or(f.in(d.ref("ObjectPlacement")), f.in(body...))
		found := cmp.Or(fatal, f.in(d.item))
		holders := append(r.given(typeAspect, d.item), d.item)
		for _, a := range [...]aspect{typeAspect, setAspect, materialAspect} {
			found = cmp.Or(found, f.in(r.given(a, holders...)...))
		}
		switch {
		case fatal.line != 0:
			d.flawed = true
			r.warn(fatal.line, "%s, so %s has no shape; mend the line or export the model again", fatal.text, d)
		case found.isNumber:
			r.warn(found.line, "%s, and is kept as text of %s; mend the line or export the model again", found.text, d)
		case found.line != 0:
			r.warn(found.line, "%s, so a change to that part of %s may go unseen; mend the line or export the model again", found.text, d)
		}
		told = told || found.line != 0
	}
	switch {
	case told:
	case len(r.file.BadLines) == 0:
		r.warn(first.line, "%s, though no product's shape depends on it; mend the line or export the model again", first.text)
	default:
		r.warn(r.file.BadLines[0], "a number is malformed or not finite, and is read as unset (%d in all); mend the line or export the model again", len(r.file.BadLines))
	}
}
