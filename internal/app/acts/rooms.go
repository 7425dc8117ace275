package acts

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/formats/document"
	"github.com/pentimento/pentimento/policies/layouts"
	"github.com/pentimento/pentimento/projections/spaces"
)

// trace reads a plan from the polygons of its rooms.
type trace struct {
	File  File    `json:"file" form:"arg,required" about:"file" doc:"JSON or YAML: rooms, each {name, type, polygon}, and doors, each {position, width, kind}"`
	Level string  `json:"level,omitempty" form:"arg" about:"entity" doc:"the level, which is made if need be; by default the file's name for it"`
	Gap   *Length `json:"gap,omitempty" doc:"how far apart rooms may be, and be adjacent; 0.3 m by default"`

	plan tracing
}

type tracing struct {
	Name  string `json:"name"`
	Unit  string `json:"unit"`
	Rooms []struct {
		Name    string  `json:"name" form:"required" doc:"the room's name"`
		Type    string  `json:"type"`
		Polygon []Point `json:"polygon" form:"required" doc:"its corners"`
	} `json:"rooms" form:"required" doc:"a list of {name, type, polygon}"`
	Doors   []tracedOpening `json:"doors"`
	Windows []tracedOpening `json:"windows"`

	// What only tells where the file is from.
	Licence node `json:"licence"`
	Source  node `json:"source"`
}

type tracedOpening struct {
	Position *Point  `json:"position" form:"required" doc:"its middle"`
	Width    *Length `json:"width"`
	Kind     string  `json:"kind"`

	// Its rooms are found from its position.
	From node `json:"from"`
	To   node `json:"to"`
}

const (
	usualGap = 0.3
	maxRooms = 2000
)

func (a *trace) prepare(_ *Reader, _ *engine.Request) error {
	in := &form.Input{File: a.File.path}
	err := document.Read(in.File, a.File.data, func(n *document.Node) error { return in.Fill("a plan", n, &a.plan) })
	switch file := (fault.Place{File: in.File}); {
	case err != nil:
		return err
	case len(a.plan.Rooms) == 0 || len(a.plan.Rooms) > maxRooms:
		return file.Refuse("a plan has from 1 to %d rooms: give a file for each level", maxRooms)
	case a.plan.Unit != "" && a.plan.Unit != "m":
		return file.Refuse("a plan's bare numbers are metres, not %q: convert them, or write each with its unit", a.plan.Unit)
	}
	return nil
}

// Other words for classes of room, and for kinds of opening.
var (
	roomClasses  = map[string][]string{"room": {"bedroom"}, "living-dining": {"living-room"}, "bathroom": {"bathroom", "washroom"}, "storeroom": {"store-room"}}
	openingKinds = map[string]string{"": spaces.Door, "entrance": spaces.Door, "open": spaces.Passage}
)

func hyphenated(word string) string {
	return strings.ToLower(strings.NewReplacer("_", "-", " ", "-").Replace(word))
}

func (a *trace) Decide(ctx context.Context, d *engine.Decision) error {
	id := cmp.Or(a.Level, a.plan.Name, "level")
	if err := (&level{newEntity: newEntity{Entity: id}, Gap: new(Length(a.Gap.or(usualGap)))}).Decide(ctx, d); err != nil {
		return err
	}
	dr, err := layouts.Open(d.Draft, id, "")
	if err != nil {
		return err
	}
	var rooms []layouts.Room
	for _, given := range a.plan.Rooms {
		room := layouts.Room{Name: given.Name, Classes: roomClasses[hyphenated(given.Type)]}
		if room.Classes == nil && given.Type != "" {
			room.Classes = []string{hyphenated(given.Type)}
		}
		for _, corner := range given.Polygon {
			room.Corners = append(room.Corners, corner.Flat())
		}
		rooms = append(rooms, room)
	}
	err = dr.Trace(rooms)
	for i, o := range slices.Concat(a.plan.Doors, a.plan.Windows) {
		kind := cmp.Or(openingKinds[hyphenated(o.Kind)], hyphenated(o.Kind))
		if i >= len(a.plan.Doors) {
			kind = spaces.Window
		}
		if err == nil {
			err = dr.Open(layouts.Opening{ID: fmt.Sprintf("%s.opening-%d", id, i+1), Kind: kind, At: o.Position.vec(), Width: o.Width.or(0)})
		}
	}
	return fault.Place{File: a.File.path}.Wrap(err)
}
