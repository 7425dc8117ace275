package journal

import (
	"fmt"
	"net/url"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/pentimento/pentimento/internal/fault"
)

// MaxProjectBytes is the length of the longest project name. Encoded, it
// still fits in the name of a stream or a file.
const MaxProjectBytes = 64

// These are stored, and so fixed. Each is followed by a [FileName].
const (
	streamPrefix  = "PENTIMENTO_LOG_"
	subjectPrefix = "pentimento.log."
	bucketPrefix  = "PENTIMENTO_BLOBS_"
)

// AllSubjects matches the subject of every log.
const AllSubjects = subjectPrefix + "*"

// windowsDevice matches the names that Windows allows to no file.
var windowsDevice = regexp.MustCompile(`^(con|prn|aux|nul|com\d|lpt\d)$`)

// FileName encodes a project's name for use in a file name, a stream name or
// as one token of a subject. Different projects get different names, even
// where letter case is ignored: a byte other than a-z, 0-9 and "-" becomes "_"
// and two hexadecimal digits.
func FileName(project string) string {
	var name strings.Builder
	for i, c := range []byte(project) {
		plain := 'a' <= c && c <= 'z' || '0' <= c && c <= '9' || c == '-'
		if plain && (i > 0 || !windowsDevice.MatchString(project)) {
			name.WriteByte(c)
		} else {
			fmt.Fprintf(&name, "_%02x", c)
		}
	}
	return name.String()
}

// ProjectOf undoes [FileName].
func ProjectOf(name string) (project string, ok bool) {
	project, err := url.PathUnescape(strings.ReplaceAll(name, "_", "%"))
	return project, err == nil && checkProject(project) == nil && FileName(project) == name
}

func checkProject(project string) error {
	switch {
	case project == "":
		return fault.Refuse("a project needs a name")
	case len(project) > MaxProjectBytes:
		return fault.Refuse("the project name %.20q... has %d bytes; shorten it to %d", project, len(project), MaxProjectBytes)
	case !utf8.ValidString(project):
		return fault.Refuse("the project name %q is not UTF-8 text", project)
	}
	return nil
}
