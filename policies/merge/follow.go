package merge

import (
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/change"
	"github.com/pentimento/pentimento/internal/model/components"
)

// An import records places in the world, but a file gives them relative to a host: a window to its opening, that to its wall,
// the wall to its storey. So places are merged as the file has them. Hosts come first. A product then has the version of
// the side that changed it relative to its host, moved as that host has moved from that side to the merged state.

// A follower settles where the imported products of a merge stand.
type follower struct {
	*merger
	*survey

	outcomes map[product]*outcome // nil for one that has no place, or is being settled
	order    []product
	pins     map[product]Side // the hosts that a resolution keeps where one side has them
	err      error
}

// An outcome is where a product comes to stand.
type outcome struct {
	side    Side     // whose version it has
	carried *carried // nil if that side lacks it, and it is left out
	move    move     // from that version
	isOwn   bool     // that side has changed it relative to its host
	isWhole bool     // a conflict gave that side all of its geometry
	doubt   string   // why it could not follow its host from either side, or ""
}

func (f *follower) state(side Side) aggregates.State { return f.merger.state(side) }

// follow gives the products that either side has changed their places.
func (m *merger) follow() error {
	if !slices.ContainsFunc(m.changed, m.isPlacedAnew) {
		return nil
	}
	ids := slices.Concat(m.changed, aggregates.Differing(m.Base, m.ours))
	slices.Sort(ids)
	ids = slices.Compact(ids)
	f := &follower{merger: m, survey: newSurvey(m.state), pins: map[product]Side{}}
	// A pin moves a host that has been settled, so all start again. Pins are never taken away.
	for pinned := -1; pinned < len(f.pins); {
		pinned = len(f.pins)
		f.outcomes = map[product]*outcome{}
		f.order = nil
		for _, id := range ids {
			for _, source := range m.Entity(id).Sources() {
				f.outcomeOf(product{id, source})
			}
		}
	}
	for _, p := range f.order {
		f.record(p, f.outcomes[p])
	}
	return f.err
}

// isPlacedAnew reports whether their side has changed a place or shape that a file gives an entity, or both sides its geometry.
func (m *merger) isPlacedAnew(id string) bool {
	return slices.ContainsFunc(slices.Concat(m.Base.Entity(id).Sources(), m.Theirs.Entity(id).Sources()), func(source string) bool {
		p := product{id, source}
		return len(m.contested[p]) > 0 || !standsAlike(p.designIn(m.Base), p.designIn(m.Theirs))
	})
}

func (f *follower) outcomeOf(p product) *outcome {
	if known, ok := f.outcomes[p]; ok {
		return known
	}
	f.outcomes[p] = nil
	ours, theirs := f.version(p, Ours), f.version(p, Theirs)
	var o *outcome
	switch {
	case ours != nil && theirs != nil:
		o = f.choose(ours, theirs)
	case !p.isPlacedIn(f.State):
	case ours != nil:
		o = &outcome{side: Ours, isOwn: true}
	case theirs != nil:
		o = &outcome{side: Theirs, isOwn: true}
	}
	if o == nil {
		return nil
	}
	if o.carried == nil {
		f.place(p, o)
	}
	f.outcomes[p] = o
	f.order = append(f.order, p)
	return o
}

// choose settles whose version a product has, where both sides have one.
func (f *follower) choose(ours, theirs *version) *outcome {
	p := ours.product
	if side := f.pins[p]; side != "" {
		return &outcome{side: side, isOwn: true, isWhole: true}
	}
	base := f.version(p, original)
	weKept, theyKept := f.isKept(base, ours), f.isKept(base, theirs)
	if base != nil && isOneShape(ours, theirs) && !isOneShape(base, ours) { // as when both have been read again
		weKept, theyKept = f.keepsPlacement(base, ours), f.keepsPlacement(base, theirs)
	}
	switch {
	case slices.ContainsFunc(f.contested[p], func(at place) bool { return !change.IsOfFrame(&at.slot) }):
		return f.dispute(p)
	case weKept && theyKept:
		return &outcome{side: f.nearest(base, ours, theirs)}
	case weKept:
		return &outcome{side: Theirs, isOwn: true}
	case theyKept:
		return &outcome{side: Ours, isOwn: true}
	case standsAlike(ours.design, theirs.design), f.isKept(ours, theirs):
		return &outcome{side: f.nearest(base, ours, theirs)}
	}
	for _, pair := range [...][2]*version{{ours, theirs}, {theirs, ours}} {
		if o := f.combine(base, pair[0], pair[1]); o != nil {
			return o
		}
	}
	return f.dispute(p)
}

