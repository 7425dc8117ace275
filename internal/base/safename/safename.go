// Package safename makes users' names safe for files, streams and subjects.
package safename

import (
	"fmt"
	"net/url"
	"regexp"
	"strings"
)

// windowsDevice matches the names that Windows allows to no file.
var windowsDevice = regexp.MustCompile(`^(con|prn|aux|nul|com\d|lpt\d)$`)

// Encode encodes a name for use in a file name, a stream name or
// as one token of a subject. Different names stay different, even
// where letter case is ignored: a byte other than a-z, 0-9 and "-" becomes "_"
// and two hexadecimal digits.
func Encode(name string) string {
	var safe strings.Builder
	for i, c := range []byte(name) {
		plain := 'a' <= c && c <= 'z' || '0' <= c && c <= '9' || c == '-'
		if plain && (i > 0 || !windowsDevice.MatchString(name)) {
			safe.WriteByte(c)
		} else {
			fmt.Fprintf(&safe, "_%02x", c)
		}
	}
	return safe.String()
}

// Decode undoes [Encode].
func Decode(safe string) (name string, ok bool) {
	name, err := url.PathUnescape(strings.ReplaceAll(safe, "_", "%"))
	return name, err == nil && Encode(name) == safe
}
