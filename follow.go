package pentimento

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"iter"
	"strconv"
	"time"

	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/edge/remote"
	"github.com/pentimento/pentimento/internal/edge/wire"
)

// Snapshot returns all that a discipline sees: on every branch or, given an act's number, a tag or a date, in that state alone.
func (c *Client) Snapshot(ctx context.Context, discipline, at string) (feed.Snapshot, error) {
	query := Query{"discipline": discipline, "at": at}
	if at == "" {
		query[wire.ParamBranch] = ""
	}
	var snapshot feed.Snapshot
	err := c.Ask(ctx, "snapshot", query, &snapshot)
	return snapshot, err
}

// A Feed says what to follow.
type Feed struct {
	Discipline string
	All        bool       // also branches, tags and notes
	Impact     bool       // instead of changes, the impacts on the discipline's work. A message then has only its place, its branch and those
	After      feed.Place // of a snapshot or a message; zero for the first message
}

// Follow yields a feed's messages, of all branches, as they come. Once it has reached the engine, it goes on after
// any loss of it, with no gap and no double. It ends with an error: that of ctx, or a refusal.
// [ErrConflict] says that the history is not the one that you knew: drop what you hold, and take a new snapshot.
func (c *Client) Follow(ctx context.Context, f Feed) iter.Seq2[*feed.Message, error] {
	return func(yield func(*feed.Message, error) bool) {
		if f.Discipline == "" {
			yield(nil, classify(fault.Refuse("the feed needs a Discipline: whose it is")))
			return
		}
		place, reached := f.After, false
		for {
			var answer *remote.Answer
			err := retry(ctx, func() (err error) {
				answer, err = c.engine.Open(ctx, c.question("follow", Query{
					"discipline": f.Discipline, "all": strconv.FormatBool(f.All), "impact": strconv.FormatBool(f.Impact),
					"after": strconv.FormatUint(place.Seq, 10), "hash": place.Hash, wire.ParamBranch: "",
				}))
				return err
			})
			if err == nil {
				reached = true
				err = readMessages(answer, f, func(m *feed.Message) bool {
					place = m.Place()
					return yield(m, nil)
				})
			}
			if err == nil {
				return
			}
			lost := remote.IsPassing(err) || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
			if !reached || !lost || ctx.Err() != nil {
				yield(nil, classify(cmp.Or(ctx.Err(), err)))
				return
			}
			time.Sleep(firstPause)
		}
	}
}

// readMessages returns nil only if each has asked it to stop.
func readMessages(answer *remote.Answer, f Feed, each func(*feed.Message) (more bool)) error {
	defer answer.Close()
	decoder := json.NewDecoder(answer)
	decode := func(m *feed.Message) error { return decoder.Decode(m) }
	if f.Impact {
		decode = func(m *feed.Message) error { return decodeImpacts(decoder, m) }
	}
	for {
		m := new(feed.Message)
		if err := decode(m); err != nil || !each(m) {
			return err
		}
	}
}

// decodeImpacts gathers those of one act, which come one to a line.
func decodeImpacts(decoder *json.Decoder, m *feed.Message) error {
	for {
		var line struct {
			feed.Impact
			feed.Place
			Branch string `json:"branch"`
			Left   int    `json:"left"`
		}
		if err := decoder.Decode(&line); err != nil {
			return err
		}
		m.Seq = line.Seq
		m.Hash = line.Hash
		m.Branch = line.Branch
		m.Impacts = append(m.Impacts, line.Impact)
		if line.Left == 0 {
			return nil
		}
	}
}
