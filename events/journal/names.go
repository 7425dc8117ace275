package journal

import (
	"unicode/utf8"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/safename"
)

// maxProjectBytes is the length of the longest project name. Encoded, it
// still fits in the name of a stream or a file.
const maxProjectBytes = 64

// These are stored, and so fixed. Each is followed by the project's name, encoded.
const (
	streamPrefix  = "PENTIMENTO_LOG_"
	subjectPrefix = "pentimento.log."
	bucketPrefix  = "PENTIMENTO_BLOBS_"
)

// objectPrefix is how JetStream names the stream of a bucket.
const objectPrefix = "OBJ_"

// AllSubjects matches the subject of every log.
const AllSubjects = subjectPrefix + "*"

// ProjectOf returns the project that an encoded name stands for.
func ProjectOf(name string) (project string, ok bool) {
	project, ok = safename.Decode(name)
	return project, ok && checkProject(project) == nil
}

func checkProject(project string) error {
	switch {
	case project == "":
		return fault.Refuse("a project needs a name")
	case len(project) > maxProjectBytes:
		return fault.Refuse("the project name %.20q... has %d bytes; shorten it to %d", project, len(project), maxProjectBytes)
	case !utf8.ValidString(project):
		return fault.Refuse("the project name %q is not UTF-8 text", project)
	}
	return nil
}
