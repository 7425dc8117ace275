package service

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/ops/datadir"
)

// lock takes the data folder. It waits in silence at first, and then says for whom.
func (s *Service) lock(ctx context.Context, config Config) (*datadir.Folder, error) {
	if _, err := os.Stat(config.Data); !config.Create && errors.Is(err, fs.ErrNotExist) {
		return nil, fault.New(fault.NotFound, "there is no data folder %s: name one with --data, or start one with engine apply, import or demo", config.Data)
	}
	if !s.shared && isOnlyForExternal(config.Data) {
		const mistake = "the data folder %s has been used only with an external NATS, so its projects are there: give --nats, or start the engine that serves it"
		if !config.Create { // every answer would be empty, and a backup too
			return nil, fault.New(fault.NotFound, mistake, config.Data)
		}
		s.warn(fmt.Sprintf(mistake+"; this begins another store, in the folder itself", config.Data))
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

// externalFolder has what is kept outside the streams of external servers.
const externalFolder = "external"

func isOnlyForExternal(dir string) bool {
	_, errExternal := os.Stat(filepath.Join(dir, externalFolder))
	_, errOwn := os.Stat(filepath.Join(dir, "jetstream"))
	return errExternal == nil && errors.Is(errOwn, fs.ErrNotExist)
}

// keptBy returns the holder that an error is about, if that is one to wait for.
func keptBy(err error) (datadir.Holder, bool) {
	busy, ok := errors.AsType[*datadir.BusyError](err)
	if !ok || busy.Served {
		return datadir.Holder{}, false
	}
	return busy.Holder, true
}

// unwritable returns why nothing at all can be stored, as when the data folder has been moved, or nil.
func (s *Service) unwritable() error {
	return s.forPeople(context.Cause(s.Broker.Writable("")))
}

// onStore runs work on the store. Work that writes is refused unless the data folder is in its place both before and after.
func onStore[T any](s *Service, writes bool, work func() (T, error)) (result T, err error) {
	// A question is checked too: if the streams have gone, that stops it from taking them for damaged.
	if err := s.unwritable(); err != nil && writes {
		return result, err
	}
	done, err := work()
	if err == nil && !writes {
		return done, nil
	}
	cause := s.unwritable()
	switch {
	case cause != nil && writes:
		return result, fmt.Errorf("%w; then look whether this last change was stored", cause)
	case cause != nil && fault.CodeOf(err) == fault.Failed:
		return result, cause
	}
	return done, s.forPeople(err)
}

// withoutAnchor has a text name the data folder as it was given, since its anchor means nothing to a reader.
func (s *Service) withoutAnchor(text string) string {
	if s.Folder == nil {
		return text
	}
	return strings.ReplaceAll(text, s.Folder.Anchor()+"/", s.Folder.Path()+"/")
}

// forPeople is [Service.withoutAnchor] for an error, which may be nil.
func (s *Service) forPeople(err error) error {
	if err == nil {
		return nil
	}
	if text := s.withoutAnchor(err.Error()); text != err.Error() {
		return reworded{err, text}
	}
	return err
}

type reworded struct {
	err  error
	text string
}

func (e reworded) Error() string { return e.text }
func (e reworded) Unwrap() error { return e.err }
