// Package atomicfile replaces files whole, so that a reader sees the old
// content or the new and never a mixture, and guards small records and large
// caches with a checksum.
package atomicfile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"runtime"
)

// ErrDamaged is wrapped by the error for a file that fails its checksum.
var ErrDamaged = errors.New("the file does not match its checksum")

// A checked file is its content, then this trailer: the content's length in
// eight bytes and its CRC-32C in four, both big-endian.
const trailerBytes = 12

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// Write replaces the file at path with data, for its owner's eyes only, and
// makes any missing folders. With sync, the file is on disk when Write
// returns; without, a power cut may leave the old file or an empty one.
func Write(path string, data []byte, sync bool) error {
	return replace(path, sync, data)
}

// WriteChecked is [Write] with a checksum for [ReadChecked].
func WriteChecked(path string, data []byte, sync bool) error {
	return replace(path, sync, data, trailer(data))
}

// ReadChecked returns what [WriteChecked] wrote. The error wraps
// [io/fs.ErrNotExist] for a missing file and [ErrDamaged] for a cut or
// altered one.
func ReadChecked(path string) ([]byte, error) {
	file, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return checked(path, file)
}

func checked(path string, file []byte) ([]byte, error) {
	end := len(file) - trailerBytes
	if end < 0 || string(file[end:]) != string(trailer(file[:end])) {
		return nil, fmt.Errorf("%s: %w", path, ErrDamaged)
	}
	return file[:end:end], nil
}

func trailer(data []byte) []byte {
	t := binary.BigEndian.AppendUint64(make([]byte, 0, trailerBytes), uint64(len(data)))
	return binary.BigEndian.AppendUint32(t, crc32.Checksum(data, castagnoli))
}

func replace(path string, sync bool, parts ...[]byte) error {
	dir := filepath.Dir(path)
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return err
	}
	draft, err := os.CreateTemp(dir, ".draft-*")
	if err != nil {
		return err
	}
	err = errors.Join(fill(draft, sync, parts), draft.Close())
	if err == nil {
		err = os.Rename(draft.Name(), path)
	}
	if err != nil {
		_ = os.Remove(draft.Name()) // the first error is the one to tell
		return fmt.Errorf("writing %s: %w", path, err)
	}
	if sync {
		return syncFolder(dir)
	}
	return nil
}

func fill(f *os.File, sync bool, parts [][]byte) error {
	for _, part := range parts {
		if _, err := f.Write(part); err != nil {
			return err
		}
	}
	if sync {
		return f.Sync()
	}
	return nil
}

// syncFolder makes a rename in dir last.
func syncFolder(dir string) error {
	if runtime.GOOS == "windows" { // where a folder cannot be synced
		return nil
	}
	f, err := os.Open(dir)
	if err != nil {
		return err
	}
	return errors.Join(f.Sync(), f.Close())
}
