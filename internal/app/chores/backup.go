package chores

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/ops/access"
	"github.com/pentimento/pentimento/ops/backup"
)

type backUp struct{}

// answer verifies every project before anything is written. Acts that are recorded meanwhile are left for the next backup.
func (*backUp) answer(ctx context.Context, s *ask.Scope) (*ask.Download, error) {
	var contents backup.Contents
	if s.Named == "" && s.Caller.NeedAll(access.Owner) == nil {
		var err error
		if contents.Tokens, err = s.Keeper.All(ctx); err != nil {
			return nil, err
		}
	}
	histories, err := verified(ctx, s)
	if err != nil {
		return nil, err
	}
	for _, h := range histories {
		contents.Projects = append(contents.Projects, backup.Project{Name: h.Project().Name(), Acts: h.Timeline().Len(), Head: h.Head()})
	}
	return ask.NewDownload("application/zstd", func(w io.Writer) error {
		archive := backup.NewWriter(w, contents)
		for _, h := range histories {
			archive.Project(h.Project().Name())
			if err := copyLog(ctx, h, h.Timeline().Len(), archive.File, archive.Act); err != nil {
				return err
			}
		}
		return archive.Close()
	}), nil
}

// verified returns the histories to back up, by name. It lists the projects twice. A server that is cut off from its cluster
// goes on giving an old list for some seconds. But no log can be read through it, and once one can, it has learnt better.
func verified(ctx context.Context, s *ask.Scope) (histories []*engine.History, err error) {
	seen := map[string]bool{}
	for range 2 {
		names, err := namedOrAll(ctx, s)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			if seen[name] {
				continue
			}
			seen[name] = true
			h, err := verifiedHistory(ctx, s, name)
			if err != nil {
				return nil, fmt.Errorf("project %q: %w; the others can be backed up one by one, with --project", name, err)
			}
			if h.Timeline().Len() > 0 { // else it was listed only because its stream did not answer
				histories = append(histories, h)
			}
		}
	}
	slices.SortFunc(histories, func(a, b *engine.History) int { return strings.Compare(a.Project().Name(), b.Project().Name()) })
	return histories, nil
}

func verifiedHistory(ctx context.Context, s *ask.Scope, name string) (*engine.History, error) {
	project, err := s.Engine.Project(name)
	if err != nil {
		return nil, err
	}
	if _, err := project.Verify(ctx, func(acts uint64) { s.Progress("verifying "+name, int64(acts), 0) }); err != nil {
		return nil, err
	}
	// Only now, since a history that was read while the project was marked as damaged ends at the damage.
	h, err := project.History(ctx)
	if err != nil {
		return nil, err
	}
	return h, h.Damage()
}

// copyLog passes on the acts up to one, each after the files that it is the first to cite.
func copyLog(ctx context.Context, h *engine.History, last uint64, file func(data []byte, like events.Digest) error, act func(stored []byte) error) error {
	var decoder events.Decoder
	copied := map[events.Digest]bool{}
	latest := map[events.Slot]events.Digest{}
	one := func(stored []byte) error {
		decoded, err := decoder.Decode(stored)
		if err != nil {
			return err
		}
		for _, fact := range decoded.Facts {
			for _, f := range fact.Value.Files() {
				if copied[f.Digest] {
					continue
				}
				data, err := h.Project().Blob(ctx, f.Digest)
				if err != nil {
					return err
				}
				if err := file(data, latest[fact.Slot]); err != nil {
					return err
				}
				copied[f.Digest] = true
				latest[fact.Slot] = f.Digest
			}
		}
		return act(stored)
	}
	const batch = 1024
	for next := uint64(1); next <= last; {
		var seqs []uint64
		for ; next <= last && len(seqs) < batch; next++ {
			seqs = append(seqs, next)
		}
		var read [][]byte
		err := h.Stored(ctx, seqs, func(stored []byte) error { read = append(read, stored); return nil })
		for _, stored := range read {
			if err == nil {
				err = one(stored)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}
