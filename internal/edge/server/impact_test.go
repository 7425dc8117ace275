package server_test

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/pentimento/pentimento"
	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/testing/blocks"
)

var beam = blocks.Block{Class: "Beam", Name: "B-1", Min: geometry.Vec{0, 5, 3}, Max: geometry.Vec{100, 5.3, 3.4}}

// crossed is a project in which some ducts pass 0.1 m beneath the beam. It has two acts.
func crossed(t *testing.T, ducts int) *served {
	s := serve(t)
	var all []blocks.Block
	for i := range ducts {
		duct := blocks.Block{Class: "DuctSegment", Name: fmt.Sprint("S-", i), Min: geometry.Vec{0, 0, 2.6}, Max: geometry.Vec{0.4, 10, 2.9}}
		all = append(all, duct.Moved(float64(i), 0, 0))
	}
	s.issue("structure", "first", beam)
	s.issue("services", "first", all...)
	return s
}

func (s *served) issue(discipline, why string, model ...blocks.Block) {
	s.t.Helper()
	s.ok("POST", "/projects/p/imports?file=m.ifc&discipline="+discipline+"&why="+why, blocks.IFC(model...))
}

// impactsUpTo runs a durable consumer of the impacts on services, until it has handled an act.
func impactsUpTo(s *served, last uint64) (handled []*feed.Message) {
	s.t.Helper()
	ctx, cancel := context.WithTimeout(s.t.Context(), time.Minute)
	defer cancel()
	consumer := feed.Consumer{Client: feed.Client{Conn: s.connect(), Project: "p"}, Discipline: "services", Name: "router", Impact: true}
	defer consumer.Conn.Close()
	err := consumer.Run(ctx, func(_ context.Context, m *feed.Message) error {
		handled = append(handled, m)
		if m.Seq >= last {
			cancel()
		}
		return nil
	})
	if !errors.Is(err, context.Canceled) {
		s.t.Fatal(err)
	}
	return handled
}

func TestADisciplineFollowsItsImpactsOverNATS(t *testing.T) {
	s := crossed(t, 2)
	s.issue("structure", "headroom", beam.Moved(0, 0, -0.2))
	s.issue("structure", "again", beam.Moved(0, 0, -0.2))
	first := impactsUpTo(s.with("name=r&role=reader&project=p"), 3)
	same(t, []uint64{3}, seqs(first))
	same(t, decode[[]feed.Impact](t, s.ok("GET", "/projects/p/impact?from=2&to=3&discipline=services", "")), first[0].Impacts)
	hit := first[0].Impacts[0]
	same(t, []any{2, "clash", blocks.ID("B-1"), "headroom"}, []any{len(first[0].Impacts), hit.Kind, hit.By, hit.Since.Why})

	// The released feed has only the discipline's own import, and a consumer keeps its place through a rebuild and a restart.
	same(t, []uint64{2}, seqs(s.read("p", "services")))
	s.ok("POST", "/rebuild", "")
	s.stop()
	s = serveWith(t, configIn(s.dir))
	s.issue("structure", "back", beam)
	same(t, []uint64{5}, seqs(impactsUpTo(s, 5)))
	same(t, uint64(2), s.feeds("p")["services"].Impact.Messages)
}

func TestImpactsTooManyForOneMessageComeWhole(t *testing.T) {
	s := crossed(t, 80)
	why := strings.Repeat("w", 8000)
	s.issue("structure", why, beam.Moved(0, 0, -0.2))
	impacts := impactsUpTo(s, 3)[0].Impacts
	same(t, []any{80, why}, []any{len(impacts), impacts[79].Since.Why})
}

func TestImpactsComeAsEventsThatCanBeResumed(t *testing.T) {
	s := crossed(t, 2)
	response := s.open("GET", "/projects/p/events?discipline=services&impact=true", "")
	defer response.Body.Close()
	s.issue("structure", "headroom", beam.Moved(0, 0, -0.2))
	var ids, kinds []string
	for lines := bufio.NewScanner(response.Body); len(kinds) < 2 && lines.Scan(); {
		if id, ok := strings.CutPrefix(lines.Text(), "id: "); ok {
			ids = append(ids, id)
		}
		if data, ok := strings.CutPrefix(lines.Text(), "data: "); ok {
			kinds = append(kinds, decode[feed.Impact](t, data).Kind)
		}
	}
	same(t, []string{"clash", "clash"}, kinds)
	same(t, []string{"2", "3"}, ids) // only the last of an act says that the act is done with

	client := must(pentimento.Dial(s.HTTP, s.Token))
	client.Project = "p"
	for m, err := range client.Follow(t.Context(), pentimento.Feed{Discipline: "services", Impact: true}) {
		same(t, nil, err)
		same(t, []any{uint64(3), "main", 2}, []any{m.Seq, m.Branch, len(m.Impacts)})
		break
	}
	for _, query := range []string{"impact=true", "discipline=services&impact=true&all=true"} {
		status, _ := s.do("GET", "/projects/p/follow?"+query, "")
		same(t, http.StatusUnprocessableEntity, status)
	}
}

func TestABoundTokenCannotIssueAnothersModelUnchanged(t *testing.T) {
	s := crossed(t, 1)
	status, answer := s.with("name=eva&role=writer&discipline=services").do("POST", "/projects/p/imports?file=m.ifc&source=structure&revision=P09", blocks.IFC(beam))
	same(t, []any{http.StatusForbidden, true}, []any{status, strings.Contains(answer, "belongs to structure")})
}
