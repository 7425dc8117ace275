package imports

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/roles"
)

// maxMarkers is how many markers two models may share, and still have nothing in common.
const maxMarkers = 8

// A comparison finds what a file shares with the sources of a state.
type comparison struct {
	state     aggregates.State
	elements  []*model.Entity // of the file
	hasShapes bool
	isSetting map[string]bool // by class
}

// A share is what a file has in common with a source's last.
type share struct {
	source string
	size   int                                  // the source's elements
	held   map[*model.Entity]*aggregates.Entity // the file's elements that the source has too
}

func compare(s aggregates.State, m *model.Model) *comparison {
	c := &comparison{state: s, isSetting: map[string]bool{}}
	for i := range m.Entities {
		if product := &m.Entities[i]; c.isElement(product.Classes) {
			c.elements = append(c.elements, product)
			c.hasShapes = c.hasShapes || outlineOfProduct(product).boxed
		}
	}
	return c
}

// isElement reports whether an entity of some classes counts. The setting does not, since the models of one building are meant to share it.
func (c *comparison) isElement(classes []string) bool {
	return !slices.ContainsFunc(classes, func(class string) bool {
		isSetting, ok := c.isSetting[class]
		if !ok {
			isSetting = roles.Setting.HasAny(c.state.Lineage(class))
			c.isSetting[class] = isSetting
		}
		return isSetting
	})
}

func (c *comparison) with(source string) *share {
	found := &share{source: source, held: map[*model.Entity]*aggregates.Entity{}}
	keptApart := map[string]*aggregates.Entity{} // after a collision, by GlobalId
	for _, id := range c.state.SuppliedIDs(source) {
		e := c.state.Entity(id)
		if c.isElement(e.Classes()) {
			found.size++
		}
		if globalID, _, ok := strings.Cut(id, "@"); ok {
			keptApart[globalID] = e
		}
	}
	for _, product := range c.elements {
		if e := cmp.Or(heldAs(c.state, source, product.ID), keptApart[product.ID]); e != nil {
			found.held[product] = e
		}
	}
	return found
}

// alikeIn counts the file's elements that are like one of a source's whatever their ids, and the elements of that source.
func (c *comparison) alikeIn(source string) (alike, size int) {
	type look struct{ class, name, shape string }
	unpaired := map[look]int{}
	for _, id := range c.state.SuppliedIDs(source) {
		if e := c.state.Entity(id); c.isElement(e.Classes()) {
			o := outlineIn(c.state, e, source)
			unpaired[look{o.class, o.name, c.state.Layer(source).Designed(id, components.Shape, "digest").Text()}]++
			size++
		}
	}
	for _, product := range c.elements {
		key := look{product.Classes[0], product.Name, product.Components[components.Shape]["digest"].Text()}
		if key.shape != "" && unpaired[key] > 0 {
			unpaired[key]--
			alike++
		}
	}
	return alike, size
}

// heldAs returns the entity that a source's last file held under an id or an alias, or nil.
func heldAs(s aggregates.State, source, id string) *aggregates.Entity {
	e := s.KnownTo(source, id)
	if !slices.Contains(e.InFiles(), source) {
		return nil
	}
	return e
}

// isMarker reports whether an element is of a sort that the models of one building pass round:
// a proxy, such as the mark of the origin, or one that has no shape and stands for what another discipline draws.
func (c *comparison) isMarker(o outline) bool {
	lineage := c.state.Lineage(o.class)
	return slices.Contains(lineage, "IfcBuildingElementProxy") || c.hasShapes && !o.boxed && slices.Contains(lineage, "IfcElement")
}

// isSlight reports whether a share is no more than separate models have, leaving aside what another share holds, which may be nil.
// That is a few markers, and GlobalIds that the two have given to plainly different things.
func (c *comparison) isSlight(sh, beside *share) bool {
	markers := 0
	for product, e := range sh.held {
		switch {
		case beside != nil && beside.held[product] != nil:
		case c.isMarkerOnEitherSide(product, e, sh.source):
			markers++
		case outlineOfProduct(product).differenceFrom(c.state, e, []string{sh.source}) == "":
			return false
		}
	}
	return markers <= maxMarkers
}

func (c *comparison) isMarkerOnEitherSide(product *model.Entity, e *aggregates.Entity, source string) bool {
	return c.isMarker(outlineOfProduct(product)) || c.isMarker(outlineIn(c.state, e, source))
}

// holdsMany reports whether a source has more of the file's elements than could all be markers. It stops as soon as it knows.
func (c *comparison) holdsMany(source string) bool {
	n := 0
	for _, product := range c.elements {
		if heldAs(c.state, source, product.ID) != nil {
			n++
		}
		if n > maxMarkers {
			return true
		}
	}
	return false
}

// isMost reports whether a share is half of both files or, as where a model has grown, nine tenths of the source's.
func (c *comparison) isMost(sh *share) bool {
	n := len(sh.held)
	return n > 0 && (2*n >= len(c.elements) && 2*n >= sh.size || 10*n >= 9*sh.size)
}

// isRevision reports whether a share makes the file a revision of its source. Markers alone do so only if the file brings nothing but more markers.
func (c *comparison) isRevision(sh *share) bool {
	isOwn := func(product *model.Entity) bool {
		return sh.held[product] == nil && !c.isMarker(outlineOfProduct(product))
	}
	return c.isMost(sh) && (!c.isSlight(sh, nil) || !slices.ContainsFunc(c.elements, isOwn))
}

func outlineOfProduct(product *model.Entity) outline {
	return outlineOf(product.Name, product.Classes[0], func(name string) events.Value { return product.Components[components.Shape][name] })
}
