// Package demo holds the scripts of a small invented building, and a tour of its history.
package demo

import "embed"

//go:embed *.yaml
var files embed.FS

// A Script is a file of acts. Each has an id, so applying it again records nothing.
type Script struct {
	Name string
	Text []byte
}

// Scripts returns the scripts, in the order in which to apply them.
func Scripts() (scripts []Script) {
	entries, _ := files.ReadDir(".") // what is embedded can always be read
	for _, entry := range entries {
		text, _ := files.ReadFile(entry.Name())
		scripts = append(scripts, Script{entry.Name(), text})
	}
	return scripts
}

// A Stop is one question on the tour.
type Stop struct {
	Story   string
	Command string // the arguments of replay
}

// Tour walks through the building's history.
var Tour = []Stop{
	{"A two-storey office, as it stands.", "state -p office"},
	{"Its first floor is timber. That was not the first choice.", "log floor -p office --act commit,reject,backtrack,require"},
	{"No option is thrown away.", "alternatives floor -p office"},
	{"What did the change of mind do to the design?", "diff concept main -p office"},
	{"Years later, someone asks why the joists are so deep.", "why joists design.section.depth -p office"},
	{"Every act holds the hash of the one before.", "verify -p office"},
}
