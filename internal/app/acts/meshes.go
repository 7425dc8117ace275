package acts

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
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/formats/ifc"
)

// storeMeshes stores the meshes that the project lacks, and has each entity cite its own. The entities are in the model's order.
func storeMeshes(d *engine.Decision, model *ifc.Model, entities []aggregates.Supplied, progress func(doing string, done, total int64)) error {
	slots, wanting := make([]events.Slot, len(entities)), []int{}
	for i := range entities {
		if model.Entities[i].Mesh == nil {
			continue
		}
		slots[i] = aggregates.MeshSlot(entities[i].Designed)
		if kept := d.Entity(entities[i].ID).Value(slots[i]); kept.IsNull() {
			wanting = append(wanting, i)
		} else { // the new one could differ only by noise
			entities[i].Beside[slots[i]] = kept
		}
	}
	if len(wanting) == 0 {
		return nil
	}
	known, names, lacking := citedMeshes(d.State), map[*meshes.Mesh]string{}, map[string]*meshes.Mesh{}
	for _, i := range wanting {
		if mesh := model.Entities[i].Mesh; names[mesh] == "" {
			name := mesh.Digest()
			if names[mesh] = name; known[name].Mesh == "" && lacking[name] == nil {
				lacking[name] = mesh
			}
		}
	}
	for _, m := range fitPieces(lacking, progress) {
		known[m.Mesh] = m
	}
	var pack events.File
	if len(lacking) > 0 {
		data := meshes.Pack(lacking)
		pack = events.File{Name: "meshes", MediaType: "application/octet-stream", Size: uint64(len(data)), Digest: events.Sum(data)}
		d.Store(data, events.Digest{})
	}
	for _, i := range wanting {
		product := &model.Entities[i]
		m := known[names[product.Mesh]]
		if m.Placement, m.Floor = product.Placement, ""; lacking[m.Mesh] != nil {
			m.Pack = pack
		}
		if slices.Contains(product.Classes, "IfcSpace") || m.Rough && slices.Contains(product.Classes, "IfcWall") {
			m.Floor = floorOf(product.Mesh, product.Placement)
		}
		entities[i].Beside[slots[i]] = m.Value(entities[i].Designed)
	}
	return nil
}

// fitPieces finds the convex pieces that stand for each mesh in spatial queries.
func fitPieces(byName map[string]*meshes.Mesh, progress func(doing string, done, total int64)) []aggregates.Meshed {
	names, fitted := slices.Collect(maps.Keys(byName)), make([]aggregates.Meshed, len(byName))
	parallel.Start(len(names), func(i int) {
		progress("fitting shapes", int64(i), int64(len(names)))
		pieces, rough := solids.Pieces(byName[names[i]])
		fitted[i] = aggregates.Meshed{Mesh: names[i], Pieces: solids.Format(pieces), Rough: rough}
	})()
	return fitted
}

func citedMeshes(s aggregates.State) map[string]aggregates.Meshed {
	cited := map[string]aggregates.Meshed{}
	for _, e := range s.Entities() {
		for cell := range e.Cells(events.AspectMesh) {
			m := aggregates.MeshedOf(cell.Value)
			cited[m.Mesh] = m
		}
	}
	return cited
}

// maxFloorCorners bounds what is kept of a floor. One with more is known by its pieces alone.
const maxFloorCorners = 2000

// floorOf returns the largest of a few low sections, since a room may have a step down or a sloping ceiling.
func floorOf(mesh *meshes.Mesh, at meshes.Placement) string {
	box, largest := mesh.Box(at), 0.0
	var floor []cells.Piece
	for _, share := range [...]float64{0.0011, 0.11, 0.31} {
		height, area, corners := box.Min[2]+share*(box.Max[2]-box.Min[2]), 0.0, 0
		var rings []cells.Piece
		for _, ring := range solids.Section(mesh, at, height) {
			area, corners = area+polygons.Area(ring), corners+len(ring)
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
