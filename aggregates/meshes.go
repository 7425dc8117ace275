package aggregates

import (
	"encoding/binary"
	"hash/fnv"
	"math"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model/components"
)

// Meshed says where the mesh of an imported entity is stored, and where it stands.
type Meshed struct {
	Pack      events.File
	Mesh      string // its name in the pack
	Placement meshes.Placement
	Pieces    string // convex pieces in the mesh's coordinates, for what may read no file
	Rough     bool   // whether they only enclose it
	Floor     string // of a space or a rough wall: the rings round it in plan, written as pieces are

	// What the first release stored has none of these.
	WorldDigest string // equal for two meshes that are the same but for a shift, once they are placed
	Host        string // the entity that its file places it relative to
	Colours     string // of its surface, such as "8a5a2b a0c8e61f": as in CSS, or a dash for none
	Runs        string // which triangles have each, such as "0:120 1:12", if there are several
}

func (m *Meshed) fields() map[string]events.Value {
	at := make([]events.Value, 0, 9)
	for _, v := range [...]geometry.Vec{m.Placement.Origin, m.Placement.X, m.Placement.Z} {
		at = append(at, events.Number(v[0]+0), events.Number(v[1]+0), events.Number(v[2]+0))
	}
	fields := map[string]events.Value{
		"pack": events.Attachment(m.Pack), "mesh": events.Text(m.Mesh), "at": events.List(at...), "pieces": events.Text(m.Pieces),
	}
	if m.Rough {
		fields["rough"] = yes
	}
	for field, text := range map[string]string{"floor": m.Floor, "world": m.WorldDigest, "host": m.Host, "colours": m.Colours, "runs": m.Runs} {
		if text != "" {
			fields[field] = events.Text(text)
		}
	}
	return fields
}

// MeshedOf undoes [Meshed.Value].
func MeshedOf(v events.Value) Meshed {
	var at [3]geometry.Vec
	for i, item := range v.Field("at").Items() {
		at[i/3%3][i%3] = item.Number()
	}
	return Meshed{
		Pack:        v.Field("pack").File(),
		Mesh:        v.Field("mesh").Text(),
		Placement:   meshes.Placement{Origin: at[0], X: at[1], Z: at[2]},
		Pieces:      v.Field("pieces").Text(),
		Rough:       v.Field("rough").Bool(),
		Floor:       v.Field("floor").Text(),
		WorldDigest: v.Field("world").Text(),
		Host:        v.Field("host").Text(),
		Colours:     v.Field("colours").Text(),
		Runs:        v.Field("runs").Text(),
	}
}

// MeshSlot returns the slot of the mesh that goes with a shape and a place. As its name follows
// from those, the right one is found whichever of two merged branches has had its way.
func MeshSlot(design func(component, name string) events.Value) events.Slot {
	sum := fnv.New32a()
	for _, path := range [...][2]string{{components.Placement, "origin"}, {components.Placement, "x_axis"}, {components.Placement, "z_axis"}, {ShapeComponent, "min"}, {ShapeComponent, "max"}} {
		for _, f := range VecOf(design(path[0], path[1])) {
			_, _ = sum.Write(binary.BigEndian.AppendUint64(make([]byte, 0, 8), math.Float64bits(math.Round(f*1e6)+0)))
		}
	}
	return events.Slot{Aspect: events.AspectMesh, Name: design(ShapeComponent, "digest").Text() + "@" + strconv.FormatUint(uint64(sum.Sum32()), 36)}
}

// Designed returns an attribute of the entity's current design, or null.
func (e *Entity) Designed(component, name string) events.Value {
	if cell := e.Attribute(events.Slot{Aspect: events.AspectAttribute, Unit: events.Design, Component: component, Name: name}, ""); cell != nil {
		return cell.Value
	}
	return events.Value{}
}

// Meshed returns the mesh that goes with the entity's design. It has none if it has been given a shape here.
func (e *Entity) Meshed() (m Meshed, ok bool) {
	var wanted events.Slot
	for cell := range e.Cells(events.AspectMesh) {
		if wanted.Name == "" {
			if !e.Designed(ShapeComponent, ShapeCells).IsNull() {
				break
			}
			wanted = MeshSlot(e.Designed)
		}
		if cell.Slot == wanted {
			return MeshedOf(cell.Value), true
		}
		if fingerprint := wanted.Name[:strings.LastIndex(wanted.Name, "@")+1]; !ok && strings.HasPrefix(cell.Name, fingerprint) {
			m, ok = MeshedOf(cell.Value), true
			m.Placement = e.replaced(m.Placement, cell.Value.Field("within"))
			m.WorldDigest = ""
		}
	}
	return m, ok
}

// Value returns what is stored beside a design. It holds the coordinates in which that design is placed, unless they are the world's.
func (m *Meshed) Value(design func(component, name string) events.Value) events.Value {
	fields := m.fields()
	if own, ok := placementOf(design); ok && !design(components.Placement, "frame").IsNull() {
		site := meshes.Placement{X: turned(m.Placement, own, meshes.InPlace.X), Z: turned(m.Placement, own, geometry.Up)}
		site.Origin = m.Placement.World(own.Own(geometry.Vec{}))
		if site.Origin.Len()+site.X.Sub(meshes.InPlace.X).Len()+site.Z.Sub(geometry.Up).Len() > 1e-3 {
			fields["within"] = events.List(PointValue(site.Origin), PointValue(site.X), PointValue(site.Z))
		}
	}
	return events.Record(fields)
}

// turned returns a direction that is given beside one placement of a thing, as it is beside another.
func turned(to, from meshes.Placement, direction geometry.Vec) geometry.Vec {
	to.Origin, from.Origin = geometry.Vec{}, geometry.Vec{}
	return to.World(from.Own(direction))
}

func placementOf(design func(component, name string) events.Value) (p meshes.Placement, ok bool) {
	p = meshes.InPlace
	p.Origin = VecOf(design(components.Placement, "origin"))
	if z := VecOf(design(components.Placement, "z_axis")); z.Len() > 0 {
		p.Z = z.Unit()
	}
	if x := VecOf(design(components.Placement, "x_axis")); x.Len() > 0 {
		p.X = x
	}
	p.X = p.X.Sub(p.Z.Times(p.X.Dot(p.Z))).Unit()
	return p, p.X.Len() > 0 && !design(components.Placement, "origin").IsNull()
}

// replaced returns where the design now puts a mesh that was stored for another place.
func (e *Entity) replaced(stored meshes.Placement, within events.Value) meshes.Placement {
	own, ok := placementOf(e.Designed)
	if !ok {
		return stored
	}
	site := meshes.InPlace
	if axes := within.Items(); len(axes) == 3 {
		site = meshes.Placement{Origin: VecOf(axes[0]), X: VecOf(axes[1]), Z: VecOf(axes[2])}
	}
	z := turned(site, meshes.InPlace, own.Z).Unit()
	return meshes.Placement{Origin: site.World(own.Origin), X: turned(site, meshes.InPlace, own.X).Cross(z).Cross(z).Unit().Times(-1), Z: z}
}

// Designed returns an attribute of the design that a file gives the entity, or null.
func (s *Supplied) Designed(component, name string) events.Value {
	return s.Components[component][name]
}
