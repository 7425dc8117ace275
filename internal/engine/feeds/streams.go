package feeds

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/leader"
	"github.com/pentimento/pentimento/internal/base/replicas"
	"github.com/pentimento/pentimento/internal/engine"
)

// A cursor is how far one feed has come.
type cursor struct {
	topic    Topic
	config   jetstream.StreamConfig
	through  uint64 // the last act looked at
	told     uint64 // the last act that the stream knows of, by a message or by its bookmark
	messages uint64 // the stream's last sequence
}

const (
	actHeader     = "Pentimento-Act" // of a message: its act's stamp
	disciplineKey = "pentimento.discipline"
	allKey        = "pentimento.all"
	impactKey     = "pentimento.impact"
	versionKey    = "pentimento.version"
	bookmarkKey   = "pentimento.bookmark" // a count of messages, and the stamp of an act up to which there were no more

	// version is raised when a release puts more into feeds than the one before. Streams of the first release have none.
	version = "2"

	// bookmarkGap is how many acts a quiet feed may have to look at again after a restart.
	bookmarkGap = 2000
)

func isOutdated(config *jetstream.StreamConfig) bool { return config.Metadata[versionKey] != version }

// stampOf ties a place in a feed to the very act, since a log that was restored may give its numbers out again.
func stampOf(h *engine.History, seq uint64) string {
	return fmt.Sprintf("%d %x", seq, h.Fingerprint(seq))
}

// actOf returns the act of a stamp, and whether a history has that act or has yet to reach it.
func actOf(h *engine.History, stamp string) (seq uint64, ok bool) {
	_, err := fmt.Sscanf(stamp, "%d", &seq)
	return seq, err == nil && seq > 0 && (seq > h.Timeline().Len() || stamp == stampOf(h, seq))
}

func (p *Publisher) cursors(ctx context.Context, pr *project, h *engine.History) (map[Topic]*cursor, error) {
	infos, err := p.streamsOf(ctx, pr)
	cursors := map[Topic]*cursor{}
	for _, info := range infos {
		if topic := topicOf(info); err == nil {
			cursors[topic], err = p.create(ctx, h, topic, 0)
		}
	}
	if err != nil {
		return nil, err
	}
	return cursors, nil
}

// openStream returns a topic's stream, and makes it if need be.
func (p *Publisher) openStream(ctx context.Context, project string, topic Topic) (jetstream.Stream, error) {
	config := jetstream.StreamConfig{
		Name: topic.stream(project), Subjects: []string{topic.subject(project)},
		Storage: jetstream.FileStorage, Replicas: p.replicas, DenyDelete: true, DenyPurge: true,
		Metadata: topic.metadata(),
	}
	if p.replicas == 1 {
		config.PersistMode = jetstream.AsyncPersistMode // what a crash loses is made again
		// A server of a cluster that is killed cuts its copy back, and NATS 2.15 can leave a compressed one unreadable.
		config.Compression = jetstream.S2Compression
	}
	stream, err := leader.EnsureStream(ctx, p.js, config)
	if err != nil {
		return nil, fmt.Errorf("opening stream %s: %w", config.Name, err)
	}
	return stream, nil
}

// create returns the cursor of a feed, making its stream if need be. It has looked at least at the acts up to through.
func (p *Publisher) create(ctx context.Context, h *engine.History, topic Topic, through uint64) (*cursor, error) {
	c, sound, err := p.examine(ctx, h, topic)
	if err == nil && !sound && c.config.Replicas > 1 {
		c, sound, err = p.examineAgain(ctx, h, topic, c.config.Name)
	}
	if err != nil {
		return nil, err
	}
	if sound {
		c.topic = topic
		c.through = max(c.told, through)
		return c, nil
	}
	p.warn(fmt.Sprintf("stream %s does not agree with the log, and is made again", c.config.Name))
	if err := p.js.DeleteStream(ctx, c.config.Name); err != nil {
		return nil, err
	}
	return p.create(ctx, h, topic, through)
}

func (p *Publisher) examine(ctx context.Context, h *engine.History, topic Topic) (c *cursor, sound bool, err error) {
	stream, err := p.openStream(ctx, h.Project().Name(), topic)
	if err != nil {
		return nil, false, err
	}
	c, sound, err = resume(ctx, h, stream)
	if sound {
		sound, err = p.readable(ctx, stream)
	}
	return c, sound, err
}

// examineAgain keeps one server's word from deleting a feed and its consumers. That server may have a bad copy, or have just been deposed.
func (p *Publisher) examineAgain(ctx context.Context, h *engine.History, topic Topic, stream string) (c *cursor, sound bool, err error) {
	bad, err := replicas.DeposeIfBad(ctx, p.js, stream)
	if err != nil {
		return nil, false, err
	}
	if bad != "" {
		p.warn(fmt.Sprintf("server %s has a bad copy of stream %s, and leads it no longer: see replay verify", bad, stream))
	}
	select {
	case <-time.After(leader.Lease):
		return p.examine(ctx, h, topic)
	case <-ctx.Done():
		return nil, false, ctx.Err()
	}
}

// resume finds where a stream ends, and whether that is a place in the log.
func resume(ctx context.Context, h *engine.History, stream jetstream.Stream) (c *cursor, sound bool, err error) {
	info := stream.CachedInfo()
	c = &cursor{config: info.Config, messages: info.State.LastSeq}
	if info.State.Msgs != c.messages {
		return c, false, nil
	}
	if c.messages > 0 {
		last, err := stream.GetMsg(ctx, c.messages)
		if err != nil {
			if errors.Is(err, jetstream.ErrMsgNotFound) {
				err = nil
			}
			return c, false, err
		}
		if c.told, sound = actOf(h, last.Header.Get(actHeader)); !sound {
			return c, false, nil
		}
	}
	if c.told > h.Timeline().Len() { // another engine has seen more of the log, unless the log has been put back
		latest, err := h.Project().History(ctx)
		if err != nil || c.told > latest.Timeline().Len() && latest.Damage() == nil {
			return c, false, err
		}
	}
	count, stamp, _ := strings.Cut(info.Config.Metadata[bookmarkKey], " ")
	if seq, ok := actOf(h, stamp); ok && seq <= h.Timeline().Len() && count == fmt.Sprint(c.messages) {
		c.told = max(c.told, seq)
	}
	return c, true, nil
}

func (p *Publisher) bookmark(ctx context.Context, c *cursor, h *engine.History) error {
	if c.through < c.told+bookmarkGap {
		return nil
	}
	c.config.Metadata = maps.Clone(c.config.Metadata)
	c.config.Metadata[bookmarkKey], c.told = fmt.Sprintf("%d %s", c.messages, stampOf(h, c.through)), c.through
	_, err := p.js.UpdateStream(ctx, c.config)
	return err
}
