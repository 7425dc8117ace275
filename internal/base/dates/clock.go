package dates

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/pentimento/pentimento/internal/base/fault"
)

// A clock is a time of day, and how long it covers.
type clock struct {
	sinceMidnight, covers time.Duration
	zone                  *time.Location
}

const (
	secondsPattern = `(\d\d)(?:[.,](\d+))?)?`
	zonePattern    = `(?: ?(z|utc?|gmt)? ?(?:([-+])(\d\d?):?(\d\d)?)?)`
)

var (
	compactTime = regexp.MustCompile(`^(\d{4})-?(\d\d)-?(\d\d)t(\d\d)(\d\d)(?:` + secondsPattern + `([^\d:].*)?$`)
	// git and date(1) put the year after the time.
	yearLast = regexp.MustCompile(`^(.*) (\d\d?:\d\d(?::\d\d)?)((?: [a-z]+)*) (\d{4})( .*)?$`)
	timeLast = regexp.MustCompile(`^(.*?)(?:t|,? at |,? )(\d\d?):(\d\d)(?::` + secondsPattern +
		`(?: ?([ap])\.?m\b\.?)?` + zonePattern + `( ?\(.*\)| ?\[.*\]| ?[a-z]+)?$`)
)

// cutClock takes the time of day and the zone out of text. With none, the clock covers the day.
func cutClock(text string) (date string, at clock, err error) {
	if m := compactTime.FindStringSubmatch(text); m != nil {
		text = m[1] + "-" + m[2] + "-" + m[3] + "t" + m[4] + ":" + m[5] +
			strings.TrimRight(":"+m[6]+"."+m[7], ":.") + m[8]
	}
	if !strings.Contains(text, ":") {
		return text, clock{0, 24 * time.Hour, time.UTC}, nil
	}
	m := timeLast.FindStringSubmatch(text)
	if m == nil {
		m = timeLast.FindStringSubmatch(yearLast.ReplaceAllString(text, "$1 $4 $2$3$5"))
	}
	if m == nil {
		return "", clock{}, errForm
	}
	if at, err = readClock(m[2], m[3], m[4], m[5], m[6]); err != nil {
		return "", clock{}, err
	}
	at.zone, err = readZone(m[7], m[8], m[9], m[10], strings.TrimSpace(m[11]))
	return m[1], at, err
}

func readClock(hours, minutes, seconds, fraction, half string) (clock, error) {
	h, m, s := number(hours), number(minutes), number(seconds)
	if h > 23 || m > 59 || s > 59 || half != "" && (h == 0 || h > 12) {
		return clock{}, fault.Refuse("there is no such time of day; times run from 00:00:00 to 23:59:59")
	}
	if half != "" {
		h %= 12
	}
	if half == "p" {
		h += 12
	}
	at := clock{sinceMidnight: time.Duration((h*60+m)*60+s) * time.Second, covers: time.Second}
	if seconds == "" {
		at.covers = time.Minute
	}
	for _, digit := range fraction[:min(len(fraction), 9)] {
		at.covers /= 10
		at.sinceMidnight += time.Duration(digit-'0') * at.covers
	}
	return at, nil
}

// mailZones are the hours east of UTC of the zone names that RFC 2822 defines.
// CST is left out: it is also China's.
var mailZones = map[string]int{"est": -5, "edt": -4, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7}

// readZone goes by the offset if there is one; a name after it is a comment.
func readZone(utc, sign, hours, minutes, name string) (*time.Location, error) {
	east := number(hours)*3600 + number(minutes)*60
	switch known, ok := mailZones[name]; {
	case number(hours) > 14 || number(minutes) > 59:
		return nil, fault.Refuse("no zone has that offset; offsets run from -12:00 to +14:00")
	case sign == "-":
		east = -east
	case sign != "", utc != "", name == "":
	case ok:
		east = known * 3600
	default:
		return nil, fault.Refuse("the name %s does not fix a zone; give its offset, such as +01:00", strings.ToUpper(name))
	}
	if east == 0 {
		return time.UTC, nil
	}
	return time.FixedZone("", east), nil
}

// number reads a few digits that a pattern has matched. None is zero.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}
