package cli

import (
	"io"
	"os"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
)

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
