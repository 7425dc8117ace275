package scene

import (
	"sync"

	"github.com/pentimento/pentimento/geometry/meshes"
)

// generationSize is the number of bytes after which a recent starts afresh. It keeps the generation before as well.
const generationSize = 48 << 20

// entitySize is about what it costs to keep an entity alive.
const entitySize = 512

func sizeOf(m *meshes.Mesh) int {
	if m == nil {
		return 0
	}
	return 128 + 24*len(m.Points) + 12*len(m.Triangles) + 8*len(m.Lines)
}

// A recent is a map that forgets what has gone unused for longest.
type recent[K comparable, V any] struct {
	mu         sync.Mutex
	young, old map[K]sized[V]
	size       int
}

type sized[V any] struct {
	value V
	size  int
}

func (r *recent[K, V]) get(key K) (V, bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	entry, ok := r.young[key]
	if !ok {
		if entry, ok = r.old[key]; ok {
			r.keep(key, entry)
		}
	}
	return entry.value, ok
}

func (r *recent[K, V]) put(key K, value V, size int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.keep(key, sized[V]{value, size})
}

func (r *recent[K, V]) keep(key K, entry sized[V]) {
	if r.young == nil || r.size+entry.size > generationSize {
		r.young, r.old, r.size = map[K]sized[V]{}, r.young, 0
	}
	r.young[key], r.size = entry, r.size+entry.size
}
