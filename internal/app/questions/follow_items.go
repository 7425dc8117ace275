package questions

import (
	"bytes"
	"context"
	"fmt"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/engine/feeds"
	"github.com/pentimento/pentimento/internal/engine/relay"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/changes"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A format is a way to write the items of a live stream.
type format int

const (
	asText format = iota
	asLines
	asEvents
)

// A liveAct is an item of a stream of every act.
type liveAct struct {
	timeline.Summary
	Hash string `json:"hash"`
}

// producer returns what works out the stream's items. It serves every listener that asks for the same.
func producer(s *ask.Scope, topic feeds.Topic, f format) relay.Producer {
	switch {
	case topic.Discipline == "":
		return actProducer(s.Project, f)
	case topic.Variant == feeds.Impacts:
		return impactProducer(s.Project, s.Memory.ImpactWalker(), topic.Discipline, f)
	}
	return messageProducer(s.Project, topic, f)
}

func messageProducer(project *engine.Project, topic feeds.Topic, f format) relay.Producer {
	walker := feeds.NewWalker(project)
	return func(ctx context.Context, after, last uint64, add func(uint64, ...[]byte) error) error {
		h, err := project.Known(ctx)
		if err != nil {
			return err
		}
		return walker.Walk(ctx, h, after, last, func(step *changes.Step) error {
			m := topic.Changes(step)
			if m == nil {
				return add(step.Act.Seq)
			}
			return add(m.Seq, encodeItem(f, m.Seq, m, func(p *page.Page) { words.WriteMessage(p, m) }))
		})
	}
}

// A liveImpact is an item of a stream of impacts. Its place is that of the act which brought it to a branch.
type liveImpact struct {
	ask.Impact
	feed.Place
	Branch string `json:"branch"`
	Left   int    `json:"left"` // of the same act
}

func impactProducer(project *engine.Project, walker *ask.ImpactWalker, discipline string, f format) relay.Producer {
	return func(ctx context.Context, after, last uint64, add func(uint64, ...[]byte) error) error {
		h, err := project.Known(ctx)
		if err != nil {
			return err
		}
		for seq := after + 1; seq <= last; seq++ {
			impacts, err := walker.Of(ctx, h, seq)
			if err != nil {
				return err
			}
			items, err := impactItems(ctx, h, seq, impacts.On(discipline), f)
			if err != nil {
				return err
			}
			if err := add(seq, items...); err != nil {
				return err
			}
		}
		return nil
	}
}

func impactItems(ctx context.Context, h *engine.History, seq uint64, impacts []ask.Impact, f format) (items [][]byte, err error) {
	if len(impacts) == 0 {
		return nil, nil
	}
	hash, err := h.Hash(ctx, seq)
	if err != nil {
		return nil, err
	}
	branch := h.Timeline().Signature(seq).Branch
	for n, i := range impacts {
		item := liveImpact{i, feed.Place{Seq: seq, Hash: hash.String()}, branch, len(impacts) - n - 1}
		id := seq
		if item.Left > 0 {
			id = seq - 1 // whoever is cut off here gets all of the act again
		}
		items = append(items, encodeItem(f, id, item, func(p *page.Page) {
			if n == 0 || i.Since.Seq != impacts[n-1].Since.Seq {
				p.Linef("%s, on %s", sinceWhen(&i), branch)
				p.Indented(func() { words.WriteWhy(p, i.Since.Why) })
			}
			p.Indented(func() { p.Linef("%s  %s", i.Kind, i.Text) })
		}))
	}
	return items, nil
}

func actProducer(project *engine.Project, f format) relay.Producer {
	return func(ctx context.Context, after, last uint64, add func(uint64, ...[]byte) error) error {
		h, err := project.Known(ctx)
		if err != nil {
			return err
		}
		var seqs []uint64
		for seq := after + 1; seq <= last; seq++ {
			seqs = append(seqs, seq)
		}
		return h.HashedActs(ctx, seqs, func(act *events.Act, hash events.Digest) error {
			item := liveAct{timeline.Summarize(act), hash.String()}
			return add(act.Seq, encodeItem(f, act.Seq, item, func(p *page.Page) { words.WriteAct(p, act, 1) }))
		})
	}
}

// encodeItem writes plain values into a buffer, which cannot fail.
func encodeItem[T any](f format, seq uint64, value T, text func(*page.Page)) []byte {
	var data bytes.Buffer
	switch f {
	case asText:
		text(page.New(&data))
	case asLines:
		_ = ask.NewEncoder(&data).Encode(value)
	case asEvents:
		fmt.Fprintf(&data, "id: %d\ndata: ", seq)
		_ = ask.NewEncoder(&data).Encode(value)
		data.WriteByte('\n')
	}
	return data.Bytes()
}
