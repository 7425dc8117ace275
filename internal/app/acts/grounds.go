package acts

import (
	"regexp"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/engine"
	builtin "github.com/pentimento/pentimento/internal/model/components"
)

type resting struct {
	RestsOn []string `json:"rests_on,omitempty" doc:"the values that it rests on, each PATH, ENTITY:PATH or ENTITY"`
}

var entityAndPath = regexp.MustCompile(`^(?:(.+?)[: ]\s*)??((?:function|design|evaluation)(?:\..+)?)$`)

// readings returns nil if none were named.
func (r *resting) readings(d *engine.Decision, id string, a events.Alternative) (readings []aggregates.Reading, err error) {
	for _, named := range r.RestsOn {
		address, paths := named, []string{events.Function.String(), events.Design.String()}
		if match := entityAndPath.FindStringSubmatch(named); match != nil {
			address, paths = match[1], match[2:]
		}
		reading := aggregates.Reading{Entity: id, As: a}
		if address != "" {
			e, err := d.Find(address)
			if err != nil {
				return nil, err
			}
			if e.ID() != id {
				reading = aggregates.Reading{Entity: e.ID()}
			}
		}
		for _, path := range paths {
			reading.Path = aggregates.PathOf(strings.Split(path, ".")...)
			if readings = append(readings, reading); len(paths) == 1 && d.Read(reading).IsNull() {
				d.Warnf("%s has no %s yet: this goes stale when it gets one", reading.Entity, path)
			}
		}
		if len(paths) > 1 {
			readings = append(readings, besideDesign(d.State, reading.Entity)...)
		}
	}
	return readings, nil
}

// besideDesign returns the readings of what belongs to an entity's design, and is in none of its components: its classes and its openings.
func besideDesign(s aggregates.State, id string) []aggregates.Reading {
	read := func(id string, parts ...string) aggregates.Reading {
		return aggregates.Reading{Entity: id, Path: aggregates.PathOf(parts...)}
	}
	e := s.Entity(id)
	readings := []aggregates.Reading{read(e.ID(), aggregates.PathClasses)}
	if len(e.Sources()) > 0 {
		readings = append(readings, read(e.ID(), aggregates.PathRelatedBy, "voids"))
	}
	for _, opening := range s.Voids(e.ID()) {
		readings = append(readings, read(opening.ID(), "design", builtin.Shape), read(opening.ID(), "design", builtin.Placement))
	}
	if e.Element().Role != aggregates.RoleWall {
		return readings
	}
	readings = append(readings, read(e.ID(), aggregates.PathParts))
	for _, link := range s.LinksTo(e.ID(), events.AspectWhole) {
		if link.From.Element().Role == aggregates.RoleOpening {
			readings = append(readings, read(link.From.ID(), "design", builtin.Shape, aggregates.ShapeCells))
		}
	}
	return readings
}
