// Package hamt is an immutable map from strings: a hash array mapped trie.
//
// A changed map shares all but one path of nodes with the original, and its
// shape depends on its keys alone, so [Diff] can skip what two maps share. A
// copy-on-write B-tree has the first property and not the second.
//
// Hashes are seeded anew in each process. No order is promised.
package hamt

import (
	"hash/maphash"
	"iter"
	"math/bits"
	"slices"
)

const (
	bitsPerLevel = 5
	hashBits     = 64
)

var seed = maphash.MakeSeed()

// hash is a variable so that tests can make keys collide.
var hash = func(key string) uint64 { return maphash.String(seed, key) }

// A Map is immutable, but for what [Owner] says. The zero Map is empty.
type Map[V any] struct {
	root *node[V]
	size int
}

// An Owner lets a run of changes reuse the nodes that the run itself made.
// Each change spoils the maps that the same Owner gave before; to keep one, go on with a new Owner.
type Owner struct{ _ byte } // not empty, so that each has its own address

// A node holds entries and children in the order of their bits. Below the last
// bit of the hash it is a plain list of entries.
type node[V any] struct {
	entryBits, childBits uint32
	entries              []entry[V]
	children             []*node[V]
	owner                *Owner
}

type entry[V any] struct {
	key   string
	value V
}

func bitAt(h uint64, shift int) uint32 { return 1 << (h >> shift & (1<<bitsPerLevel - 1)) }
func rank(set, bit uint32) int         { return bits.OnesCount32(set & (bit - 1)) }

// Len returns the number of keys.
func (m Map[V]) Len() int { return m.size }

// Get returns the value of key, or the zero value.
func (m Map[V]) Get(key string) (value V, ok bool) {
	h := hash(key)
	for n, shift := m.root, 0; n != nil; shift += bitsPerLevel {
		if i := n.find(key, h, shift); i >= 0 {
			return n.entries[i].value, true
		}
		n = n.child(bitAt(h, shift))
	}
	return value, false
}

func (n *node[V]) find(key string, h uint64, shift int) int {
	if shift >= hashBits {
		return slices.IndexFunc(n.entries, func(e entry[V]) bool { return e.key == key })
	}
	if bit := bitAt(h, shift); n.entryBits&bit != 0 {
		if i := rank(n.entryBits, bit); n.entries[i].key == key {
			return i
		}
	}
	return -1
}

func (n *node[V]) child(bit uint32) *node[V] {
	if n == nil || n.childBits&bit == 0 {
		return nil
	}
	return n.children[rank(n.childBits, bit)]
}

// All yields every key and its value.
func (m Map[V]) All() iter.Seq2[string, V] {
	return func(yield func(string, V) bool) { m.root.walk(yield) }
}

func (n *node[V]) walk(yield func(string, V) bool) bool {
	if n == nil {
		return true
	}
	for _, e := range n.entries {
		if !yield(e.key, e.value) {
			return false
		}
	}
	for _, child := range n.children {
		if !child.walk(yield) {
			return false
		}
	}
	return true
}
