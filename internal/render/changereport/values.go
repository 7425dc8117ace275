package changereport

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/internal/model/change"
	"github.com/pentimento/pentimento/internal/model/figure"
	"github.com/pentimento/pentimento/internal/render/words"
)

var (
	wordStart    = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	afterAcronym = regexp.MustCompile(`(\p{Lu})(\p{Lu}\p{Ll}{2})`)
	setPrefix    = regexp.MustCompile(`^(?i:pset_revit_|pset_|qto_|bbim_|ifc)`)
	digest       = regexp.MustCompile(`^[0-9a-f]{16,}$`)

	metre, _ = units.Lookup("m")
)

// inWords makes "fire rating" of FireRating, and keeps what is in capitals throughout.
func inWords(name string) string {
	if words.IsMachineID(name) {
		return "a property"
	}
	name = afterAcronym.ReplaceAllString(wordStart.ReplaceAllString(name, "$1 $2"), "$1 $2")
	all := strings.FieldsFunc(name, func(r rune) bool { return r == '_' || r == '.' || unicode.IsSpace(r) })
	for i, word := range all {
		all[i] = lowerWord(word)
	}
	if len(all) > 1 && all[0] == "is" {
		all = all[1:]
	}
	return strings.Join(all, " ")
}

func setInWords(name string) string { return inWords(setPrefix.ReplaceAllString(name, "")) }

// lowerWord leaves an acronym as it is, and a letter that stands alone, as in "U-value".
func lowerWord(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	second, _ := utf8.DecodeRuneInString(text[size:])
	if !unicode.IsLower(second) {
		return text
	}
	return string(unicode.ToLower(first)) + text[size:]
}

func enumInWords(v events.Value) events.Value {
	if v.Kind() != events.KindText {
		return v
	}
	text := strings.NewReplacer("NOTDEFINED", "not defined", "USERDEFINED", "user defined", "_", " ").Replace(v.Text())
	return events.Text(strings.ToLower(text))
}

// contrast says what has become of a value: "fire rating EI 60 → EI 30".
func contrast(label string, before, after events.Value) string {
	switch {
	case before.IsNull() && !isReadable(after):
		return label + " added"
	case after.IsNull() && !isReadable(before):
		return label + " removed"
	case !isReadable(before) || !isReadable(after):
		return label + " changed " + undescribed
	}
	if areSmallLengths(before) && areSmallLengths(after) {
		before, after = inMillimetres(before), inMillimetres(after)
	}
	switch {
	case before.IsNull():
		return label + " set to " + show(after)
	case after.IsNull():
		return label + " removed (was " + show(before) + ")"
	case before.Kind() == events.KindText && before.Text() != after.Text() && words.WithoutToolIDs(before.Text()) == words.WithoutToolIDs(after.Text()):
		return label + " is another " + show(after)
	}
	return label + " " + change.Contrast(before, after, show)
}

// isReadable reports whether a value would tell a reader anything: not an id, a digest, a table or a tool's own data.
func isReadable(v events.Value) bool {
	text := v.Text()
	isData := strings.HasPrefix(text, `{"`) || strings.HasPrefix(text, "<?xml")
	isDigest := digest.MatchString(text) && strings.ContainsFunc(text, unicode.IsLetter)
	if isData || isDigest || words.IsMachineID(text) || v.Kind() == events.KindList && words.IsBulky(v) {
		return false
	}
	return !slices.ContainsFunc(v.Items(), func(item events.Value) bool { return !isReadable(item) })
}

func show(v events.Value) string {
	var parts []string
	switch v.Kind() {
	case events.KindBool:
		if v.Bool() {
			return "yes"
		}
		return "no"
	case events.KindAttachment:
		return v.File().Name
	case events.KindText:
		return words.OrNothing(events.Text(words.WithoutToolIDs(strings.TrimSpace(v.Text()))))
	case events.KindList:
		for _, item := range v.Items() {
			parts = append(parts, show(item))
		}
	case events.KindRecord:
		for name, field := range v.Fields() {
			parts = append(parts, inWords(name)+" "+show(field))
		}
	default:
		return figure.Text(v)
	}
	return words.OrNothing(events.Text(strings.Join(parts, ", ")))
}

// areSmallLengths reports whether a value has only lengths under a metre that nobody has given another unit. Null has.
func areSmallLengths(v events.Value) bool {
	if v.Kind() == events.KindList {
		return !slices.ContainsFunc(v.Items(), func(item events.Value) bool { return !areSmallLengths(item) })
	}
	q := v.Quantity()
	return v.IsNull() || v.Kind() == events.KindNumber && q.Dimension == metre.Dimension && math.Abs(q.SI) < 1 && (q.Unit == "" || q.Unit == metre.Symbol)
}

func inMillimetres(v events.Value) events.Value {
	switch v.Kind() {
	case events.KindNumber:
		return events.Quantity(v.Number(), metre.Dimension, "mm")
	case events.KindList:
		items := make([]events.Value, len(v.Items()))
		for i, item := range v.Items() {
			items[i] = inMillimetres(item)
		}
		return events.List(items...)
	default:
		return v
	}
}
