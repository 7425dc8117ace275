package service

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/ops/datadir"
)

// lock takes the data folder. It waits in silence at first, and then says for whom.
func (s *Service) lock(ctx context.Context, config Config) (*datadir.Folder, error) {
	if _, err := os.Stat(config.Data); !config.Create && errors.Is(err, fs.ErrNotExist) {
		return nil, fault.New(fault.NotFound, "there is no data folder %s: name one with --data, or start one with engine apply, import or demo", config.Data)
	}
	silence := config.Wait / 20
	folder, err := datadir.Lock(ctx, config.Data, config.Holder, silence)
	holder, ok := keptBy(err)
	if !ok || config.Wait == 0 {
		return folder, err
	}
	s.warn(fmt.Sprintf("waiting up to %g seconds for %s to let go of the data folder", config.Wait.Seconds(), holder))
	folder, err = datadir.Lock(ctx, config.Data, config.Holder, config.Wait-silence)
	if _, ok := keptBy(err); ok {
		return nil, fmt.Errorf("gave up after %g seconds: %w", config.Wait.Seconds(), err)
	}
	return folder, err
}

// keptBy returns the holder that an error is about, if that is one to wait for.
func keptBy(err error) (datadir.Holder, bool) {
	busy, ok := errors.AsType[*datadir.BusyError](err)
	if !ok || busy.Served {
		return datadir.Holder{}, false
	}
	return busy.Holder, true
}