// nearest chooses between two versions that say the same. It prefers one that a file gave just as it is to be.
func (f *follower) nearest(base, ours, theirs *version) Side {
	oursStays, theirsStays := f.moveOfHost(ours).isNone(), f.moveOfHost(theirs).isNone()
	host := f.outcomeOf(ours.fellow(ours.host))
	switch {
	case oursStays && !theirsStays:
		return Ours
	case theirsStays && !oursStays:
		return Theirs
	case standsAlike(ours.design, theirs.design) && host != nil && host.side == Theirs:
		return Theirs
	case base != nil && standsAlike(base.design, ours.design) && !standsAlike(base.design, theirs.design):
		return Theirs
	}
	return Ours
}

// combine gives one side's move to the version of the other, which has left the product where it was. It returns nil if that is not so.
// A new shape is moved only if no value is in conflict, as one who reshapes a thing may have fitted it to its place.
func (f *follower) combine(base, moved, left *version) *outcome {
	if base == nil || !isOneShape(base, moved) || moved.Site != base.Site {
		return nil
	}
	motion, _ := change.Compare(&base.Body, &left.Body)
	if !motion.Congruent && len(f.contested[base.product]) > 0 {
		return nil
	}
	back := f.moveTo(f.hostOf(base), left.side).inverse()
	if !f.moveTo(base, left.side).then(back).isNone() {
		return nil
	}
	mv := back.then(f.moveTo(base, moved.side)).then(f.moveOfHost(moved))
	carried, doubt := f.carry(left, mv)
	if doubt != "" {
		return nil
	}
	return &outcome{side: left.side, carried: carried, move: mv, isOwn: true}
}

// dispute raises the conflict over a product that both sides have changed.
func (f *follower) dispute(p product) *outcome {
	at := place{designSlot(components.Placement, "origin"), p.source}
	differing := slices.DeleteFunc(placesChanged(f.ours.Entity(p.id), f.Theirs.Entity(p.id)), func(at place) bool {
		return at.source != p.source || !change.IsOfFrame(&at.slot) || at.in(f.ours.Entity(p.id)).agrees(at.in(f.Theirs.Entity(p.id)))
	})
	if places := slices.Concat(f.contested[p], differing); len(places) > 0 {
		at = places[0]
	}
	side := f.judge(f.conflictAt(p.id, at))
	if side == Both {
		side = Ours
	}
	return &outcome{side: side, isOwn: true, isWhole: true}
}

// moveOfHost returns how a version's host has moved from that side to the merged state.
func (f *follower) moveOfHost(v *version) move {
	o := f.outcomeOf(v.fellow(v.host))
	if o == nil || o.carried == nil {
		return noMove
	}
	return f.moveTo(f.hostOf(v), o.side).then(o.move)
}

// place has the chosen version follow its host. One that cannot is a conflict, and gives way if it loses that.
func (f *follower) place(p product, o *outcome) {
	v := f.version(p, o.side)
	if v == nil {
		return
	}
	if !f.hasLostHost(v) {
		doubt := f.followHost(v, o)
		if doubt == "" || f.keepsHost(v, doubt) {
			return
		}
	}
	*o = outcome{side: v.side.other(), isOwn: true, isWhole: true}
	if other := f.version(p, o.side); other != nil {
		o.doubt = f.followHost(other, o)
		if o.doubt != "" {
			f.keepsHost(other, o.doubt)
		}
	}
}

// followHost fills in an outcome from a version. If that cannot follow its host exactly it says why, and the version stays as it is.
func (f *follower) followHost(v *version, o *outcome) (doubt string) {
	o.move = f.moveOfHost(v)
	o.carried, doubt = f.carry(v, o.move)
	if doubt == "" && f.losesFit(v, o.move) {
		doubt = doubtFit
	}
	if doubt != "" {
		o.move = noMove
		o.carried, _ = f.carry(v, noMove)
	}
	return doubt
}

// hasLostHost reports whether a version's host is left out, or is removed from round a new opening or filling.
func (f *follower) hasLostHost(v *version) bool {
	if o := f.outcomeOf(v.fellow(v.host)); o != nil {
		return o.carried == nil
	}
	return v.isFeature && (!f.Entity(v.host).Exists() || f.Entity(v.host).IsWithdrawn()) && f.version(v.product, original) == nil
}

