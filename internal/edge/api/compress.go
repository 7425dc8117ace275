package api

import (
	"mime"
	"net/http"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzhttp"

	"github.com/pentimento/pentimento/ops/access"
)

// compress has a handler's answers compressed, if they are large enough and the client takes that.
func compress(handler http.HandlerFunc) http.HandlerFunc {
	wrap, _ := gzhttp.NewWrapper(gzhttp.ContentTypeFilter(isCompressible)) // only a level or a size can be wrong
	return wrap(handler)
}

// isCompressible names the types that are known to shrink. An attachment may be of any type, and most others are compressed already.
func isCompressible(contentType string) bool {
	mediaType, _, _ := mime.ParseMediaType(contentType) // one that cannot be read is none
	if strings.HasPrefix(mediaType, "text/") || strings.HasSuffix(mediaType, "+json") || strings.HasSuffix(mediaType, "+xml") {
		return true
	}
	return slices.Contains([]string{jsonType, "application/jsonl", "application/xml", "application/x-step", "model/gltf-binary", "model/iges"}, mediaType)
}

// mayCompress leaves out live streams, each of which would keep a compressor for as long as it is open,
// and an owner's chores, which give secrets that the length of a compressed answer could betray.
func (r *route) mayCompress() bool {
	return r.question == nil || !r.question.Live && r.question.Role != access.Owner
}
