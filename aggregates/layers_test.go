package aggregates_test

import (
	"cmp"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
)

var depthSlot = events.Slot{Aspect: events.AspectAttribute, Unit: events.Design, Component: "plate", Name: "depth"}

func slab(depth float64) aggregates.Supplied {
	return aggregates.Supplied{ID: "slab", Components: map[string]map[string]events.Value{"plate": {"depth": metres(depth)}}}
}

func plate(holder events.Alternative, depth events.Value) aggregates.Component {
	return aggregates.Component{Unit: events.Design, Alternative: holder, Name: "plate", Values: map[string]events.Value{"depth": depth}}
}

func (h *history) supply(source string, file ...aggregates.Supplied) {
	h.t.Helper()
	h.do(func(d *aggregates.Draft) error { return d.Supply(source, events.File{}, file) })
}

func (h *history) refine(id string, holder events.Alternative, depth events.Value) {
	h.t.Helper()
	h.do(func(d *aggregates.Draft) error { return d.SetComponent(id, plate(holder, depth)) })
}

func (h *history) wantDepth(id, want, because string) {
	h.t.Helper()
	got := "none"
	if cell := h.now().Entity(id).Attribute(depthSlot, ""); cell != nil {
		got = cell.Value.String()
	}
	if got != want {
		h.t.Fatalf("the depth of %s is %s, want %s: %s", id, got, want, because)
	}
}

func TestWhichLayerShows(t *testing.T) {
	h := newHistory(t)
	h.supply("arch", slab(1))
	h.supply("mep", slab(2))
	h.wantDepth("slab", "1 m", "a newcomer displaces nothing")
	h.supply("mep", slab(3))
	h.wantDepth("slab", "3 m", "a source that changes its mind shows")
	h.supply("arch", slab(1))
	h.wantDepth("slab", "3 m", "an unchanged file changes nothing")
	h.supply("mep")
	h.wantDepth("slab", "1 m", "the other source's value is still there")
	h.refine("slab", "", metres(4))
	h.supply("arch", slab(5))
	h.wantDepth("slab", "4 m", "people come first")
	if len(h.warnings) != 1 {
		t.Errorf("a hidden change gave the warnings %q, want one", h.warnings)
	}
	h.refine("slab", "", events.Value{})
	h.supply("arch", slab(5))
	h.wantDepth("slab", "none", "an import does not bring back what a person dropped")
}

func TestEntityThatLeavesItsFileStaysOnlyForPeoplesWork(t *testing.T) {
	h := newHistory(t)
	h.supply("arch", slab(1), aggregates.Supplied{ID: "wall"})
	h.do(func(d *aggregates.Draft) error { d.Note("slab", "check the camber"); return nil })
	h.supply("arch")
	if slab, wall := h.now().Entity("slab").Exists(), h.now().Entity("wall").Exists(); !slab || wall {
		t.Errorf("the slab exists: %t, the wall: %t; want the slab alone", slab, wall)
	}
	h.wantDepth("slab", "none", "the file's values leave with it")
}

func TestImportDoesNotPartSharers(t *testing.T) {
	h := newHistory(t)
	h.supply("arch", slab(1))
	h.do(func(d *aggregates.Draft) error {
		return cmp.Or(d.Create("roof", "", nil), d.Share("roof", "slab", events.Design, "plate"))
	})
	h.supply("arch", slab(2))
	h.wantDepth("slab", "1 m", "sharing set it by hand")
	h.wantDepth("roof", "1 m", "it shares with the slab")
	h.refine("roof", "", metres(3))
	h.wantDepth("slab", "3 m", "a change to one is made to all")
}

func TestSharingReplacesAValueOfAnotherDimension(t *testing.T) {
	h := newHistory(t)
	h.do(func(d *aggregates.Draft) error { return cmp.Or(d.Create("roof", "", nil), d.Create("slab", "", nil)) })
	h.refine("slab", "", metres(1))
	h.refine("roof", "", events.Quantity(5, units.Dimension{Mass: 1}, "kg"))
	h.do(func(d *aggregates.Draft) error { return d.Share("roof", "slab", events.Design, "plate") })
	h.wantDepth("roof", "1 m", "its own component is gone")
}
