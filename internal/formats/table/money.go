package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/pentimento/pentimento/events/units"
)

// Only common codes count as currencies. Many of ISO 4217's are also words or product ranges: ALL, TOP, MDL.
const (
	currencyPattern = `(?P<currency>(?:US|AU?|CA?|NZ|HK|S|R)\$|[$€£¥₹₩₽₺₪₫฿₴₦₱]|(?i:euros?|eur|usd|gbp|chf)|kr\.?|zł|Kč|Fr\.|` +
		`AED|AUD|BRL|CAD|CNY|CZK|DKK|HKD|HUF|ILS|INR|JPY|KRW|MXN|NOK|NZD|PLN|RMB|SEK|SGD|ZAR)`
	amountPattern = `(?P<amount>[-+]?[.,]?\d(?:[\d.,' ]*\d)?)(?:[.,]-)?`
	perPattern    = `(?: ?(?:/|per ) ?(?P<per>.+))?`
)

var (
	pricePatterns = []*regexp.Regexp{
		regexp.MustCompile(`^(?P<sign>[-+]?)` + currencyPattern + ` *` + amountPattern + perPattern + `$`),
		regexp.MustCompile(`^` + amountPattern + ` *` + currencyPattern + perPattern + `$`),
	}
	moneyPattern = regexp.MustCompile(`^` + currencyPattern + perPattern + `$`)

	// Accounts write a negative amount in brackets or with the sign last, and 0 as a dash.
	bracketedDebit = regexp.MustCompile(`^([^\d(]*)\( *([^()]*?) *\)([^()]*)$`)
	trailingMinus  = regexp.MustCompile(`^(.*\d[.,]\d+)-(\D*)$`)
	dashForZero    = regexp.MustCompile(`^(?:` + currencyPattern + ` *-|- *` + currencyPattern + `)$`)
	withCents      = regexp.MustCompile(`^-\d[\d.,' ]*[.,]\d\d$`)

	currencyCodes = map[string]string{
		"€": "EUR", "EURO": "EUR", "EUROS": "EUR", "£": "GBP", "₹": "INR", "FR.": "CHF",
		"US$": "USD", "A$": "AUD", "AU$": "AUD", "C$": "CAD", "CA$": "CAD", "NZ$": "NZD", "HK$": "HKD", "S$": "SGD", "R$": "BRL",
	}
	dollars = []string{"$", "USD", "AUD", "CAD", "NZD", "HKD", "SGD", "BRL", "MXN"} // all that are written with $
)

// A money is what a price is counted in, such as € or EUR/m2. The zero value is none.
type money struct {
	currency, per string
	declared      bool // the currency is a header's
}

func (m money) String() string {
	if m.per == "" {
		return m.currency
	}
	return m.currency + "/" + m.per
}

// moneyNamed reads the unit of a column of prices.
func moneyNamed(symbol string) (money, bool) {
	match := moneyPattern.FindStringSubmatch(symbol)
	if match == nil {
		return money{}, false
	}
	return money{currency: match[1], per: match[2], declared: true}, true
}

// cutPrice parts a cell such as €2.50 or 2,50 EUR/kg into its number and its money.
func cutPrice(text string) (amount string, in money, ok bool) {
	if !strings.ContainsFunc(text, mayBeCurrency) || !strings.ContainsFunc(text, mayBeAmount) {
		return "", money{}, false
	}
	text = plainlySigned(typewritten(text))
	for _, pattern := range pricePatterns {
		if match := pattern.FindStringSubmatchIndex(text); match != nil {
			part := func(template string) string { return string(pattern.ExpandString(nil, template, text, match)) }
			return part("$sign$amount"), money{currency: part("$currency"), per: part("$per")}, true
		}
	}
	return "", money{}, false
}

func mayBeCurrency(r rune) bool { return r == '$' || r >= 'A' }

func mayBeAmount(r rune) bool { return unicode.IsDigit(r) || r == '-' || r == '–' }

// plainlySigned rewrites ($12.50) and $12.50- as -$12.50, and $- as $0.
func plainlySigned(text string) string {
	switch {
	case strings.Contains(text, "("):
		return bracketedDebit.ReplaceAllString(text, "-$1$2$3")
	case !strings.Contains(text, "-"):
		return text
	case dashForZero.MatchString(text):
		return strings.Replace(text, "-", "0", 1)
	}
	return trailingMinus.ReplaceAllString(text, "-$1$2")
}

// bareDebit rewrites (12.50) and 12.50- as -12.50. It asks for cents, since (1) may point to a note.
func bareDebit(text string) (amount string, ok bool) {
	if !strings.HasSuffix(text, ")") && !strings.HasSuffix(text, "-") {
		return "", false
	}
	amount = plainlySigned(typewritten(text))
	return amount, withCents.MatchString(amount)
}

func (m money) code() string {
	currency := strings.ToUpper(m.currency)
	if code, ok := currencyCodes[currency]; ok {
		return code
	}
	return currency
}

// join returns the money of two prices together, and false if they cannot be compared.
// A header says which dollar a cell's $ is, and the reverse. One cell does not say so of another.
func (m money) join(other money) (money, bool) {
	switch {
	case m.currency == "", m.declared && m.currency == "$" && slices.Contains(dollars, other.code()):
		m.currency = other.currency
		m.declared = false
	case m.declared && other.currency == "$" && slices.Contains(dollars, m.code()):
	case m.code() != other.code():
		return m, false
	}
	if m.per == "" {
		m.per = other.per
	}
	return m, other.per == "" || other.per == m.per
}

// suits reports whether a bare number under a header says what the price is per:
// the header names that measure, or names none and the measure is SI's own or no unit.
func (m money) suits(header string) bool {
	if m.per == "" {
		return true
	}
	unit, isUnit := units.Lookup(m.per)
	_, named, hasPer := strings.Cut("_"+Fold(header), "_per_")
	if !hasPer {
		return !isUnit || unit.ToSI(1) == 1
	}
	other, _ := units.Lookup(named)
	return named == Fold(m.per) || isUnit && other == unit
}
