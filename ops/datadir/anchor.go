package datadir

import (
	"fmt"
	"os"
	"runtime"
)

// Anchor returns a path for use until [Folder.Close]. On Linux it leads to this
// folder wherever that is moved, so nothing that is written through it can land
// in whatever takes the folder's place. Elsewhere it is the folder's own path.
func (f *Folder) Anchor() string { return f.anchor }

// anchorOf returns the path by which Linux names an open folder, or else the one that it was opened by.
func anchorOf(folder *os.File) string {
	if runtime.GOOS == "linux" {
		if anchor := fmt.Sprint("/proc/self/fd/", folder.Fd()); leadsTo(anchor, folder) {
			return anchor
		}
	}
	return folder.Name()
}

func leadsTo(path string, folder *os.File) bool {
	found, err := os.Stat(path)
	if err != nil {
		return false
	}
	opened, err := folder.Stat()
	return err == nil && os.SameFile(found, opened)
}
