package hamt

// Diff calls changed for each key whose value differs between two maps, an
// absent key having the zero value. It costs what the maps do not share.
func Diff[V comparable](a, b Map[V], changed func(key string, before, after V)) {
	DiffFunc(a, b, func(x, y V) bool { return x == y }, changed)
}

// DiffFunc is like [Diff], for values that are compared by a function.
func DiffFunc[V any](a, b Map[V], same func(x, y V) bool, changed func(key string, before, after V)) {
	differ[V]{same, changed}.nodes(a.root, b.root, 0)
}

type differ[V any] struct {
	same    func(x, y V) bool
	changed func(key string, before, after V)
}

func (d differ[V]) nodes(a, b *node[V], shift int) {
	if a == b {
		return
	}
	if a == nil || b == nil || shift >= hashBits {
		d.lists(a.collect(nil), b.collect(nil))
		return
	}
	for rest := a.entryBits | a.childBits | b.entryBits | b.childBits; rest != 0; rest &= rest - 1 {
		if bit := rest & -rest; a.childBits&b.childBits&bit != 0 {
			d.nodes(a.child(bit), b.child(bit), shift+bitsPerLevel)
		} else {
			d.lists(a.under(bit), b.under(bit))
		}
	}
}

// lists is quadratic, but one list has at most one entry unless whole hashes collide.
func (d differ[V]) lists(a, b []entry[V]) {
	var zero V
	for _, e := range a {
		if after, _ := lookUp(b, e.key); !d.same(after, e.value) {
			d.changed(e.key, e.value, after)
		}
	}
	for _, e := range b {
		if _, ok := lookUp(a, e.key); !ok && !d.same(e.value, zero) {
			d.changed(e.key, zero, e.value)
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
