package aggregates_test

import (
	"cmp"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/design"
)

var (
	timber = events.Alternative("").Child("floor", "timber")
	steel  = events.Alternative("").Child("floor", "steel")
	oiled  = timber.Child("finish", "oiled")
)

// bay returns a history in which a bay may be of steel or of timber. Timber has a joist, and may be oiled.
func bay(t failer) *history {
	h := newHistory(t)
	h.do(func(d *aggregates.Draft) error { return d.Create("bay", "", nil) })
	h.refine("bay", "", metres(1))
	h.do(func(d *aggregates.Draft) error {
		return cmp.Or(
			d.Propose("bay", "", "floor", "timber"), d.Propose("bay", "", "floor", "steel"), d.Propose("bay", timber, "finish", "oiled"),
			d.Create("joist", "", nil), d.AddPart("joist", "bay", timber))
	})
	h.refine("bay", timber, metres(2))
	h.refine("bay", oiled, metres(3))
	return h
}

func (h *history) commit(a events.Alternative) {
	h.t.Helper()
	h.do(func(d *aggregates.Draft) error { return d.Commit("bay", a, false) })
}

func (h *history) wantStatus(a events.Alternative, want aggregates.Status) {
	h.t.Helper()
	if got, _ := h.now().Entity("bay").Standing(a); got.Status != want {
		h.t.Fatalf("%s is %q, want %q", a, got.Status, want)
	}
}

func (h *history) wantDesign(want ...string) {
	h.t.Helper()
	var got []string
	for _, e := range design.Of(h.now()).Members() {
		got = append(got, e.ID())
	}
	if !slices.Equal(got, want) {
		h.t.Fatalf("the design holds %q, want %q", got, want)
	}
}

func TestNestedAlternatives(t *testing.T) {
	h := bay(t)
	h.wantDesign("bay")
	h.wantDepth("bay", "1 m", "nothing is committed")

	h.commit(oiled)
	h.wantStatus(timber, aggregates.Committed)
	h.wantDesign("bay", "joist")
	h.wantDepth("bay", "3 m", "the deepest alternative counts")

	h.commit(steel)
	h.wantStatus(timber, aggregates.Explored)
	h.wantDesign("bay")
	h.wantDepth("bay", "1 m", "a commitment under timber counts only with timber")

	h.commit(timber)
	h.wantDepth("bay", "3 m", "timber comes back with its finish")

	h.do(func(d *aggregates.Draft) error { return d.Backtrack("bay", aggregates.Address{Decision: "floor"}) })
	h.commit(timber)
	h.wantStatus(oiled, aggregates.Explored)
	h.wantDepth("bay", "2 m", "backtracking withdrew the finish too")
}

func TestRuledOutAlternativeNeedsOverruling(t *testing.T) {
	h := bay(t)
	h.do(func(d *aggregates.Draft) error { d.Reject("bay", timber, "it burns"); return nil })
	if h.try(func(d *aggregates.Draft) error { return d.Commit("bay", oiled, false) }) == nil {
		t.Fatal("an alternative was committed beneath one that is ruled out")
	}
	h.do(func(d *aggregates.Draft) error { return d.Commit("bay", oiled, true) })
	if got, _ := h.now().Entity("bay").Standing(timber); got.Overruled != "it burns" {
		t.Errorf("timber stands as %+v, and has forgotten what ruled it out", got)
	}
}

func TestRestoreKeepsLaterAlternativesWithWhatTheyHold(t *testing.T) {
	h := bay(t)
	h.commit(oiled)
	h.restore(2)
	h.wantDesign("bay")
	h.wantDepth("bay", "1 m", "so it was after act 2")
	h.commit(oiled)
	h.wantDesign("bay", "joist")
	h.wantDepth("bay", "3 m", "the alternative kept its value")
}

func TestRestoreKeepsNoPartOfARemovedWhole(t *testing.T) {
	h := bay(t)
	earlier := len(h.acts)
	truss := aggregates.Supplied{ID: "truss", Wholes: []string{"roof"}}
	h.supply("arch", aggregates.Supplied{ID: "roof"}, truss)
	h.do(func(d *aggregates.Draft) error { return d.AddPart("roof", "bay", steel) })
	h.do(func(d *aggregates.Draft) error { d.Remove("truss"); return nil })
	h.supply("arch", aggregates.Supplied{ID: "roof"}, truss, aggregates.Supplied{ID: "bolt", Wholes: []string{"truss"}})
	h.restore(earlier)
	h.wantDesign("bay")
}
