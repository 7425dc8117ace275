package questions

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/changes"
	"github.com/pentimento/pentimento/projections/timeline"
)

type snapshot struct {
	Discipline string `json:"discipline" form:"required" doc:"whose view"`
	At         string `json:"at" about:"ref" doc:"only this state: an act's number, a tag, a branch, a date or SOURCE@REVISION; by default the latest of every branch"`
}

// A Snapshot is written as a [feed.Snapshot], one entity at a time, so that a large one is never in memory.
type Snapshot struct {
	ctx        context.Context
	history    *engine.History
	discipline string
	place      feed.Place
	states     []timeline.Point
}

func (q *snapshot) answer(ctx context.Context, s *ask.Scope) (*Snapshot, error) {
	h, err := s.Project.History(ctx)
	if err != nil {
		return nil, err
	}
	answer := &Snapshot{ctx: ctx, history: h, discipline: q.Discipline}
	branches := h.Timeline().Branches()
	if q.At != "" || s.Branch != "" {
		branches = []string{s.Branch}
	}
	for _, branch := range branches {
		point, err := h.Resolve(q.At, branch)
		if err != nil {
			return nil, err
		}
		if doubt := point.Doubt(); doubt != "" {
			s.Warn(doubt)
		}
		answer.states = append(answer.states, point)
	}
	answer.place.Seq = h.Timeline().Len()
	if q.At != "" {
		answer.place.Seq = answer.states[0].Seq
	}
	hash, err := h.Hash(ctx, answer.place.Seq)
	answer.place.Hash = hash.String()
	return answer, cmp.Or(err, s.DoubtView(ctx, h, q.Discipline))
}

// Text writes nothing: see Send.
func (*Snapshot) Text(*page.Page) {}

// MediaType returns the media type of JSON.
func (*Snapshot) MediaType() string { return "application/json" }

// Send writes the snapshot. Its JSON has each entity on a line of its own.
func (s *Snapshot) Send(w io.Writer, asJSON bool) error {
	if asJSON {
		return s.sendJSON(w)
	}
	p := page.New(w)
	p.Linef("What %s sees after act %d, whose hash is %s", s.discipline, s.place.Seq, s.place.Hash)
	for _, point := range s.states {
		p.Gap()
		p.Linef("On %s", point.Branch)
		err := s.each(point, func(id string, values map[string]feed.Value) error {
			var rows [][]string
			for _, path := range slices.Sorted(maps.Keys(values)) {
				rows = append(rows, []string{id, path, words.Plain(values[path])})
			}
			p.Indented(func() { p.Table(rows) })
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// sendJSON leaves the errors of its small writes to the next entity's, or to the flush: w is buffered, and keeps the first.
func (s *Snapshot) sendJSON(w io.Writer) error {
	encoder := ask.NewEncoder(w)
	writeKey := func(before, key string) {
		text, _ := json.Marshal(key) // a string always encodes
		fmt.Fprintf(w, "%s%s:", before, text)
	}
	fmt.Fprintf(w, `{"seq":%d,"hash":%q,"branches":{`, s.place.Seq, s.place.Hash)
	beforeBranch := ""
	for _, point := range s.states {
		writeKey(beforeBranch, point.Branch)
		fmt.Fprint(w, "{\n")
		beforeEntity := ""
		err := s.each(point, func(id string, values map[string]feed.Value) error {
			writeKey(beforeEntity, id)
			beforeEntity = ","
			return encoder.Encode(values)
		})
		if err != nil {
			return err
		}
		fmt.Fprint(w, "}")
		beforeBranch = ","
	}
	_, err := fmt.Fprint(w, "}}\n")
	return err
}

func (s *Snapshot) each(point timeline.Point, do func(id string, values map[string]feed.Value) error) error {
	state, err := s.history.StateAt(s.ctx, point.Seq)
	if err != nil {
		return err
	}
	for id, values := range changes.View(s.history.Timeline(), state, s.discipline) {
		if err := cmp.Or(s.ctx.Err(), do(id, values)); err != nil {
			return err
		}
	}
	return nil
}
