package feeds

import (
	"context"
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/safename"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/projections/changes"
)

// WholePrefix begins the subjects at which messages that were cut short can be had whole.
// It is followed by the project, the act and the topic.
const WholePrefix = "pentimento.whole."

// maxMessage is the size of the largest message, and of a piece of a whole one.
const maxMessage = 512 << 10

func (p *Publisher) limit() int { return min(maxMessage, int(p.conn.MaxPayload())/2) }

// fit returns a message's bytes, with as many of its changes as there is room for.
func (p *Publisher) fit(m *feed.Message, topic Topic) []byte {
	data := m.Encode()
	if len(data) <= p.limit() {
		return data
	}
	subject := fmt.Sprintf("%s%s.%d.%x", WholePrefix, safename.Encode(m.Project), m.Seq, topic.Discipline)
	m.Whole = &feed.Whole{Subject: subject + string(topic.Variant), Bytes: len(data), Changes: len(m.Changes)}
	for data = m.Encode(); len(data) > p.limit(); data = m.Encode() {
		if len(m.Changes)+len(m.Stale)+len(m.Withdrawn)+len(m.Entities)+len(m.Impacts) == 0 {
			m.Why = strings.ToValidUTF8(m.Why[:len(m.Why)/2], "")
			m.Text = strings.ToValidUTF8(m.Text[:len(m.Text)/2], "")
		}
		share := min(0.9, float64(p.limit())/float64(len(data)))
		m.Changes = m.Changes[:int(share*float64(len(m.Changes)))]
		m.Stale = m.Stale[:int(share*float64(len(m.Stale)))]
		m.Withdrawn = m.Withdrawn[:int(share*float64(len(m.Withdrawn)))]
		m.Entities = m.Entities[:int(share*float64(len(m.Entities)))]
		m.Impacts = m.Impacts[:int(share*float64(len(m.Impacts)))]
	}
	return data
}

// wholeMessage is the last that was asked for, since its pieces are asked for one after another.
type wholeMessage struct {
	key  string
	data []byte
}

// Piece returns some bytes of a whole message. Rest is what follows the project in its subject.
func (p *Publisher) Piece(ctx context.Context, source *engine.Project, rest, offset string) ([]byte, error) {
	number, name, _ := strings.Cut(rest, ".")
	name, variant := cutVariant(name)
	seq, errSeq := strconv.ParseUint(number, 10, 64)
	discipline, errName := hex.DecodeString(name)
	from, errFrom := strconv.ParseUint("0"+strings.TrimSpace(offset), 10, 31)
	h, err := source.History(ctx)
	switch {
	case err != nil:
		return nil, err
	case errSeq != nil || errName != nil || seq == 0 || seq > h.Timeline().Len():
		return nil, fault.New(fault.NotFound, "there is no such message: use the subject under its key whole")
	case errFrom != nil:
		return nil, fault.Refuse("the request must be an offset in decimal digits, not %.20q", offset)
	}
	p.mu.Lock()
	whole, key := p.whole, source.Name()+"\n"+rest
	p.mu.Unlock()
	if whole.key != key {
		whole = wholeMessage{key: key}
		err = NewWalker(source).Walk(ctx, h, seq-1, seq, func(step *changes.Step) error {
			m, err := Topic{string(discipline), variant}.message(ctx, h, step, p.newImpactFinder())
			if m != nil {
				whole.data = m.Encode()
			}
			return err
		})
		if err != nil {
			return nil, err
		}
		p.mu.Lock()
		p.whole = whole
		p.mu.Unlock()
	}
	piece := whole.data[min(int(from), len(whole.data)):]
	return piece[:min(len(piece), p.limit())], nil
}
