// Package demo holds the scripts of a small invented building, and two tours of its history.
package demo

import (
	"embed"
	"strings"
)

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

// A Stop is one question on a tour.
type Stop struct {
	Story   string // "" to go on from the last
	Command string // the arguments of replay, as typed in a shell; none holds a space
}

// Args returns the arguments of its command, without their quotes.
func (s Stop) Args() []string { return strings.Fields(strings.ReplaceAll(s.Command, "'", "")) }

// Highlights is the tour that fits on one screen.
var Highlights = []Stop{
	{"The frame of an office was a choice. No option is thrown away.", "alternatives office.structure --at options -p office"},
	{"Who chose, and why?", "log office.structure --act commit -p office"},
	{"The client changes the brief. What has lost its grounds?", "stale --at archive -p office"},
	{"Another project needs a floor. Every past design is a case.", "cases ward --at 3 --from office --limit 1 -p clinic"},
	{"Every act holds the hash of the one before.", "verify -p office"},
}

// Tour walks through all of the building's history.
var Tour = []Stop{
	{"One building entity and a brief on a grid, worked out down to beams and wall layers.", "state -p office"},
	{"The frame was a choice. No option is thrown away.", "alternatives office.structure --at options -p office"},
	{"Two were analysed as space frames, straight from their shapes. The deflection decided it.", "why office.structure --all --at concept -p office"},
	{"The client changes the brief. What has lost its grounds?", "stale --at archive -p office"},
	{"The engineer revisits it.", "log office.structure.floor-1.girder-1 -p office"},
	{"A grid line moves, and takes along all that rests on it.", "stale --at narrowed -p office"},
	{"Each discipline cuts the building its own way. Which girders carry the archive?", `query 'supporting("Archive","girder")' -p office`},
	{"Work goes on in branches, which merge by meaning.", "branches --last 8 -p office"},
	{"Another project needs a floor. Every past design is a case.", "cases ward --at 3 --from office --limit 3 -p clinic"},
	{"It reuses that floor, worked out again for its own span.", "log ward -p clinic"},
	{"", "show ward design -p clinic"},
	{"Every act holds the hash of the one before.", "verify -p office"},
}
