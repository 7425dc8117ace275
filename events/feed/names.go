package feed

import (
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/safename"
)

// StreamPrefix begins the name of every feed's stream.
const StreamPrefix = "PENTIMENTO_FEED_"

// StreamsOf returns what begins the names of a project's feeds, and of no other project's.
func StreamsOf(project string) string { return StreamPrefix + safename.Encode(project) + "__" }

// Stream returns the name of a feed's stream.
func Stream(project, discipline string) string { return StreamsOf(project) + token(discipline) }

// AllStream returns the name of the stream that has a feed's messages and also its branches, tags and notes. An engine makes it when it is first asked for.
func AllStream(project, discipline string) string { return Stream(project, discipline) + "__all" }

// ImpactStream returns the name of the stream that has the impacts on a discipline's work. An engine makes it when it is first asked for.
func ImpactStream(project, discipline string) string { return Stream(project, discipline) + "__impact" }

// Subject returns the one subject of a feed's stream.
func Subject(project, discipline string) string {
	return "pentimento.feed." + safename.Encode(project) + "." + token(discipline)
}

// ActsSubject returns the subject on which a project takes acts.
func ActsSubject(project string) string { return "pentimento.acts." + safename.Encode(project) }

// token keeps a long discipline within the length of a stream's name.
func token(discipline string) string {
	const most = 40
	if name := safename.Encode(discipline); len(name) <= most {
		return name
	}
	return "_x" + events.Sum([]byte(discipline)).String()[:32]
}
