package feeds

import (
	"cmp"
	"context"
	"strconv"
	"strings"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/projections/changes"
)

// A Topic says which of a project's messages a stream holds. Each discipline has a stream
// of the plain variant. The others are made when first asked for.
type Topic struct {
	Discipline string
	Variant    Variant
}

// A Variant is one of a discipline's feeds. Its text ends that feed's subjects.
type Variant string

// The variants.
const (
	Plain   Variant = ""
	All     Variant = ".all"    // the same, with branches, tags and notes
	Impacts Variant = ".impact" // what hits the discipline's work
)

// TopicFor returns the topic that a follower's fields name.
func TopicFor(discipline string, all, impact bool) (Topic, error) {
	switch {
	case all && impact:
		return Topic{}, fault.New(fault.Usage, "all and impact are two feeds: choose one")
	case all:
		return Topic{discipline, All}, nil
	case impact:
		return Topic{discipline, Impacts}, nil
	}
	return Topic{discipline, Plain}, nil
}

// An ImpactFinder returns what an act has hit of a discipline's work. It is for one goroutine, and one project.
type ImpactFinder func(ctx context.Context, h *engine.History, seq uint64, discipline string) ([]feed.Impact, error)

// Changes returns the message of a topic that is not of impacts, or nil if an act is nothing to it.
func (t Topic) Changes(step *changes.Step) *feed.Message {
	if t.Variant == All {
		return step.All(t.Discipline)
	}
	return step.For(t.Discipline)
}

// message returns nil if an act is nothing to the topic.
func (t Topic) message(ctx context.Context, h *engine.History, step *changes.Step, find ImpactFinder) (*feed.Message, error) {
	if t.Variant != Impacts {
		return t.Changes(step), nil
	}
	impacts, err := find(ctx, h, step.Act.Seq, t.Discipline)
	if len(impacts) == 0 {
		return nil, err
	}
	m := step.Heading()
	m.Impacts = impacts
	return m, nil
}

func (t Topic) stream(project string) string {
	switch t.Variant {
	case All:
		return feed.AllStream(project, t.Discipline)
	case Impacts:
		return feed.ImpactStream(project, t.Discipline)
	default:
		return feed.Stream(project, t.Discipline)
	}
}

func (t Topic) subject(project string) string {
	return feed.Subject(project, t.Discipline) + string(t.Variant)
}

// cutVariant parts the end of a subject into one token and a variant.
func cutVariant(tokens string) (string, Variant) {
	for _, variant := range [...]Variant{All, Impacts} {
		if token, ok := strings.CutSuffix(tokens, string(variant)); ok {
			return token, variant
		}
	}
	return tokens, Plain
}

func (t Topic) metadata() map[string]string {
	return map[string]string{
		disciplineKey: t.Discipline,
		allKey:        strconv.FormatBool(t.Variant == All),
		impactKey:     strconv.FormatBool(t.Variant == Impacts),
		versionKey:    version,
	}
}

func topicOf(info *jetstream.StreamInfo) Topic {
	metadata := info.Config.Metadata
	topic, _ := TopicFor(metadata[disciplineKey], metadata[allKey] == "true", metadata[impactKey] == "true") // the zero Topic is that of no stream
	return topic
}

// compareTopics puts each discipline's plain stream before its others.
func compareTopics(a, b Topic) int {
	return cmp.Or(cmp.Compare(a.Discipline, b.Discipline), cmp.Compare(a.Variant, b.Variant))
}
