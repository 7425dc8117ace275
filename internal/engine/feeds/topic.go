package feeds

import (
	"cmp"
	"strconv"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/projections/changes"
)

// A Topic says which of a project's messages a stream holds. Each discipline has a stream
// without All. The one with it is made when first asked for, since it holds the same changes again.
type Topic struct {
	Discipline string
	All        bool // with branches, tags and notes
}

// allToken ends the subjects of a topic with All.
const allToken = ".all"

// Message returns nil if an act is nothing to the topic.
func (t Topic) Message(step *changes.Step) *feed.Message {
	if t.All {
		return step.All(t.Discipline)
	}
	return step.For(t.Discipline)
}

func (t Topic) stream(project string) string {
	if t.All {
		return feed.AllStream(project, t.Discipline)
	}
	return feed.Stream(project, t.Discipline)
}

func (t Topic) subject(project string) string { return t.qualify(feed.Subject(project, t.Discipline)) }

// qualify makes a subject of the discipline one of the topic.
func (t Topic) qualify(subject string) string {
	if t.All {
		return subject + allToken
	}
	return subject
}

func (t Topic) metadata() map[string]string {
	return map[string]string{disciplineKey: t.Discipline, allKey: strconv.FormatBool(t.All), versionKey: version}
}

func topicOf(info *jetstream.StreamInfo) Topic {
	return Topic{info.Config.Metadata[disciplineKey], info.Config.Metadata[allKey] == "true"}
}

// compareTopics puts each discipline's stream before the one with All.
func compareTopics(a, b Topic) int {
	return cmp.Or(cmp.Compare(a.Discipline, b.Discipline), cmp.Compare(a.qualify(""), b.qualify("")))
}
