package ifc

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/rigid"
)

// A conversion leads from a file's coordinates to a map's, in the numbers that the file gives.
type conversion struct {
	offset  vector  // in the map's unit
	unit    float64 // metres in one of that, or 0 if the file does not say
	east    vector  // where the x axis points on the map
	scale   float64 // from the file's unit to the map's
	details bag     // all else, with the name of the map's system
}

// georeference says where a project's coordinates lie on the earth.
func (r *reader) georeference(d *draft) {
	var b bag
	world := identity
	for context := range d.refs("RepresentationContexts") {
		if north := direction(context.ref("TrueNorth"), yAxis); north.roundDirection() != yAxis {
			b.add("true_north", north.directionValue())
		}
		if at := r.shapes.frame(context.ref("WorldCoordinateSystem")); at.rounded() != identity {
			b.addAll("world_", at.describe())
			if context.number("CoordinateSpaceDimension", 3) == 3 && (world == identity || at.digest() < world.digest()) {
				world = at
			}
		}
	}
	if c := cmp.Or(r.conversionOfOperations(), r.conversionOfSets(d)); c != nil {
		offset, scale := c.inMetres(r.shapes.scale)
		b.pour(&c.details)
		b.add("eastings", metres(offset[0]))
		b.add("northings", metres(offset[1]))
		b.add("orthogonal_height", metres(offset[2]))
		b.add("x_axis_abscissa", events.Number(roundTo(c.east[0], 1e9)))
		b.add("x_axis_ordinate", events.Number(roundTo(c.east[1], 1e9)))
		b.add("scale", events.Number(roundDigits(scale, plainDigits)))
		if d.item == r.project {
			onMap := rigid.Apply(newFrame(offset, c.east, zAxis).placement(), rigid.Inverse(world.placement()))
			r.onMap = &model.Map{System: c.details.settle()["target_crs.name"].Text(), Placement: onMap, Scale: scale}
		}
	}
	d.describe(components.Map, b.description())
}

// inMetres returns the offset in metres, and the scale that is left once units are converted: that of the projection.
// Files often leave out the map's unit, or the part of the scale that converts to it.
func (c *conversion) inMetres(fileUnit float64) (offset vector, scale float64) {
	isNearOne := func(x float64) bool { return math.Abs(x-1) < 0.05 }
	unit := c.unit
	if unit == 0 {
		unit = fileUnit
		if !isNearOne(c.scale) && isNearOne(c.scale/fileUnit) {
			unit = 1
		}
	}
	scale = c.scale * unit / fileUnit
	if isNearOne(c.scale) && !isNearOne(scale) {
		scale = c.scale
	}
	return c.offset.times(unit), scale
}

// conversionOfOperations reads an IfcMapConversion or an IfcRigidOperation. Of several it takes that of the model, and not of its plans.
func (r *reader) conversionOfOperations() *conversion {
	operations := slices.Collect(r.all("IfcCoordinateOperation"))
	if len(operations) == 0 {
		return nil
	}
	content := func(it item) digest { return r.rest(it, "SourceCRS") }
	dimension := func(it item) float64 { return it.ref("SourceCRS").number("CoordinateSpaceDimension", 0) }
	it := slices.MaxFunc(operations, func(a, b item) int {
		return cmp.Or(cmp.Compare(dimension(a), dimension(b)), cmp.Compare(content(a), content(b)))
	})
	c := &conversion{
		offset: vector{
			it.number("Eastings", it.number("FirstCoordinate", 0)),
			it.number("Northings", it.number("SecondCoordinate", 0)),
			it.number("OrthogonalHeight", it.number("Height", 0)),
		},
		east:  vector{it.number("XAxisAbscissa", 0), it.number("XAxisOrdinate", 0)}.unit(xAxis),
		scale: cmp.Or(it.number("Scale", 0), 1),
	}
	if u, ok := r.units.parse(it.ref("TargetCRS").ref("MapUnit"), 0); ok && u.dimension == length {
		c.unit = u.factor
	}
	r.describe(it, "", 0, &c.details, "SourceCRS", "Eastings", "Northings", "OrthogonalHeight", "FirstCoordinate", "SecondCoordinate", "Height",
		"XAxisAbscissa", "XAxisOrdinate", "Scale")
	for _, other := range operations {
		if content(other) != content(it) {
			c.details.addUnread("", content(other))
		}
	}
	if it.get("FirstCoordinate").Type() == "IFCPLANEANGLEMEASURE" { // a latitude and a longitude are no map
		c.details.addUnread("", content(it))
		c.offset = vector{}
	}
	return c
}

// mapUnits are the metres in the units that an ePSet_ProjectedCRS may name.
var mapUnits = map[string]float64{"m": 1, "metre": 1, "meter": 1, "mm": 0.001, "millimetre": 0.001, "millimeter": 0.001, "ft": 0.3048, "foot": 0.3048} //nolint:misspell // as files spell it

// conversionOfSets reads the property sets that stand for a map conversion in IFC2X3. They are the project's, or else a site's.
func (r *reader) conversionOfSets(project *draft) *conversion {
	holders := slices.SortedFunc(r.all("IfcSite"), func(a, b item) int { return strings.Compare(a.text("GlobalId"), b.text("GlobalId")) })
	holders = slices.Insert(holders, 0, project.item)
	properties := func(name string) map[string]item {
		for _, set := range r.given(setAspect, holders...) {
			if strings.EqualFold(set.text("Name"), name) {
				byName := map[string]item{}
				for p := range set.refs("HasProperties") {
					byName[strings.ToLower(p.text("Name"))] = p
				}
				return byName
			}
		}
		return nil
	}
	given, system := properties("ePSet_MapConversion"), properties("ePSet_ProjectedCRS")
	if given == nil {
		return nil
	}
	number := func(name string) float64 { return given[name].number("NominalValue", 0) }
	c := &conversion{
		offset: vector{number("eastings"), number("northings"), number("orthogonalheight")},
		unit:   mapUnits[strings.TrimSuffix(strings.ToLower(system["mapunit"].text("NominalValue")), "s")],
		east:   vector{number("xaxisabscissa"), number("xaxisordinate")}.unit(xAxis),
		scale:  cmp.Or(number("scale"), 1),
	}
	if u, ok := r.units.parse(given["eastings"].ref("Unit"), 0); ok && u.dimension == length {
		c.unit = u.factor
	}
	for name, key := range map[string]string{
		"name": "name", "description": "description", "geodeticdatum": "geodetic_datum",
		"verticaldatum": "vertical_datum", "mapprojection": "map_projection", "mapzone": "map_zone",
	} {
		if text := system[name].text("NominalValue"); text != "" {
			c.details.add("target_crs."+key, events.Text(text))
		}
	}
	if name := given["targetcrs"].text("NominalValue"); name != "" && !c.details.has("target_crs.name") {
		c.details.add("target_crs.name", events.Text(name))
	}
	return c
}
