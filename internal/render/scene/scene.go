// Package scene gives any entity, imported or designed here, as a mesh and a place to draw it.
package scene

import (
	"context"
	"fmt"
	"math"
	"sync"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model/paint"
	"github.com/pentimento/pentimento/internal/model/rigid"
	"github.com/pentimento/pentimento/projections/design"
)

// Blobs are the files of a project.
type Blobs interface {
	Blob(ctx context.Context, digest events.Digest) ([]byte, error)
}

// Options say how to draw.
type Options struct {
	Discipline string // whose secondary shapes; "" for any
	Uncut      bool   // leaves hosts whole
}

// An Item is one entity to draw.
type Item struct {
	ID        string
	Key       string // names the content of its mesh with its marks, in hexadecimal
	Placement meshes.Placement
	Paint     paint.Paint // its runs are those of the mesh before it is cut

	body part
	cuts []part // placed in the body's coordinates
}

// A part is a mesh that is at hand, or one in a pack.
type part struct {
	key  string
	at   meshes.Placement
	mesh *meshes.Mesh
	pack events.Digest

	paint paint.Paint
	runs  string // of that, as stored
}

// A Cache keeps meshes from one question to the next. The zero Cache is ready, and safe for concurrent use.
type Cache struct {
	parts  recent[grownFor, part]
	meshes recent[string, meshes.Marked]
	packs  recent[events.Digest, map[string]*meshes.Mesh]

	quantities quantityCache

	unpacking sync.Mutex // so that many who want one pack read it once
}

type grownFor struct {
	entity     *aggregates.Entity
	discipline string
}

func keyOf(content string) string { return events.Sum([]byte(content)).String()[:24] }

// Item returns what to draw for an entity, or false if there is nothing. It reads no file and cuts nothing.
func (c *Cache) Item(d *design.Design, e *aggregates.Entity, o Options) (Item, bool) {
	item := Item{ID: e.ID()}
	if el := e.Element(); el.Role == aggregates.RoleWall && !el.Virtual {
		item.body, item.cuts = planWall(d, &el, o)
	} else {
		item.body = c.part(e, o.Discipline)
	}
	if item.body.key == "" {
		return Item{}, false
	}
	if !o.Uncut {
		for _, opening := range d.Voids(e.ID()) {
			if cut := c.part(opening, o.Discipline); cut.key != "" && (d.Current(opening.ID()) || !d.Current(e.ID())) {
				item.cuts = append(item.cuts, cut)
			}
		}
	}
	item.Key, item.Placement = item.body.key, item.body.at
	item.Paint = item.body.paint
	if len(item.cuts) > 0 || item.body.runs != "" {
		content := []byte(item.Key + item.body.runs)
		for i := range item.cuts {
			cut := &item.cuts[i]
			cut.at = rigid.Within(item.Placement, cut.at)
			content = append(content, cut.key...)
			for _, v := range [...]geometry.Vec{cut.at.Origin, cut.at.X, cut.at.Z} {
				content = fmt.Appendf(content, " %d %d %d", int64(math.Round(v[0]*1e7)), int64(math.Round(v[1]*1e7)), int64(math.Round(v[2]*1e7)))
			}
		}
		item.Key = keyOf(string(content))
	}
	return item, true
}

func (c *Cache) part(e *aggregates.Entity, discipline string) part {
	if _, placed := e.Box(""); !placed {
		return part{}
	}
	p, ok := c.parts.get(grownFor{e, discipline})
	if ok {
		return p
	}
	if m, imported := e.Meshed(); imported {
		p = part{key: m.Mesh, at: m.Placement, pack: m.Pack.Digest, paint: paint.Parse(m.Colours, m.Runs), runs: m.Runs}
	} else {
		p = grown(e, discipline)
	}
	c.parts.put(grownFor{e, discipline}, p, entitySize+sizeOf(p.mesh)+16*len(p.paint.Runs))
	return p
}

// Mesh returns an item's mesh, which must not be changed.
func (c *Cache) Mesh(ctx context.Context, blobs Blobs, item Item) (*meshes.Mesh, error) {
	mesh, err := c.Marked(ctx, blobs, item)
	return mesh.Mesh, err
}

// Marked is like [Cache.Mesh], and marks each triangle with the position of its colour in the item's palette.
func (c *Cache) Marked(ctx context.Context, blobs Blobs, item Item) (meshes.Marked, error) {
	if mesh, ok := c.meshes.get(item.Key); ok {
		return mesh, nil
	}
	body, err := c.read(ctx, blobs, &item.body)
	if err != nil {
		return meshes.Marked{}, err
	}
	mesh := item.Paint.Mark(body)
	if len(item.cuts) == 0 {
		return mesh, nil
	}
	openings, err := c.openings(ctx, blobs, item)
	if err != nil {
		return meshes.Marked{}, err
	}
	mesh = mesh.Cut(openings...)
	c.meshes.put(item.Key, mesh, sizeOf(mesh.Mesh)+4*len(mesh.Marks))
	return mesh, nil
}

// openings returns the meshes that are cut from an item, in its own coordinates.
func (c *Cache) openings(ctx context.Context, blobs Blobs, item Item) ([]*meshes.Mesh, error) {
	openings := make([]*meshes.Mesh, len(item.cuts))
	for i, cut := range item.cuts {
		own, err := c.read(ctx, blobs, &cut)
		if err != nil {
			return nil, err
		}
		openings[i] = own.Moved(cut.at, meshes.InPlace)
	}
	return openings, nil
}

func (c *Cache) read(ctx context.Context, blobs Blobs, p *part) (*meshes.Mesh, error) {
	if p.mesh != nil {
		return p.mesh, nil
	}
	pack, err := c.pack(ctx, blobs, p.pack)
	if err == nil && pack[p.key] == nil {
		err = fmt.Errorf("the stored file %s lacks the mesh %s", p.pack, p.key)
	}
	return pack[p.key], err
}

func (c *Cache) pack(ctx context.Context, blobs Blobs, digest events.Digest) (map[string]*meshes.Mesh, error) {
	if pack, ok := c.packs.get(digest); ok {
		return pack, nil
	}
	c.unpacking.Lock()
	defer c.unpacking.Unlock()
	if pack, ok := c.packs.get(digest); ok {
		return pack, nil
	}
	data, err := blobs.Blob(ctx, digest)
	if err != nil {
		return nil, err
	}
	pack, err := meshes.Unpack(data)
	if err != nil {
		return nil, fmt.Errorf("the stored file %s: %w", digest, err)
	}
	size := 0
	for _, mesh := range pack {
		size += sizeOf(mesh)
	}
	c.packs.put(digest, pack, size)
	return pack, nil
}
