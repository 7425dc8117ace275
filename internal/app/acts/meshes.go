package acts

import (
	"context"
	"errors"
	"fmt"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/engine"
)

// storedMeshes returns what reads a project's meshes, each pack once.
// It gives nil for one that is lost.
func storedMeshes(ctx context.Context, h *engine.History) func(aggregates.Meshed) (*meshes.Mesh, error) {
	packs := map[events.Digest]map[string]*meshes.Mesh{}
	return func(m aggregates.Meshed) (*meshes.Mesh, error) {
		digest := m.Pack.Digest
		if pack, ok := packs[digest]; ok {
			return pack[m.Mesh], nil
		}
		data, err := h.File(ctx, digest)
		if errors.Is(err, journal.ErrBlobMissing) {
			packs[digest] = nil
			return nil, nil
		}
		if err != nil {
			return nil, err
		}
		packs[digest], err = meshes.Unpack(data)
		if err != nil {
			return nil, fmt.Errorf("the stored file %s: %w", digest, err)
		}
		return packs[digest][m.Mesh], nil
	}
}
