package imports

import (
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/geometry/polygons"
	"github.com/pentimento/pentimento/geometry/solids"
	"github.com/pentimento/pentimento/internal/base/parallel"
	"github.com/pentimento/pentimento/internal/model/roles"
)

// citeMeshes has each entity cite its mesh. The entities are in the model's order.
func (r *Revision) citeMeshes(s aggregates.State, entities []aggregates.Supplied) {
	slots := make([]events.Slot, len(entities))
	ids := make(map[string]string, len(entities)) // the design's, by the file's
	for i := range entities {
		ids[r.Model.Entities[i].ID] = entities[i].ID
	}
	var wanting []int
	for i := range entities {
		product := &r.Model.Entities[i]
		if product.Mesh == nil {
			continue
		}
		slots[i] = aggregates.MeshSlot(entities[i].Designed)
		kept := s.Entity(entities[i].ID).Value(slots[i])
		if kept.IsNull() {
			wanting = append(wanting, i)
			continue
		}
		// The new mesh could differ only by noise.
		m := aggregates.MeshedOf(kept)
		was := m
		if host := ids[product.Host]; m.Host != host || m.WorldDigest == "" && product.WorldDigest != "" {
			m.Host = host
			m.WorldDigest = product.WorldDigest
		}
		m.Colours, m.Runs = product.Paint.Format()
		if m != was {
			kept = m.Value(entities[i].Designed)
		}
		entities[i].Beside[slots[i]] = kept
		// Runs of colour count the triangles of the new mesh, which may lie in another order.
		if m.Runs != "" && m.Mesh != product.MeshName {
			wanting = append(wanting, i)
		}
	}
	if len(wanting) == 0 {
		return
	}

	known := citedMeshes(s)
	lacking := map[string]*meshes.Mesh{}
	for _, i := range wanting {
		if product := &r.Model.Entities[i]; known[product.MeshName].Mesh == "" {
			lacking[product.MeshName] = product.Mesh
		}
	}
	for _, m := range r.pack(lacking) {
		known[m.Mesh] = m
	}

	parallel.Start(len(wanting), func(n int) {
		i := wanting[n]
		product := &r.Model.Entities[i]
		m := known[product.MeshName]
		if kept, ok := entities[i].Beside[slots[i]]; ok { // all that queries read stays as it was
			entities[i].Beside[slots[i]] = withMesh(kept, &m, &entities[i])
			return
		}
		m.Colours, m.Runs = product.Paint.Format()
		m.Placement = product.Placement
		m.WorldDigest = product.WorldDigest
		m.Host = ids[product.Host]
		m.Floor = ""
		if roles.ImportedSpaces.HasAny(product.Classes) || m.Rough && roles.ImportedSolidWalls.HasAny(product.Classes) {
			m.Floor = floorOf(product.Mesh, product.Placement)
		}
		entities[i].Beside[slots[i]] = m.Value(entities[i].Designed)
	})()
}

// withMesh returns a record that cites another mesh of the same surface.
func withMesh(record events.Value, other *aggregates.Meshed, e *aggregates.Supplied) events.Value {
	m := aggregates.MeshedOf(record)
	m.Pack = other.Pack
	m.Mesh = other.Mesh
	return m.Value(e.Designed)
}

// pack puts new meshes into one file, and fits the convex pieces that stand for each in spatial queries.
func (r *Revision) pack(byName map[string]*meshes.Mesh) []aggregates.Meshed {
	if len(byName) == 0 {
		return nil
	}
	names := slices.Collect(maps.Keys(byName))
	packed := make([]aggregates.Meshed, len(names))
	fitted := parallel.Start(len(names), func(i int) {
		r.Progress("fitting shapes", int64(i), int64(len(names)))
		pieces, rough := solids.Pieces(byName[names[i]])
		packed[i] = aggregates.Meshed{Mesh: names[i], Pieces: solids.Format(pieces), Rough: rough}
	})

	data := meshes.Pack(byName)
	r.Keep(data)
	file := events.File{Name: "meshes", MediaType: "application/octet-stream", Size: uint64(len(data)), Digest: events.Sum(data)}
	fitted()
	for i := range packed {
		packed[i].Pack = file
	}
	return packed
}

func citedMeshes(s aggregates.State) map[string]aggregates.Meshed {
	cited := map[string]aggregates.Meshed{}
	for cell := range s.Cells(events.AspectMesh) {
		m := aggregates.MeshedOf(cell.Value)
		cited[m.Mesh] = m
	}
	return cited
}

// maxFloorCorners bounds what is kept of a floor. One with more is known by its pieces alone.
const maxFloorCorners = 2000

// floorOf returns the largest of a few low sections, since a room may have a step down or a sloping ceiling.
func floorOf(mesh *meshes.Mesh, at meshes.Placement) string {
	box := mesh.Box(at)
	var largest float64
	var floor []cells.Piece
	for _, share := range [...]float64{0.0011, 0.11, 0.31} {
		height := box.Min[2] + share*(box.Max[2]-box.Min[2])
		area, corners := 0.0, 0
		var rings []cells.Piece
		for _, ring := range solids.Section(mesh, at, height) {
			area += polygons.Area(ring)
			corners += len(ring)
			for i, p := range ring {
				ring[i] = at.Own(p.Add(geometry.Up.Times(height))).Tidy()
			}
			rings = append(rings, cells.Piece{Points: ring})
		}
		if area > 1.001*largest && corners <= maxFloorCorners {
			floor, largest = rings, area
		}
	}
	return solids.Format(floor)
}
