//go:build unix

package atomicfile

import (
	"os"
	"syscall"
)

// MapChecked is like [ReadChecked], but spares the copy. The content cannot be changed, and stays mapped until the process ends.
// That is safe because these files are replaced, and never written in place.
func MapChecked(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	data, err := syscall.Mmap(int(file.Fd()), 0, int(info.Size()), syscall.PROT_READ, syscall.MAP_PRIVATE)
	if err != nil { // the file is empty, or its file system cannot map
		return ReadChecked(path)
	}
	return checked(path, data)
}
