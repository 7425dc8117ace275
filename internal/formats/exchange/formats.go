package exchange

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/pentimento/pentimento/events/units"
)

// A numberFormat gives the text of a number whose format changes what it means to the reader of a sheet.
type numberFormat func(stored float64) string

// numberFormats returns, by style, the formats that show a date, a time, a percentage, a unit or leading zeros.
// Any other only rounds or groups digits, and its number is read as it is stored.
func numberFormats(book *excelize.File) map[int]numberFormat {
	if book.Styles == nil || book.Styles.CellXfs == nil {
		return nil
	}
	props, _ := book.GetWorkbookProps() // a workbook without them counts days from 1900
	from1904 := props.Date1904 != nil && *props.Date1904
	byID := builtInFormats(from1904)
	if book.Styles.NumFmts != nil {
		for _, custom := range book.Styles.NumFmts.NumFmt {
			byID[custom.NumFmtID] = formatOf(custom.FormatCode, from1904)
		}
	}
	formats := map[int]numberFormat{}
	for style, xf := range book.Styles.CellXfs.Xf {
		if xf.NumFmtID != nil && byID[*xf.NumFmtID] != nil {
			formats[style] = byID[*xf.NumFmtID]
		}
	}
	return formats
}

// builtInFormats follows ECMA-376, part 1, 18.8.30. Those from 27 to 36 and 50 to 58 are East Asian dates.
func builtInFormats(from1904 bool) map[int]numberFormat {
	formats := map[int]numberFormat{}
	for _, run := range []struct {
		first, last int
		code        string
	}{{9, 10, "0%"}, {14, 17, "d"}, {18, 21, "h"}, {22, 22, "d"}, {27, 36, "d"}, {45, 47, "h"}, {50, 58, "d"}} {
		for id := run.first; id <= run.last; id++ {
			formats[id] = formatOf(run.code, from1904)
		}
	}
	return formats
}

var (
	formatLiteral = regexp.MustCompile(`"[^"]*"|\\.`)
	formatNoise   = regexp.MustCompile(`(?i)\[[^\]hms][^\]]*\]|\[magenta\]|[_*].|general|standard`) // colours, locales, conditions and padding
	formatScale   = regexp.MustCompile(`[0#],+($|[^0#,])`)                                          // shows thousands or millions
	formatPadding = regexp.MustCompile(`^0{2,32}$`)
	unquote       = strings.NewReplacer(`"`, "", `\`, "")
)

// formatOf reads the part of a format code that is for positive numbers. It gives nil for a plain one.
func formatOf(code string, from1904 bool) numberFormat {
	code, _, _ = strings.Cut(code, ";")
	isSuffix := strings.IndexAny(code, `"\`) > strings.IndexAny(code, "0#G") // "N"0 numbers a node, and is no force
	literal := strings.TrimSpace(unquote.Replace(strings.Join(formatLiteral.FindAllString(code, -1), "")))
	code = strings.ToLower(formatNoise.ReplaceAllString(formatLiteral.ReplaceAllString(code, ""), ""))
	_, isUnit := units.Lookup(literal)
	switch {
	case strings.ContainsAny(code, "hs") && !strings.ContainsAny(code, "dy"):
		return showTime
	case strings.ContainsAny(code, "dmy"):
		return func(days float64) string { return showDate(days, from1904) }
	case strings.Contains(code, "%"):
		return func(f float64) string { return digits(units.Round(100*f)) + "%" }
	case isUnit && isSuffix && !formatScale.MatchString(code):
		return func(f float64) string { return digits(f) + " " + literal }
	case formatPadding.MatchString(code):
		return func(f float64) string { return pad(digits(f), len(code)) }
	}
	return nil
}

func digits(f float64) string { return strconv.FormatFloat(f, 'f', -1, 64) }

func pad(number string, width int) string {
	if strings.ContainsAny(number, "-.") {
		return number
	}
	return strings.Repeat("0", max(0, width-len(number))) + number
}

func showTime(days float64) string {
	span := time.Duration(days * float64(24*time.Hour)).Round(time.Second)
	return fmt.Sprintf("%02d:%02d:%02d", span/time.Hour, span/time.Minute%60, span/time.Second%60)
}

func showDate(days float64, from1904 bool) string {
	date, err := excelize.ExcelDateToTime(days, from1904)
	if err != nil {
		return "####" // as a spreadsheet shows it
	}
	return strings.TrimSuffix(date.Round(time.Second).Format(time.DateTime), " 00:00:00")
}
