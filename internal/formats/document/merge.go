package document

// mergeKey stands for << until its map is whole, which may take several pieces.
// It is not valid UTF-8, so no other key is like it.
const mergeKey = "<<\xff"

// merge replaces the << entry of a map by the entries of the maps that it
// names. The map's own keys win, then those of the earlier maps.
func (s source) merge(n *Node) error {
	merged := n.Get(mergeKey)
	if merged == nil {
		return nil
	}
	others := []*Node{merged}
	if merged.Kind == List {
		others = merged.Items
	}
	has := make(map[string]bool, len(n.Fields))
	for _, f := range n.Fields {
		has[f.Key] = true
	}
	var fields []Field
	for _, own := range n.Fields {
		if own.Key != mergeKey {
			fields = append(fields, own)
			continue
		}
		for _, other := range others {
			if other.Kind != Map {
				return s.refuse(own.Line, "<< merges a map or a list of maps, and this is %v; write <<: *name", other.Kind)
			}
			for _, f := range other.Fields {
				if !has[f.Key] {
					has[f.Key] = true
					fields = append(fields, f)
				}
			}
		}
	}
	n.Fields = fields
	return nil
}

// finish checks the keys of a map that is whole, and merges into it.
func (s source) finish(n *Node) error {
	if err := s.checkKeys(n.Fields); err != nil {
		return err
	}
	return s.merge(n)
}
