package cli

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/pentimento/pentimento/internal/acts"
	"github.com/pentimento/pentimento/internal/fault"
)

// readFile reads a file of bounded size, or standard input for "-".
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
		if info, err := file.Stat(); err == nil {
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

// output writes to a file, or to standard output if path is empty or "-".
func (a *app) output(path string, write func(io.Writer) error) error {
	if path == "" || path == "-" {
		return write(a.stdout)
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	err = write(file)
	return cmp.Or(file.Close(), err)
}
