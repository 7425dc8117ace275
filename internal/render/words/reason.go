package words

import "strings"

// NoReason stands where a reason would be, if none was given.
const NoReason = "(no reason given)"

// ReasonLine returns the first line of a reason, or says that there is none.
func ReasonLine(why string) string {
	line, rest, _ := strings.Cut(strings.TrimSpace(why), "\n")
	switch {
	case line == "":
		return NoReason
	case rest != "":
		return strings.TrimSpace(line) + " …"
	}
	return line
}
