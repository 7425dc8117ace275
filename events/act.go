package events

import "time"

// An Act is one event of a project's history.
type Act struct {
	Seq  uint64 // 1, 2, 3 across all branches of the project
	Prev Digest // of the stored bytes of act Seq-1; zero in act 1

	// ID is the name its author gave the act so as to retry it safely, or "".
	// Intent is then a digest of what was asked, to tell a retry from a different act.
	ID     string
	Intent Digest

	Kind       string // "create", "commit", ...; replay never looks at it
	Branch     string
	Author     string
	Discipline string
	Date       time.Time // as its author gives it
	Why        string

	Recorded   time.Time // by the engine's clock
	RecordedBy string    // the authenticated author, if there is one

	// Entities lists, once each, the entities that the act is about, chiefest
	// first, and every other entity that one of its facts is about.
	Entities []string
	Facts    []Fact
}
