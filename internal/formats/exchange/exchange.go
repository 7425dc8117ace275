// Package exchange reads and writes the tables of a protocol as IGES attribute
// tables, a folder of CSV files, or a workbook. It checks cells, not constraints.
package exchange

import (
	"bytes"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/formats/iges"
	"github.com/pentimento/pentimento/internal/formats/table"
	"github.com/pentimento/pentimento/projections/tables"
)

// The limits of an exchange, besides those of each [table.Sheet].
const (
	MaxBytes = 256 << 20 // both as given and unpacked
	MaxFiles = 1000
)

// A reading collects the tables of one input.
type reading struct {
	name     string
	schema   tables.Set
	sheets   []*table.Sheet
	others   []stranger
	warnings []string
}

// A stranger is a file, sheet or attribute table that the schema does not name.
type stranger struct {
	at   fault.Place
	name string
}

// Read reads an IGES file, a workbook, a zip of CSV files, or one CSV file named
// after its table. It returns the tables that are there, in the order of the
// schema, each with all the schema's columns.
func Read(name string, data []byte, schema tables.Set) (set tables.Set, warnings []string, err error) {
	r := &reading{name: name, schema: schema}
	switch text := igesText(data); {
	case len(data) > MaxBytes:
		err = r.tooLarge()
	case len(data) == 0 && !isTableFile(slashed(name)):
		err = r.refuse("the file is empty: save or copy it again")
	case bytes.HasPrefix(data, []byte("PK\x03\x04")), bytes.HasPrefix(data, []byte("PK\x05\x06")):
		err = r.archive(data)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		err = r.refuse("this is an old or encrypted workbook: save it as .xlsx, without a password")
	case iges.Is(text), slices.Contains([]string{".igs", ".iges"}, strings.ToLower(path.Ext(name))):
		err = r.iges(text)
	default:
		err = r.csv(name, data)
	}
	if err == nil {
		err = r.checkStrangers()
	}
	if err != nil {
		return nil, nil, err
	}
	slices.SortFunc(r.sheets, func(a, b *table.Sheet) int { return slices.Index(schema, a.Schema) - slices.Index(schema, b.Schema) })
	set, err = table.Values(r.sheets)
	for _, sheet := range r.sheets {
		warnings = append(warnings, sheet.Warnings()...)
	}
	return set, append(warnings, r.warnings...), err
}

func (r *reading) refuse(format string, args ...any) error {
	return fault.Place{File: r.name}.Refuse(format, args...)
}

func (r *reading) tooLarge() error {
	return r.refuse("tables are at most %d MiB unpacked, in %d files: leave out what is not needed", MaxBytes>>20, MaxFiles)
}

// open starts the sheet of a table. It gives nil for a name that the schema lacks.
func (r *reading) open(at fault.Place, name string) (*table.Sheet, error) {
	t := r.tableNamed(name)
	if t == nil {
		r.others = append(r.others, stranger{at, name})
		return nil, nil
	}
	if first := r.sheetOf(t); first != nil {
		return nil, at.Refuse("table %s is also in %s: keep one of them", first.Schema.Name, first.File)
	}
	sheet := table.NewSheet(at.File, t)
	r.sheets = append(r.sheets, sheet)
	return sheet, nil
}

func (r *reading) tableNamed(name string) *tables.Table {
	for _, t := range r.schema {
		if table.Fold(name) == table.Fold(t.Name) || table.Fold(name) == table.Fold(sheetName(t.Name)) {
			return t
		}
	}
	return nil
}

func (r *reading) sheetOf(t *tables.Table) *table.Sheet {
	if i := slices.IndexFunc(r.sheets, func(s *table.Sheet) bool { return s.Schema == t }); i >= 0 {
		return r.sheets[i]
	}
	return nil
}

// checkStrangers refuses a name that is close to that of an absent table, and warns of the rest.
func (r *reading) checkStrangers() error {
	var absent []string
	for _, t := range r.schema {
		if r.sheetOf(t) == nil {
			absent = append(absent, t.Name)
		}
	}
	for _, other := range r.others {
		if hint := suggest.Hint(table.Fold(other.name), slices.Values(absent)); hint != "" {
			return other.at.Refuse("there is no table %q%s", other.name, hint)
		}
		r.warnings = append(r.warnings, fmt.Sprintf("%s: %q is not a table of the protocol, and is passed over", other.at, other.name))
	}
	switch {
	case len(r.sheets) > 0:
		return nil
	case len(r.others) > 0:
		return r.others[0].at.Refuse("there is no table %q%s", r.others[0].name, suggest.Choice("", absent))
	}
	return r.refuse("it holds no tables: give CSV files, sheets or IGES attribute tables named %s", strings.Join(absent, ", "))
}
