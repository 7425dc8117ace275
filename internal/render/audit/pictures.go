package audit

import (
	"cmp"
	"context"
	"encoding/base64"
	"fmt"
	"html/template"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/internal/model/roles"
	"github.com/pentimento/pentimento/internal/render/scene"
	"github.com/pentimento/pentimento/internal/render/svg"
	"github.com/pentimento/pentimento/projections/design"
)

// The limits of a report's pictures.
const (
	maxPictures     = 120
	maxPictureBytes = 1 << 20
	maxAllPictures  = 16 << 20
	maxDiagrams     = 4       // of one decision
	maxTriangles    = 400_000 // of one layer
)

// A Picture is shown only as an image, in which no script runs and nothing is fetched.
type Picture struct {
	Source  template.URL
	Caption string
}

// An Illustrator holds what pictures are made from.
type Illustrator struct {
	Scenes *scene.Cache
	Blobs  scene.Blobs

	// Plan draws as SVG the plans at or beneath an entity, or all of them for "". It returns nil if there are none.
	Plan func(s aggregates.State, entity string, supposed events.Alternative) ([]byte, error)
}

// A gallery makes the pictures of one report, until it is full or fails.
type gallery struct {
	Illustrator
	report       *Report
	count, bytes int
	err          error
}

func isImage(file events.File) bool {
	return slices.Contains([]string{svg.MediaType, "image/png", "image/jpeg", "image/gif", "image/webp"}, file.MediaType)
}

// illustrate gives pictures to people's decisions, then to acts, then to what followed. It returns those of the design as it stands.
func (r *Report) illustrate(ctx context.Context, by Illustrator, decisions []*Decision) (overview []Picture, err error) {
	g := &gallery{Illustrator: by, report: r}
	var subject []string
	if r.Entity != "" {
		subject = []string{r.Entity}
	}
	g.add(&overview, svg.MediaType, fmt.Sprintf("From the south-east, after act %d", r.Last.Seq), func() ([]byte, error) { return g.inBuilding(ctx, r.final.State, subject) })
	g.add(&overview, svg.MediaType, "In plan", func() ([]byte, error) { return g.Plan(r.final.State, r.Entity, "") })
	for _, d := range decisions {
		if d.ByPeople {
			g.decision(ctx, d)
		}
	}
	for _, act := range slices.Backward(r.Acts) {
		if len(act.parted) > 0 || len(act.arrived) > 0 && actkind.Of(act.Act).Imports {
			g.act(ctx, act)
		}
	}
	for _, d := range decisions {
		if !d.ByPeople {
			g.decision(ctx, d)
		}
	}
	return overview, cmp.Or(g.err, ctx.Err())
}

func (g *gallery) add(to *[]Picture, mediaType, caption string, draw func() ([]byte, error)) {
	if g.count >= maxPictures || g.bytes >= maxAllPictures {
		g.report.limit("Pictures stop at %d, or %d MiB in all: those of people's decisions and of the latest acts come first.", maxPictures, maxAllPictures>>20)
		return
	}
	var data []byte
	if g.err == nil {
		data, g.err = draw()
	}
	if len(data) > maxPictureBytes {
		g.tooLarge()
	} else if len(data) > 0 {
		g.count, g.bytes = g.count+1, g.bytes+len(data)
		*to = append(*to, Picture{template.URL("data:" + mediaType + ";base64," + base64.StdEncoding.EncodeToString(data)), caption})
	}
}

func (g *gallery) tooLarge() {
	g.report.limit("Pictures of more than %d MiB are left out.", maxPictureBytes>>20)
}

func (g *gallery) decision(ctx context.Context, d *Decision) {
	e := d.subject()
	if e.Element().Role == aggregates.RoleLevel {
		if len(d.Options) > maxDiagrams {
			g.report.limit("A decision shows the plans of at most %d options.", maxDiagrams)
		}
		for _, option := range d.Options[:min(maxDiagrams, len(d.Options))] {
			g.add(&d.Pictures, svg.MediaType, fmt.Sprintf("%s (%s)", option.Name, option.Status), func() ([]byte, error) {
				return g.Plan(d.entry.Then, e.ID(), d.entry.Choice.Parent().Child(d.Decision, option.Name))
			})
		}
	} else {
		var ids []string
		for _, label := range d.Entities {
			ids = append(ids, label.ID)
		}
		g.add(&d.Pictures, svg.MediaType, fmt.Sprintf("In the building after act %d", d.entry.InForce.Seq()), func() ([]byte, error) { return g.inBuilding(ctx, d.entry.InForce, ids) })
	}
	g.diagrams(ctx, d, slices.Collect(e.Attributes(d.entry.Choice)))
}

