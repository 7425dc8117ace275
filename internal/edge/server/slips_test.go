package server_test

import (
	"net/http"
	"strings"
	"testing"
)

func TestDoubtfulParametersStoreNothing(t *testing.T) {
	s := serve(t)
	s.apply("p", `{act: create, entity: slab}`)
	for query, want := range map[string]int{
		"dry_run": 200, "dry_run=": 200, "dry_run=True": 200,
		"dry_run=ture": 422, "dryrun=true": 422, "project=other": 422, "branch=": 422,
	} {
		if status, answer := s.do("POST", "/projects/p/acts?"+query, `{act: remove, entity: slab}`); status != want {
			t.Errorf("?%s gives %d %s", query, status, answer)
		}
	}
	same(t, uint64(2), s.apply("p", `{act: note, entity: slab, text: still here}`))
	status, _ := s.do("GET", "/projects/p/verify?hash=", "")
	same(t, http.StatusUnprocessableEntity, status)
}

func TestWarningsAreEscapedAsInAURL(t *testing.T) {
	s := serve(t)
	s.apply("p", `[{act: create, entity: slab}, {act: require, entity: slab, component: limits, values: {max_depth: 1}}]`)
	response := s.open("GET", "/projects/p/check", "")
	defer response.Body.Close()
	if warning := response.Header.Get("Pentimento-Warning"); !strings.HasSuffix(warning, "slab%20has%20no%20depth") {
		t.Errorf("the warning is %q", warning)
	}
}
