package iges

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/pentimento/pentimento/internal/base/fault"
)

// listType is in the range that the standard leaves to implementors.
const listType = "5001"

// lineWeight is not 0, which Open CASCADE at times reports for a definition.
const lineWeight = 1

// A Header says where a file comes from.
type Header struct {
	Product, System, Author, Protocol string
	Date                              time.Time
}

// A record is fields being laid out in lines.
type record struct {
	width int
	lines []string
	last  []byte
}

func (r *record) endLine() {
	if len(r.last) > 0 {
		r.lines, r.last = append(r.lines, string(r.last)), r.last[:0]
	}
}

// add appends fields. Only a string can be longer than a line, and so run on.
func (r *record) add(fields ...string) {
	for _, field := range fields {
		if field += ","; len(r.last)+len(field) > r.width {
			r.endLine()
		}
		for ; len(field) > r.width; field = field[r.width:] {
			r.lines = append(r.lines, field[:r.width])
		}
		r.last = append(r.last, field...)
	}
}

func (r *record) close() []string {
	r.last[len(r.last)-1] = ';'
	r.endLine()
	return r.lines
}

func hollerith(text string) string {
	if text == "" {
		return ""
	}
	return strconv.Itoa(len(text)) + "H" + text
}

func (t Type) field(value string) string {
	if t == String {
		return hollerith(value)
	}
	if t != Real || value == "" {
		return value
	}
	digits, exponent, has := strings.Cut(strings.ToUpper(value), "E")
	if !strings.Contains(digits, ".") {
		digits += ".0"
	}
	if has {
		return digits + "D" + exponent
	}
	return digits
}

func (h Header) global() []string {
	product, date := hollerith(cmp.Or(h.Product, "unnamed")), hollerith(h.Date.UTC().Format("20060102.150405"))
	r := record{width: dataColumns}
	r.add("1H,", "1H;", product, hollerith(cmp.Or(h.Product, "unnamed")+".igs"), hollerith(h.System), "1H1", "32", "38", "6", "308", "17", product,
		"1.0", strconv.Itoa(metresFlag), "1HM", "1", "0.001", date, "1.0D-6", "0.0", hollerith(h.Author), "", "11", "0", date)
	if h.Protocol != "" {
		r.add(hollerith(h.Protocol))
	}
	return r.close()
}

func (t Table) definition() []string {
	r := record{width: parameterColumns}
	r.add(strconv.Itoa(definitionEntity), hollerith(t.Name), listType, strconv.Itoa(len(t.Columns)))
	for i, kind := range t.Columns {
		r.add(strconv.Itoa(i+1), strconv.Itoa(int(kind)), "1")
	}
	return r.close()
}

func (t Table) instance() []string {
	r := record{width: parameterColumns}
	r.add(strconv.Itoa(instanceEntity), strconv.Itoa(len(t.Rows)))
	for _, row := range t.Rows {
		r.endLine()
		for i, kind := range t.Columns {
			r.add(kind.field(row.Values[i]))
		}
	}
	return r.close()
}

// Write writes a file in metres. All strings must be printable ASCII. For the sake
// of Open CASCADE, a definition comes before its instance, and an empty table has none.
func Write(w io.Writer, header Header, tables []Table) error {
	var directory, parameters []string
	entity := func(kind, structure, form int, status, name string, lines []string) (number int) {
		number = len(directory) + 1
		directory = append(directory,
			fmt.Sprintf("%8d%8d%8d%8d%8d%8d%8d%8d%s", kind, len(parameters)+1, structure, 0, 0, 0, 0, 0, status),
			fmt.Sprintf("%8d%8d%8d%8d%8d%16s%8.8s%8d", kind, lineWeight, 0, len(lines), form, "", strings.ToUpper(name), 0))
		for _, l := range lines {
			parameters = append(parameters, fmt.Sprintf("%-64s %7d", l, number))
		}
		return number
	}
	for _, t := range tables {
		number := entity(definitionEntity, 0, 0, "00000200", t.Name, t.definition())
		if len(t.Rows) > 0 {
			entity(instanceEntity, -number, 1, "00000300", t.Name, t.instance())
		}
	}
	if len(parameters) > maxSequence {
		return fault.Refuse("an IGES file holds at most %d lines of parameters: export tables instead", maxSequence)
	}
	start := []string{"Attribute tables. Numbers are SI, unless their protocol gives a unit."}
	global := header.global()
	end := []string{fmt.Sprintf("S%7dG%7dD%7dP%7d", len(start), len(global), len(directory), len(parameters))}
	out := bufio.NewWriter(w)
	for i, section := range [][]string{start, global, directory, parameters, end} {
		for j, l := range section {
			fmt.Fprintf(out, "%-72s%c%7d\n", l, sectionLetters[i], j+1)
		}
	}
	return out.Flush()
}