// diagrams adds the images among some attributes, starting with those of the evaluations that a decision rested on.
func (g *gallery) diagrams(ctx context.Context, d *Decision, cells []*aggregates.Cell) {
	wasRead := func(cell *aggregates.Cell) bool {
		component := strings.TrimSuffix(cell.Path(), cell.Name)
		return slices.ContainsFunc(d.Read, func(f Figure) bool { return strings.HasPrefix(f.Path, component) })
	}
	slices.SortStableFunc(cells, func(x, y *aggregates.Cell) int { return cmp.Compare(rank(wasRead(x)), rank(wasRead(y))) })
	diagrams := 0
	for _, cell := range cells {
		for _, file := range cell.Value.Files() {
			switch {
			case !isImage(file):
			case file.Size > maxPictureBytes:
				g.tooLarge()
			case diagrams == maxDiagrams:
				g.report.limit("A decision shows at most %d attached pictures; replay export gives the others.", maxDiagrams)
			default:
				diagrams++
				g.add(&d.Pictures, file.MediaType, cell.Path(), func() ([]byte, error) { return g.Blobs.Blob(ctx, file.Digest) })
			}
		}
	}
}

func rank(first bool) int {
	if first {
		return 0
	}
	return 1
}

func (g *gallery) act(ctx context.Context, act *Act) {
	caption := "Filled: new or changed."
	if len(act.parted) > 0 {
		caption += " Dashed: as it was."
	}
	g.add(&act.Pictures, svg.MediaType, caption, func() ([]byte, error) {
		before, after := design.Of(act.before), design.Of(act.after)
		was, is := g.solids(ctx, before, act.parted, true), g.solids(ctx, after, act.arrived, true)
		if len(was)+len(is) == 0 {
			return nil, g.err
		}
		return axonometric(g.building(ctx, after), highlighted(is), layer{solids: was, line: `stroke="#b3401d" stroke-width="2" stroke-dasharray="7 6"`}), g.err
	})
}

// inBuilding draws some entities with their parts, seen through the rest. With none, it draws the building alone, in its colours.
func (g *gallery) inBuilding(ctx context.Context, s aggregates.State, ids []string) ([]byte, error) {
	d, all, seen := design.Of(s), slices.Clone(ids), map[string]bool{}
	for i := 0; i < len(all); i++ {
		for _, part := range d.Parts(d.Entity(all[i]), "") {
			if !seen[part] {
				seen[part], all = true, append(all, part)
			}
		}
	}
	subject := g.solids(ctx, d, all, true)
	if len(ids) > 0 && len(subject) == 0 {
		return nil, g.err
	}
	building := g.building(ctx, d)
	if len(ids) == 0 {
		building.line = `stroke="#39414b" stroke-width="1.3"`
		building.washed = true
	}
	return axonometric(building, highlighted(subject)), g.err
}

func highlighted(solids []solid) layer {
	return layer{solids: solids, fill: `fill="#8fb8e6" fill-opacity=".8"`, line: `stroke="#123f73" stroke-width="1.8"`}
}

func (g *gallery) building(ctx context.Context, d *design.Design) layer {
	var ids []string
	for _, e := range d.Members() {
		ids = append(ids, e.ID())
	}
	return layer{solids: g.solids(ctx, d, ids, true), line: `stroke="#9aa1a9" stroke-width="1.3"`}
}

// solids returns what is built of some entities or, if that is nothing, the room that they take up.
func (g *gallery) solids(ctx context.Context, d *design.Design, ids []string, builtOnly bool) (solids []solid) {
	triangles := 0
	for _, id := range ids {
		e := d.Entity(id)
		item, ok := g.Scenes.Item(d, e, scene.Options{})
		if !ok || roles.Annotations.HasAny(e.Classes()) || builtOnly && !scene.Role(d, e).IsBuilt() {
			continue
		}
		mesh, err := g.Scenes.Marked(ctx, g.Blobs, item)
		if g.err = cmp.Or(g.err, err, ctx.Err()); g.err != nil {
			return nil
		}
		if triangles += len(mesh.Triangles); triangles > maxTriangles {
			g.report.limit("A picture is drawn from at most %d triangles, so some show only a part of the model.", maxTriangles)
			break
		}
		solids = append(solids, solid{mesh, item.Placement, item.Paint})
	}
	if builtOnly && triangles+len(solids) == 0 {
		return g.solids(ctx, d, ids, false)
	}
	return solids
}
