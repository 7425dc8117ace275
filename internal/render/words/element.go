package words

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/model/change"
	"github.com/pentimento/pentimento/internal/model/roles"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/spaces"
)

// An Element is an entity as people know it, who have never seen its id.
type Element struct {
	design.Label
	Storey   string // its name, or ""
	StoreyID string

	short string
}

// ElementOf describes an entity of a state.
func ElementOf(s aggregates.State, e *aggregates.Entity) Element {
	element := Element{Label: design.LabelOf(e), short: shortName(e)}
	if storey := storeyOf(s, e); storey != nil {
		element.StoreyID = storey.ID()
		element.Storey = storeyName(s, storey)
	}
	return element
}

// Short names the element without its storey: "Door D-104".
func (e Element) Short() string { return e.short }

// String names the element and its storey: "Door D-104, Level 1".
func (e Element) String() string {
	if e.Storey == "" || e.StoreyID == e.ID || slices.Contains(placeholders, strings.ToLower(e.Storey)) {
		return e.short
	}
	return e.short + ", " + e.Storey
}

// storeyOf returns the imported storey or the level of a plan that an entity is, or is in, or nil.
// What fills an opening, and is listed in no storey itself, is in that of the opening.
func storeyOf(s aggregates.State, e *aggregates.Entity) *aggregates.Entity {
	if storey := spaces.StoreyOf(s, e); storey != "" {
		return s.Entity(storey)
	}
	seen := map[string]bool{}
	for queue := []*aggregates.Entity{e}; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		inPlan := at.Element()
		switch {
		case inPlan.Role == aggregates.RoleLevel, roles.Storeys.HasAny(at.Classes()):
			return at
		case inPlan.Level != "" && s.Entity(inPlan.Level).Exists():
			return s.Entity(inPlan.Level)
		}
		filled := slices.DeleteFunc(s.LinksFrom(at, events.AspectRelation), func(link aggregates.Link) bool { return link.Name != "fills" })
		for _, link := range slices.Concat(s.LinksFrom(at, events.AspectWhole), filled) {
			if !seen[link.Target] {
				seen[link.Target] = true
				queue = append(queue, s.Entity(link.Target))
			}
		}
	}
	return nil
}

func storeyName(s aggregates.State, storey *aggregates.Entity) string {
	if !isFromIFC(storey) {
		return cmp.Or(storey.Name(), storey.ID())
	}
	if strings.TrimSpace(storey.Name()) != "" {
		return storey.Name()
	}
	return cmp.Or(longName(storey), fmt.Sprintf("Storey at %.2f m", spaces.Elevation(s, storey)))
}

// Place says where the middle of an element is in plan, in metres: "at x 3.20, y 4.50". It returns "" for one with no place of its own.
func Place(e *aggregates.Entity) string {
	box, ok := BoxOf(e)
	if !ok || roles.Setting.HasAny(e.Classes()) {
		return ""
	}
	middle := box.Min.Add(box.Max).Times(0.5)
	return strings.ReplaceAll(fmt.Sprintf("at x %.2f, y %.2f", middle[0], middle[1]), "-0.00", "0.00")
}

// BoxOf returns the box round an entity's shape, or else the point at which it is placed in the world.
func BoxOf(e *aggregates.Entity) (geometry.Box, bool) {
	if box, ok := e.Box(""); ok {
		return box, true
	}
	body, ok := change.BodyOf(e.Designed)
	return geometry.BoxOf(body.At.Origin), ok && body.Located
}
