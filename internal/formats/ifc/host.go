package ifc

// findHosts notes for each product the one that it is placed relative to. It needs the drafts sorted
// by their final ids, so that the order of the file does not choose between two that share a placement.
func (r *reader) findHosts() {
	owners := make(map[int]*draft, len(r.drafts))
	for _, d := range r.drafts {
		if placement := d.ref("ObjectPlacement"); placement.Exists() && owners[placement.Index()] == nil {
			owners[placement.Index()] = d
		}
	}
	const maxSteps = 64 // through placements that are no product's
	for _, d := range r.drafts {
		placement := d.ref("ObjectPlacement")
		for step := 0; step < maxSteps && d.host == nil; step++ {
			placement = r.places.parent(placement)
			if !placement.Exists() {
				break
			}
			if owner := owners[placement.Index()]; owner != d {
				d.host = owner
			}
		}
	}
}
