package cli

import (
	"io"
	"os"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// opener returns the way to read the files that a question or a chore names.
func (a *app) opener(kind *ask.Kind) func(path string) ([]byte, error) {
	if kind.Name == "restore" {
		return a.readBackup
	}
	return a.readFile
}

// readBackup is like readFile, but sets no limit: a backup holds all of a store's files, and any that is written must be restorable.
func (a *app) readBackup(path string) ([]byte, error) {
	if path == "-" {
		return io.ReadAll(a.stdin)
	}
	if info, err := os.Stat(path); err != nil || info.IsDir() {
		return a.readFile(path) // which says what is wrong
	}
	return os.ReadFile(path)
}

// checkBackupPath lets a backup replace an earlier one, and no other file.
func checkBackupPath(kind *ask.Kind, path string) error {
	const zstdMagic = "\x28\xb5\x2f\xfd"
	if kind.Name != "backup" {
		return nil
	}
	if path == "" {
		return fault.New(fault.Usage, "backup needs -o: the file to write, or - for standard output")
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
		return nil
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	if start, err := io.ReadAll(io.LimitReader(file, int64(len(zstdMagic)))); err != nil || string(start) == zstdMagic {
		return err
	}
	return fault.Refuse("%s is there, and is no backup: choose another name, or remove it", path)
}
