package pentimento

import (
	"context"
	"time"

	"github.com/pentimento/pentimento/events/feed"
)

// A Unit is values by component and attribute.
type Unit map[string]map[string]feed.Value

// An Entity is one as it is now. [Client.Ask] gives more of it, and earlier states.
type Entity struct {
	ID         string              `json:"id"`
	Name       string              `json:"name"`
	Classes    []string            `json:"classes"`
	PartOf     []string            `json:"part_of"`
	Parts      []string            `json:"parts"`
	Relations  map[string][]string `json:"relations"`
	Function   Unit                `json:"function"`
	Design     Unit                `json:"design"`
	Evaluation map[string]Unit     `json:"evaluation"` // by condition
}

// Show returns an entity, by its id or unique name.
func (c *Client) Show(ctx context.Context, entity string) (Entity, error) {
	var shown Entity
	err := c.Ask(ctx, "show", Query{"entity": entity}, &shown)
	return shown, err
}

// A Model is a source that has been imported, with its issues.
type Model struct {
	Source     string  `json:"source"`
	Discipline string  `json:"discipline"`
	Issues     []Issue `json:"issues"` // oldest first
}

// An Issue is one import of a model. A text that was not given is "".
type Issue struct {
	Seq      uint64    `json:"seq"`
	Revision string    `json:"revision"`
	Status   string    `json:"status"`
	Date     time.Time `json:"date"`
	Author   string    `json:"author"`
	File     string    `json:"file"`
	Why      string    `json:"why"`
}

// Models returns the register of issues.
func (c *Client) Models(ctx context.Context) ([]Model, error) {
	var models []Model
	err := c.Ask(ctx, "models", nil, &models)
	return models, err
}

// A Story tells how an entity, or one of its values, came to be.
type Story struct {
	Value feed.Value // nil for a whole entity
	Cause Step       // the act that best explains it
	Acts  []Step     // all that made it so, newest first
}

// A Step is an act in a story.
type Step struct {
	Seq        uint64    `json:"seq"`
	Act        string    `json:"act"`
	Author     string    `json:"author"`
	Discipline string    `json:"discipline"`
	Date       time.Time `json:"date"`
	Why        string    `json:"why"`
}

// Why tells the story of the value at a path, such as design.plate.depth, or with "" that of the whole entity.
func (c *Client) Why(ctx context.Context, entity, path string) (Story, error) {
	var answer struct {
		Value feed.Value
		Acts  []Step
		Short struct{ Act uint64 }
	}
	err := c.Ask(ctx, "why", Query{"entity": entity, "path": path}, &answer)
	story := Story{Value: answer.Value, Acts: answer.Acts}
	for _, step := range answer.Acts {
		if step.Seq == answer.Short.Act {
			story.Cause = step
		}
	}
	return story, err
}
