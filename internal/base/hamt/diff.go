package hamt

// Diff calls changed for each key whose value differs between two maps, an
// absent key having the zero value. It costs what the maps do not share.
func Diff[V comparable](a, b Map[V], changed func(key string, before, after V)) {
	diff(a.root, b.root, 0, changed)
}

func diff[V comparable](a, b *node[V], shift int, changed func(string, V, V)) {
	if a == b {
		return
	}
	if a == nil || b == nil || shift >= hashBits {
		diffLists(a.collect(nil), b.collect(nil), changed)
		return
	}
	for rest := a.entryBits | a.childBits | b.entryBits | b.childBits; rest != 0; rest &= rest - 1 {
		if bit := rest & -rest; a.childBits&b.childBits&bit != 0 {
			diff(a.child(bit), b.child(bit), shift+bitsPerLevel, changed)
		} else {
			diffLists(a.under(bit), b.under(bit), changed)
		}
	}
}

// diffLists is quadratic, but one list has at most one entry unless whole hashes collide.
func diffLists[V comparable](a, b []entry[V], changed func(string, V, V)) {
	var zero V
	for _, e := range a {
		if after, _ := lookUp(b, e.key); after != e.value {
			changed(e.key, e.value, after)
		}
	}
	for _, e := range b {
		if _, ok := lookUp(a, e.key); !ok && e.value != zero {
			changed(e.key, zero, e.value)
		}
	}
}

func lookUp[V any](entries []entry[V], key string) (value V, ok bool) {
	for _, e := range entries {
		if e.key == key {
			return e.value, true
		}
	}
	return value, false
}

func (n *node[V]) under(bit uint32) []entry[V] {
	if n.entryBits&bit != 0 {
		i := rank(n.entryBits, bit)
		return n.entries[i : i+1]
	}
	return n.child(bit).collect(nil)
}

func (n *node[V]) collect(into []entry[V]) []entry[V] {
	if n == nil {
		return into
	}
	into = append(into, n.entries...)
	for _, child := range n.children {
		into = child.collect(into)
	}
	return into
}
