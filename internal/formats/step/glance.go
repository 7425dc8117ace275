package step

import (
	"archive/zip"
	"bytes"
	"io"
	"regexp"
	"time"

	"github.com/pentimento/pentimento/internal/base/dates"
)

// endBytes is how much of either end of a file is looked at. The last is followed by a signature at most.
const endBytes = 64 << 10

// SeemsWhole reports whether a file has its end, as one that is still being written has not. It reads little of the file.
func SeemsWhole(file io.ReaderAt, size int64) bool {
	start := make([]byte, 2)
	if _, err := file.ReadAt(start, 0); err != nil {
		return false
	}
	if IsZipped(start) {
		_, err := zip.NewReader(file, size)
		return err == nil
	}
	end := make([]byte, min(size, endBytes))
	if _, err := file.ReadAt(end, size-int64(len(end))); err != nil {
		return false
	}
	for _, gap := range []string{"\x00", "\r", "\n", " "} { // the first is part of each letter in UTF-16 and UTF-32
		end = bytes.ReplaceAll(end, []byte(gap), nil)
	}
	return bytes.Contains(end, []byte("END-ISO-10303-21;"))
}

// An Origin is what a file says of where it comes from. What it does not say is zero.
type Origin struct {
	Exported time.Time // in UTC if the header gives no zone
	Project  string    // the GlobalId of its IfcProject
}

var (
	comment     = regexp.MustCompile(`(?s)/\*.*?\*/`)
	timeStamp   = regexp.MustCompile(`FILE_NAME\s*\(\s*(?:'(?:[^']|'')*'|\$)\s*,\s*'([^']*)'`)
	projectRoot = regexp.MustCompile(`IFCPROJECT\s*\(\s*'([^']{1,64})'`)
)

// OriginOf looks a file over, without parsing it.
func OriginOf(data []byte) (origin Origin) {
	text, err := unpack(data)
	if err != nil {
		return origin
	}
	header := comment.ReplaceAll(text[:min(len(text), endBytes)], nil)
	if found := timeStamp.FindSubmatch(header); found != nil {
		span, _ := dates.Parse(string(found[1])) // one that cannot be read says nothing
		origin.Exported = span.From
	}
	if found := projectRoot.FindSubmatch(text); found != nil {
		origin.Project = string(found[1])
	}
	return origin
}
