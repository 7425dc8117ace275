// Package panels defines the questions that the studio asks, each shaped for one of its panels.
// Their answers are promised to no other program.
package panels

import (
	"github.com/pentimento/pentimento/internal/app/ask"
)

// Kinds lists the panels.
var Kinds = []ask.Kind{
	panel("timeline", ask.Define((*overview).answer), "List the acts of all branches round a state, with the branches and tags"),
	panel("inbox", ask.Define((*inbox).answer), "List the latest acts that changed a discipline's view, and its stale decisions"),
	panel("impacts", ask.Define((*inboxImpacts).answer), "List what the latest acts have hit of a discipline's work, as far as that is still so"),
	panel("outline", ask.Define((*outline).answer), "List the rows of the tree of parts that are open, or that match a search"),
	panel("floor-plan", ask.Define((*floorPlan).answer), "Give one layout of a level, with its scores and all that is needed to edit it"),
	panel("scene", ask.Define((*depict).answer), "Give the meshes and placements that draw a state, or how they differ from those of another"),
	panel("analyses", ask.Define((*listAnalyses).answer), "List the analysed frames, with their extremes and diagrams"),
	panel("profile", ask.Define((*profile).answer), "Give an entity with its reasons, its acts and its stale decisions"),
	panel("decisions", ask.Define((*decisions).answer), "Give an entity's options, and the decisions above and beneath it"),
}

func panel(name string, definition ask.Definition, summary string) ask.Kind {
	return ask.Kind{Name: "studio " + name, Summary: summary, Definition: definition, Panel: true, NoCommand: true}
}
