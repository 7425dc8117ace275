// Package lfs reads the pointer that Git LFS commits in place of a large file.
package lfs

import "regexp"

// maxBytes is the size of the largest pointer, by its specification.
const maxBytes = 1024

var (
	versionLine = regexp.MustCompile(`^\x{feff}?version https://(git-lfs|hawser)\.github\.com/spec/`)
	oidLine     = regexp.MustCompile(`(?m)^oid sha256:([0-9a-f]{64})\r?$`)
)

// IsPointer reports whether a file is a pointer.
func IsPointer(data []byte) bool { return len(data) <= maxBytes && versionLine.Match(data) }

// OID returns the SHA-256 of the file that a pointer stands for, in hex, or "" if it names none.
func OID(pointer []byte) string {
	found := oidLine.FindSubmatch(pointer)
	if found == nil {
		return ""
	}
	return string(found[1])
}
