package api

import (
	"cmp"
	"path"
	"reflect"

	"github.com/danielgtaylor/huma/v2"
)

const schemaPrefix = "#/components/schemas/"

// Generated clients take the names of schemas for their types, so they tell nothing of our packages.
// These are the types whose own names would clash, or say too little.
var schemaNames = map[string]string{
	"feed.Cause": "FeedCause", "feed.Impact": "FeedImpact",
	"acts.Deed": "ConflictAct", "backup.Project": "RestoredProject", "cases.Factor": "CaseFactor",
	"design.Detail": "EntityDetail", "diff.Host": "HostChange",
	"feed.Change": "FeedChange", "feed.Message": "FeedMessage", "feed.Shift": "FeedShift", "feed.Stale": "FeedStale", "feed.Whole": "FeedWhole",
	"panels.Deed": "ActGist", "panels.Mark": "TimelineAct",
	"questions.Culprit": "BisectResult", "questions.Learnt": "Definition",
	"questions.Placed": "PlacedEntity", "questions.Recalled": "Case", "questions.Room": "Space", "questions.Rooms": "Spaces",
	"questions.Shown": "ShownEntity", "questions.Story": "Why",
	"rationale.Read": "FormulaInput", "rationale.Since": "LaterValue", "rationale.Step": "StoryAct",
	"stale.Change": "StaleChange", "stale.Entry": "Stale", "timeline.Summary": "LogEntry",
}

func schemaName(t reflect.Type, hint string) string {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	name := huma.DefaultSchemaNamer(t, hint)
	return cmp.Or(schemaNames[path.Base(t.PkgPath())+"."+name], name)
}

// An empty list is always [], so only one that is tagged nullable may be null.
func init() { huma.DefaultArrayNullable = false }
