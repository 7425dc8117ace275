package ifc4

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model/ifcschema"
)

// A node is an object of the file.
type node struct {
	entity   *aggregates.Entity // nil for one that is made because IFC needs it
	guid     string
	name     string
	class    *ifcschema.Class
	imported bool
	setting  bool // it is there only to hold what was asked for

	wholes    []*node
	host      *node // that it voids or projects from
	fills     *node // an opening made for it
	whole     *node // that aggregates or nests it
	container *node
	storeyed  bool  // it has a storey directly beneath it
	made      *node // the spatial node that was made beneath it

	ref, placement string // once it is written
	world          meshes.Placement
	relations      bag // what it already had in our set of relations, from an earlier export
}

func (n *node) is(class string) bool { return n != nil && n.class.Is(class) }

// isSolid reports whether it is an element, and not a void in one. Only such may have an opening or fill one.
func (n *node) isSolid() bool { return n.is("IfcElement") && !n.is(subtraction) }

func (n *node) become(class string) { n.class = ifcschema.IFC4.Find(class) }

// A tree arranges entities, which may have many wholes or none, as IFC wants them.
type tree struct {
	*Model
	nodes   []*node
	byID    map[string]*node
	project *node
	firstOf map[string]*node // of each spatial class
	above   map[*node]*node
}

// spatial are the levels of the spatial tree, from the top.
var spatial = []string{"IfcProject", "IfcSite", "IfcBuilding", "IfcBuildingStorey"}

func newTree(m *Model) *tree {
	t := &tree{Model: m, byID: map[string]*node{}, firstOf: map[string]*node{}, above: map[*node]*node{}}
	t.gather()
	t.demoteLooseConnections()
	t.demoteLaterProjects()
	for _, n := range t.nodes {
		t.findHost(n)
		for _, class := range spatial {
			if n.is(class) && t.firstOf[class] == nil {
				t.firstOf[class] = n
			}
		}
		for _, whole := range n.wholes {
			whole.storeyed = whole.storeyed || n.is("IfcBuildingStorey")
		}
	}
	if t.project = t.firstOf["IfcProject"]; t.project == nil {
		t.project = t.invent("IfcProject", m.Project, "")
	}
	for _, n := range slices.Clone(t.nodes) {
		t.hang(n)
	}
	return t
}

// gather makes nodes of the members, of the openings that shape them, and of all above them.
func (t *tree) gather() {
	for _, e := range t.Members {
		t.admit(e)
	}
	for _, e := range t.Members {
		for _, opening := range t.Design.Openings(e.ID()) {
			if t.Design.Current(opening.ID()) {
				t.admit(opening)
			}
		}
	}
	asked := len(t.nodes)
	for i := 0; i < len(t.nodes); i++ { //nolint:intrange // the list grows
		n := t.nodes[i]
		n.setting = i >= asked
		for _, link := range t.Design.LinksFrom(n.entity, events.AspectWhole) {
			if t.Design.Counts(n.entity.ID(), link.Cell) {
				if whole := t.admit(t.Design.Entity(link.Target)); !slices.Contains(n.wholes, whole) {
					n.wholes = append(n.wholes, whole)
				}
			}
		}
		t.preferOwnWhole(n)
	}
	slices.SortFunc(t.nodes, func(a, b *node) int { return strings.Compare(a.entity.ID(), b.entity.ID()) })
}

// preferOwnWhole puts first, among the wholes of a storey that several sources share, the building of
// the source that places it. IFC gives it only one, and the storeys of that building then stay together.
func (t *tree) preferOwnWhole(n *node) {
	if !n.is("IfcBuildingStorey") {
		return
	}
	own := t.byID[t.Design.PlacedBy(n.entity).Whole(n.entity.ID())]
	if i := slices.Index(n.wholes, own); i > 0 {
		n.wholes[0], n.wholes[i] = own, n.wholes[0]
	}
}

func (t *tree) admit(e *aggregates.Entity) *node {
	if n := t.byID[e.ID()]; n != nil {
		return n
	}
	n := &node{entity: e, guid: e.ID(), name: e.Name()}
	n.imported = len(e.Sources()) > 0 && slices.ContainsFunc(e.Classes(), func(class string) bool { return strings.HasPrefix(class, "Ifc") })
	if !isGlobalID(n.guid) {
		n.guid = t.freeID(t.Project, e.ID())
	}
	n.become(classOf(t.Design.State, e, len(t.Design.Parts(e, "")) > 0))
	if n.name == "" && (!n.imported || n.is(proxy) || n.is("IfcProxy") || n.is("IfcProject")) {
		n.name = e.ID()
	}
	t.nodes, t.byID[e.ID()] = append(t.nodes, n), n
	return n
}

func (t *tree) invent(class, name, owner string) *node {
	n := &node{guid: t.freeID(t.Project, owner, class), name: name}
	n.become(class)
	t.nodes = append(t.nodes, n)
	return n
}

// freeID derives a GlobalId that is no entity's id. One may be, if an export was imported beside what it was made from.
func (t *tree) freeID(names ...string) string {
	id := derivedID(names...)
	for t.Design.Entity(id).Exists() {
		id = derivedID(id)
	}
	return id
}

