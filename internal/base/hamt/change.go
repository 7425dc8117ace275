package hamt

import "slices"

// Set returns the map with key set to value. The owner must not be nil.
func (m Map[V]) Set(owner *Owner, key string, value V) Map[V] {
	root, added := m.root.set(owner, entry[V]{key, value}, hash(key), 0)
	if added {
		m.size++
	}
	return Map[V]{root, m.size}
}

// Delete returns the map without key. The owner must not be nil.
func (m Map[V]) Delete(owner *Owner, key string) Map[V] {
	if _, ok := m.Get(key); !ok {
		return m
	}
	return Map[V]{m.root.delete(owner, key, hash(key), 0), m.size - 1}
}

func (n *node[V]) set(owner *Owner, e entry[V], h uint64, shift int) (_ *node[V], added bool) {
	n = n.ownedBy(owner)
	bit := bitAt(h, shift)
	switch i := n.find(e.key, h, shift); {
	case i >= 0:
		n.entries[i].value = e.value
		return n, false
	case shift >= hashBits:
		n.entries = append(n.entries, e)
	case n.childBits&bit != 0:
		at := rank(n.childBits, bit)
		n.children[at], added = n.children[at].set(owner, e, h, shift+bitsPerLevel)
		return n, added
	case n.entryBits&bit != 0:
		var child *node[V]
		resident := n.takeEntry(bit)
		child, _ = child.set(owner, resident, hash(resident.key), shift+bitsPerLevel)
		child, _ = child.set(owner, e, h, shift+bitsPerLevel)
		n.children = slices.Insert(n.children, rank(n.childBits, bit), child)
		n.childBits |= bit
	default:
		n.putEntry(bit, e)
	}
	return n, true
}

// delete removes a key that is there.
func (n *node[V]) delete(owner *Owner, key string, h uint64, shift int) *node[V] {
	n = n.ownedBy(owner)
	bit := bitAt(h, shift)
	if i := n.find(key, h, shift); i >= 0 {
		n.entries = slices.Delete(n.entries, i, i+1)
		n.entryBits &^= bit
		return n
	}
	at := rank(n.childBits, bit)
	child := n.children[at].delete(owner, key, h, shift+bitsPerLevel)
	n.children[at] = child
	if len(child.children) == 0 && len(child.entries) == 1 {
		// A lone entry moves up, to where it would be had the other key never come.
		n.children = slices.Delete(n.children, at, at+1)
		n.childBits &^= bit
		n.putEntry(bit, child.entries[0])
	}
	return n
}

func (n *node[V]) putEntry(bit uint32, e entry[V]) {
	n.entries = slices.Insert(n.entries, rank(n.entryBits, bit), e)
	n.entryBits |= bit
}

func (n *node[V]) takeEntry(bit uint32) entry[V] {
	i := rank(n.entryBits, bit)
	e := n.entries[i]
	n.entries = slices.Delete(n.entries, i, i+1)
	n.entryBits &^= bit
	return e
}

func (n *node[V]) ownedBy(owner *Owner) *node[V] {
	switch {
	case n == nil:
		return &node[V]{owner: owner}
	case n.owner == owner:
		return n
	}
	return &node[V]{entryBits: n.entryBits, childBits: n.childBits, entries: slices.Clone(n.entries), children: slices.Clone(n.children), owner: owner}
}
