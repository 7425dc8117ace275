package ifc

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/internal/formats/step"
)

// A flaw is a bad number, such as 1.#QNAN. The zero flaw stands for none.
type flaw struct {
	text string
	line int
}

// flaws finds the bad number that an instance leads to.
type flaws struct {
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
			found = f.within(it, it.Args())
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
		return flaw{v.Text(), it.Line()}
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

// blameBadNumbers warns of each product that has one. Such a product gets no mesh if its place or its body is in doubt.
func (r *reader) blameBadNumbers() {
	if len(r.file.BadLines) == 0 {
		return
	}
	f := &flaws{found: map[int]flaw{}}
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
			r.warn(fatal.line, "%.40q is no number, so %s has no shape; mend the line or export the model again", fatal.text, d)
		case found.line != 0:
			r.warn(found.line, "%.40q is no number, and is kept as text of %s; mend the line or export the model again", found.text, d)
		}
		told = told || found.line != 0
	}
	if !told {
		r.warn(r.file.BadLines[0], "a number is malformed or not finite, and is read as unset (%d in all); mend the line or export the model again", len(r.file.BadLines))
	}
}