// demoteLooseConnections makes annotations of the structural connections that join no member in the file, which IFC forbids.
func (t *tree) demoteLooseConnections() {
	joining := map[string]bool{}
	for _, n := range t.nodes {
		if !n.is("IfcStructuralMember") {
			continue
		}
		for _, link := range t.Design.LinksFrom(n.entity, events.AspectRelation) {
			joining[link.Target] = joining[link.Target] || link.Name == "connects"
		}
	}
	for _, n := range t.nodes {
		if n.is("IfcStructuralConnection") && !joining[n.entity.ID()] {
			n.become("IfcAnnotation")
		}
	}
}

// demoteLaterProjects makes groups of all projects but the one that came first, in whose coordinates the design is. A file has only one.
func (t *tree) demoteLaterProjects() {
	projects := slices.DeleteFunc(slices.Clone(t.nodes), func(n *node) bool { return !n.is("IfcProject") })
	since := func(n *node) uint64 { return n.entity.Cell(events.Slot{Aspect: events.AspectExists}).Origin }
	slices.SortStableFunc(projects, func(a, b *node) int { return cmp.Compare(since(a), since(b)) })
	for _, n := range projects[min(1, len(projects)):] {
		n.become("IfcGroup")
	}
}

// findHost settles what a feature belongs to. IFC has no feature without a host.
func (t *tree) findHost(n *node) {
	if !n.is(subtraction) && !n.is("IfcFeatureElementAddition") {
		return
	}
	if i := slices.IndexFunc(n.wholes, (*node).isSolid); i >= 0 {
		n.host = n.wholes[i]
	} else {
		n.become("IfcVirtualElement")
	}
}

// hang gives a node its place.
func (t *tree) hang(n *node) {
	if !n.is("IfcProduct") || n.host != nil {
		return
	}
	if n.is("IfcSpatialElement") {
		t.hangSpatial(n)
		return
	}
	var role aggregates.Role
	if n.entity != nil {
		role = n.entity.Element().Role
	}
	for _, whole := range n.wholes {
		switch {
		case role == aggregates.RoleOpening && n.isSolid() && whole.isSolid() && n.fills == nil:
			n.fills = t.invent("IfcOpeningElement", n.name, n.entity.ID())
			n.fills.host = whole
		case whole.is("IfcSpatialElement") && n.container == nil:
			n.container = whole
		case whole.is("IfcProduct") && !whole.is("IfcSpatialElement") && n.whole == nil && role != aggregates.RoleSurface:
			n.whole = whole
		}
	}
	switch {
	case n.imported:
	case n.whole != nil:
		n.container = nil
	default:
		n.container = t.downTo("IfcBuildingStorey", t.spatialAbove(n))
	}
}

func (t *tree) hangSpatial(n *node) {
	above := t.spatialAbove(n)
	// A zone may refer to a space, but only the project or the spatial structure may hold one.
	for n.is("IfcSpatialStructureElement") && above.is("IfcSpatialElement") && !above.is("IfcSpatialStructureElement") {
		above = t.spatialAbove(above)
	}
	switch {
	case n.imported && above != nil:
		n.whole = above
	case n.imported, n.is("IfcSite") && above == nil:
		n.whole = t.project
	case n.is("IfcSite"):
		n.whole = above
	case n.is("IfcBuilding"):
		n.whole = t.downTo("IfcSite", above)
	case n.is("IfcBuildingStorey"):
		n.whole = t.downTo("IfcBuilding", above)
	default:
		n.whole = t.downTo("IfcBuildingStorey", above)
	}
	if t.isWithin(n.whole, n) { // a design may put a building in a room, and leave the room loose
		n.whole = t.project
	}
}

func (t *tree) isWithin(inner, outer *node) bool {
	for ; inner != nil; inner = inner.whole {
		if inner == outer {
			return true
		}
	}
	return false
}

// spatialAbove returns the nearest project or spatial node among the wholes of a node and theirs, or nil.
func (t *tree) spatialAbove(n *node) *node {
	found, known := t.above[n]
	if known {
		return found
	}
	if i := slices.IndexFunc(n.wholes, func(whole *node) bool { return whole.is("IfcSpatialElement") || whole == t.project }); i >= 0 {
		found = n.wholes[i]
	}
	for i := 0; found == nil && i < len(n.wholes); i++ {
		found = t.spatialAbove(n.wholes[i])
	}
	t.above[n] = found
	return found
}

// downTo goes from a node, or from the project, down to a level of the spatial tree, and makes the levels that are missing.
// It stops at a building that has storeys, since to choose one would be a guess.
func (t *tree) downTo(class string, from *node) *node {
	if from == nil {
		from = t.project
	}
	goal := slices.Index(spatial, class)
	for level := slices.IndexFunc(spatial, from.is); level >= 0 && level < goal && !from.storeyed; level++ {
		next := spatial[level+1]
		if from.made == nil && next != "IfcBuildingStorey" && t.firstOf[next] != nil && t.firstOf[next].imported {
			from.made = t.firstOf[next]
		} else if from.made == nil {
			from.made = t.invent(next, strings.TrimPrefix(strings.Replace(next, "BuildingS", "S", 1), "Ifc"), from.guid)
			from.made.whole = from
		}
		from = from.made
	}
	return from
}
