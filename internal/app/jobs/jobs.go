// Package jobs names what people come to do. Help lists each command under its job.
package jobs

// A Job is a heading in help.
type Job string

// The jobs.
const (
	Everyday   Job = "Everyday"
	Describing Job = "Describing the design"
	Deciding   Job = "Options, decisions and knowledge"
	Checking   Job = "Checking and auditing"
	Searching  Job = "Searching"
	Branching  Job = "Branches, tags and going back"
	Shapes     Job = "Shapes and grids"
	Plans      Job = "Floor plans"
	Feeds      Job = "Feeds for other tools"
	Running    Job = "Running a store"
)

// All lists the jobs in the order in which help shows them.
var All = []Job{Everyday, Describing, Deciding, Checking, Searching, Branching, Shapes, Plans, Feeds, Running}
