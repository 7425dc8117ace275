package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"strings"

	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/formats/exchange"
)

// readFile reads a file of bounded size, or standard input for "-". A folder is packed as a zip of its tables.
func (a *app) readFile(path string) ([]byte, error) {
	from, size := a.stdin, int64(0)
	if path != "-" {
		file, err := os.Open(path)
		if errors.Is(err, fs.ErrNotExist) {
			return nil, fault.Refuse("there is no file %s: check its path", path)
		} else if err != nil {
			return nil, err
		}
		defer file.Close()
		if info, err := file.Stat(); err == nil && info.IsDir() {
			a.warn(exchange.LeftOut(path, os.DirFS(path))...)
			return exchange.Pack(path, os.DirFS(path))
		} else if err == nil {
			size = info.Size()
		}
		from = file
	}
	var data bytes.Buffer
	if size <= acts.MaxFileBytes {
		data.Grow(int(size) + bytes.MinRead)
		if _, err := data.ReadFrom(io.LimitReader(from, acts.MaxFileBytes+1)); err != nil {
			return nil, err
		}
	}
	if max(size, int64(data.Len())) > acts.MaxFileBytes {
		return nil, fault.Refuse("%s is larger than the limit of 1 GiB: split it", path)
	}
	return data.Bytes(), nil
}

// beside returns a way to read the files that a script names.
func (a *app) beside(script string) func(name string) ([]byte, error) {
	return func(name string) ([]byte, error) {
		if name = filepath.FromSlash(strings.ReplaceAll(name, `\`, "/")); !filepath.IsAbs(name) {
			name = filepath.Join(filepath.Dir(script), name)
		}
		return a.readFile(name)
	}
}

// output writes to a file, or to standard output if path is empty or "-". A file that
// is there already is replaced only once the new one is whole, and that of a chore is private.
func (a *app) output(path string, kind *ask.Kind, write func(io.Writer) error) error {
	if path == "" || path == "-" {
		return write(a.stdout)
	}
	draft, mode := fmt.Sprintf("%s.%d.part", path, os.Getpid()), fs.FileMode(0o666)
	if info, err := os.Lstat(path); kind.Live || err == nil && !info.Mode().IsRegular() {
		draft = path
	}
	if kind.Role != "" {
		mode = 0o600
	}
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, mode)
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w", path, failed.Err)
	}
	err = write(file)
	if draft == path {
		return cmp.Or(file.Close(), err)
	}
	size, _ := file.Seek(0, io.SeekCurrent)
	if failed := cmp.Or(file.Sync(), file.Close()); failed != nil || err != nil && (size == 0 || !kind.Result.Implements(reflect.TypeFor[ask.Finding]())) {
		return cmp.Or(err, failed, os.Remove(draft))
	}
	return cmp.Or(os.Rename(draft, path), err)
}