// keepsHost raises the conflict of a version that cannot follow, and reports whether its side wins. The host then stays as that side has it.
func (f *follower) keepsHost(v *version, doubt string) bool {
	host := f.blame(v)
	at := f.difference(host, doubt)
	c := f.describe(Conflict{
		Kind: Stranded, Entity: host.id, Path: "design." + components.Placement,
		Detail: fmt.Sprintf("%s has placed %s on it, and that cannot follow: %s. The host's %s.%s is shown", v.side, v.id, doubt, at.slot.Component, at.slot.Name),
	}, host.id, func(e *aggregates.Entity) (events.Value, *aggregates.Cell) { return at.in(e).says(), at.in(e).author() })
	side := f.judge(c)
	if side != v.side && side != Both || f.pins[host] != "" || f.version(host, v.side.other()) == nil {
		return false
	}
	f.pins[host] = v.side
	return true
}

// difference returns the attribute of a host that best shows how the two sides have it.
func (f *follower) difference(host product, doubt string) place {
	differing := func(component string, names ...string) (places []place) {
		for _, name := range names {
			if !host.designIn(f.ours)(component, name).Equal(host.designIn(f.Theirs)(component, name)) {
				places = append(places, place{designSlot(component, name), host.source})
			}
		}
		return places
	}
	placement := differing(components.Placement, "origin", "x_axis", "z_axis")
	box := differing(components.Shape, "min", "max")
	form := differing(components.Shape, "size_x", "size_y", "size_z", "digest")
	if doubt == doubtFit && len(placement) > 0 && len(form) > 0 {
		return form[0] // the move could be followed, and it hides the new shape in the box
	}
	origin := place{designSlot(components.Placement, "origin"), host.source}
	return slices.Concat(placement, box, form, []place{origin})[0]
}

// blame returns the nearest of a version's hosts that does not stand on its own host as that side has it.
func (f *follower) blame(v *version) product {
	blamed := v.product
	seen := map[*version]bool{}
	for host := f.hostOf(v); host != nil && !seen[host]; host = f.hostOf(host) {
		seen[host] = true
		o := f.outcomes[host.product]
		if o == nil || o.side == v.side && o.move == f.moveOfHost(host) {
			continue
		}
		blamed = host.product
		if o.isOwn {
			break
		}
	}
	return blamed
}

// holdsPlace picks the cells that say where the product stands and what shape it has.
func (p product) holdsPlace(c *aggregates.Cell) bool {
	return c.Source == p.source && (c.Aspect == events.AspectMesh || change.IsOfFrame(&c.Slot))
}

// record gives a product the cells of its outcome, and tells of one that has followed or is left out.
func (f *follower) record(p product, o *outcome) {
	c := o.carried
	if c == nil {
		f.leaveOut(p, o.side)
		return
	}
	if o.isWhole {
		f.takeGeometry(p, o.side)
	}
	if o.isWhole || c.hasMoved() || len(f.contested[p]) > 0 || !standsAlike(p.designIn(f.State), c.design) {
		f.Transplant(p.id, p.holdsPlace, c.cells(f.state(o.side).Entity(p.id), f.Seq())...)
	}
	if o.doubt != "" {
		f.Warnf("%s stays where %s has it, as %s: check its place", p.id, o.side, o.doubt)
	}
	if o.move.isNone() {
		return
	}
	detail := "it has the move that the other side gave it"
	if o.move == f.moveOfHost(c.version) {
		detail = "it keeps its place on " + called(f.Entity(c.host))
	}
	f.Remark(aggregates.Remark{Entity: p.id, Outcome: "followed", What: "design." + components.Placement, Detail: detail})
}

// leaveOut makes a product as it is on a side that has no place for it.
func (f *follower) leaveOut(p product, side Side) {
	isThere := f.state(side).Entity(p.id).Exists()
	f.take(p.id, side, func(c *aggregates.Cell) bool { return !isThere || c.Source == p.source })
	f.Remark(aggregates.Remark{Entity: p.id, Outcome: "left out", What: "design." + components.Placement, Detail: "its host is not as it was when it was placed"})
}

func called(e *aggregates.Entity) string {
	if e.Name() == "" {
		return e.ID()
	}
	return fmt.Sprintf("%s “%.80s”", e.ID(), e.Name())
}
