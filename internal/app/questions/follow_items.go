package questions

import (
	"bytes"
	"context"
	"fmt"

	"github.com/pentimento/pentimento/events"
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
func (q *follow) producer(project *engine.Project, f format) relay.Producer {
	if q.Discipline == "" {
		return actProducer(project, f)
	}
	return messageProducer(project, feeds.Topic{Discipline: q.Discipline, All: q.All}, f)
}

func messageProducer(project *engine.Project, topic feeds.Topic, f format) relay.Producer {
	walker := feeds.NewWalker(project)
	return func(ctx context.Context, after, last uint64, add func(uint64, []byte) error) error {
		h, err := project.Known(ctx)
		if err != nil {
			return err
		}
		return walker.Walk(ctx, h, after, last, func(step *changes.Step) error {
			m := topic.Message(step)
			if m == nil {
				return add(step.Act.Seq, nil)
			}
			return add(m.Seq, encodeItem(f, m.Seq, m, func(p *page.Page) { words.WriteMessage(p, m) }))
		})
	}
}

func actProducer(project *engine.Project, f format) relay.Producer {
	return func(ctx context.Context, after, last uint64, add func(uint64, []byte) error) error {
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
