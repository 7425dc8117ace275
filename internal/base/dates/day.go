package dates

import (
	"fmt"
	"regexp"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/pentimento/pentimento/internal/base/fault"
)

// A day is a date of the Gregorian calendar.
type day struct {
	year  int
	month time.Month
	day   int
}

func (d day) String() string { return fmt.Sprintf("%04d-%02d-%02d", d.year, d.month, d.day) }

var (
	yearFirst  = regexp.MustCompile(`^(\d{4})(?:[-/年]|\. ?)(\d\d?)(?:[-/月]|\. ?)(\d\d?)[.日]?$`)
	yearAfter  = regexp.MustCompile(`^(\d\d?)([-/]|\. ?)(\d\d?)(?:[-/]|\. ?)(\d{4}|\d\d)$`)
	weekday    = regexp.MustCompile(`^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\.?,? `)
	dayMonth   = regexp.MustCompile(`^(\d\d?)(?:st|nd|rd|th|er|\.)?(?: of | de |[-/ ])?(\pL+)\.?,?(?: de |[-/ ])?(\d{4}|\d\d)$`)
	monthDay   = regexp.MustCompile(`^([a-z]+)\.?[-/ ](\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d{4}|\d\d)$`)
	yearByName = regexp.MustCompile(`^(\d{4})[-/ ]([a-z]+)\.?[-/ ](\d\d?)$`)
	weekDate   = regexp.MustCompile(`^(\d{4})-?w(\d\d)-?([1-7])$`)
)

func readDay(text string) (day, error) {
	if m := yearFirst.FindStringSubmatch(text); m != nil {
		return newDay(m[1], number(m[2]), m[3])
	}
	if bare := weekday.ReplaceAllString(text, ""); bare != text {
		return readDay(bare)
	}
	if m := yearAfter.FindStringSubmatch(text); m != nil {
		return eitherOrder(m[1], m[2], m[3], m[4])
	}
	if m := dayMonth.FindStringSubmatch(text); m != nil && month(m[2]) != 0 {
		return newDay(m[3], month(m[2]), m[1])
	}
	if m := monthDay.FindStringSubmatch(text); m != nil && month(m[1]) != 0 {
		return newDay(m[3], month(m[1]), m[2])
	}
	if m := yearByName.FindStringSubmatch(text); m != nil && month(m[2]) != 0 {
		return newDay(m[1], month(m[2]), m[3])
	}
	if m := weekDate.FindStringSubmatch(text); m != nil {
		return dayOfWeek(m[1], number(m[2]), number(m[3]))
	}
	return day{}, errForm
}

// eitherOrder reads two numbers before a year. With points the day comes first;
// with slashes or hyphens it depends on the country, so only one order may fit.
func eitherOrder(first, separator, second, year string) (day, error) {
	dayFirst, err := newDay(year, number(second), first)
	if separator[0] == '.' {
		return dayFirst, err
	}
	monthFirst, other := newDay(year, number(first), second)
	switch {
	case number(second) > 12:
		return monthFirst, other
	case err != nil || other != nil || dayFirst == monthFirst:
		return dayFirst, err
	}
	return day{}, fault.Refuse("it is ambiguous, as the day or the month may come first; write %v for %d %v, or %v for %d %v",
		dayFirst, dayFirst.day, dayFirst.month, monthFirst, monthFirst.day, monthFirst.month)
}

// dayOfWeek reads an ISO week date. The first week is the one with 4 January.
func dayOfWeek(year string, week, weekday int) (day, error) {
	d, err := newDay(year, 1, "4")
	if err != nil {
		return day{}, err
	}
	t := time.Date(d.year, d.month, d.day, 0, 0, 0, 0, time.UTC)
	t = t.AddDate(0, 0, 7*(week-1)+weekday-1-(int(t.Weekday())+6)%7)
	if y, _ := t.ISOWeek(); y != d.year {
		return day{}, fault.Refuse("%s has no week %d", year, week)
	}
	return readDay(t.Format(time.DateOnly))
}

func newDay(year string, month int, dayOfMonth string) (day, error) {
	d := day{number(year), time.Month(month), number(dayOfMonth)}
	switch {
	case len(year) < 4:
		return day{}, fault.Refuse("a year of two digits is ambiguous; write all four, as in 2023-11-13")
	case d.year < minYear || d.year > maxYear:
		return day{}, fault.Refuse("the year must be from %d to %d", minYear, maxYear)
	case month < 1 || month > 12:
		return day{}, fault.Refuse("there is no month %d; write the year, month and day, as in 2023-11-13", month)
	}
	if last := time.Date(d.year, d.month+1, 0, 0, 0, 0, 0, time.UTC).Day(); d.day < 1 || d.day > last {
		return day{}, fault.Refuse("the days of %v %d run from 1 to %d", d.month, d.year, last)
	}
	return d, nil
}

// monthNames has a line for each of English, German, French, Spanish, Italian, Dutch and Portuguese.
var monthNames = strings.Fields(`
	january february march april may june july august september october november december
	januar februar märz april mai juni juli august september oktober november dezember
	janvier février mars avril mai juin juillet août septembre octobre novembre décembre
	enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre
	gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre
	januari februari maart april mei juni juli augustus september oktober november december
	janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro`)

// month returns the number of the one month that a name or its abbreviation stands for, or 0.
func month(name string) (found int) {
	for i, full := range monthNames {
		if utf8.RuneCountInString(name) < 3 || !strings.HasPrefix(full, name) {
			continue
		}
		if found != 0 && found != i%12+1 {
			return 0
		}
		found = i%12 + 1
	}
	return found
}
