package iges

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/internal/base/fault"
)

// An entry is the part of a directory entry that tables need.
type entry struct {
	number, line, structure, form int
	label                         string
	parameters                    []line
}

// A definition is a table, with the places of a row in the file.
type definition struct {
	Table
	places []Type // void ones too
	own    []Row  // of forms 1 and 2, which stands if there is no instance
}

type reader struct {
	file        string
	global      *scanner
	definitions map[int]*definition
	values      int
}

// Read returns the attribute tables of a file, in the order of their definitions.
// Strings are given as their bytes.
func Read(name string, data []byte) (*File, error) {
	all, err := splitSections(name, data)
	if err != nil {
		return nil, err
	}
	file, global := readGlobal(name, all['G'])
	if global.err != nil {
		return nil, global.err
	}
	entries, err := readDirectory(name, all)
	if err != nil {
		return nil, err
	}
	r := &reader{file: name, global: global, definitions: map[int]*definition{}}
	for _, e := range entries[definitionEntity] {
		if err := r.define(e); err != nil {
			return nil, err
		}
	}
	for _, e := range entries[instanceEntity] {
		if err := r.instance(e); err != nil {
			return nil, err
		}
	}
	for _, e := range entries[definitionEntity] {
		d := r.definitions[e.number]
		d.Rows = append(d.Rows, d.own...)
		file.Tables = append(file.Tables, d.Table)
	}
	return file, nil
}

// readDirectory returns the entries of tables, by entity type.
func readDirectory(file string, all sections) (map[int][]entry, error) {
	entries, unclaimed := map[int][]entry{}, len(all['P'])
	for i := 0; i < len(all['D']); i += 2 {
		text := func(field int) string {
			from := (field - 1) % 10 * fieldColumns
			return strings.TrimSpace(string(all['D'][i+(field-1)/10].text[from : from+fieldColumns]))
		}
		sound := true
		integer := func(field int) int {
			n, err := strconv.Atoi(cmp.Or(text(field), "0"))
			sound = sound && err == nil
			return n
		}
		kind := integer(1)
		if sound && kind != definitionEntity && kind != instanceEntity {
			continue
		}
		e := entry{number: i + 1, line: all['D'][i].number, structure: integer(3), form: integer(15), label: text(18)}
		first, count := integer(2), integer(14)
		if unclaimed -= count; !sound || first < 1 || count < 1 || first-1+count > len(all['P']) || unclaimed < 0 {
			return nil, fault.Place{File: file, Line: e.line}.Refuse("directory entry %d does not point to parameter lines of its own: write the file again", e.number)
		}
		e.parameters = all['P'][first-1:][:count]
		entries[kind] = append(entries[kind], e)
	}
	return entries, nil
}

func (r *reader) open(e entry, kind, lastForm int) *scanner {
	s := newScanner(r.file, e.parameters, parameterColumns, r.global.comma, r.global.closing)
	if s.count("the entity type", 0, 99999) != kind {
		s.fail(e.line, "directory entry %d points to the parameters of another entity: write the file again", e.number)
	}
	if e.form < 0 || e.form > lastForm {
		s.fail(e.line, "entity %d has no form %d: use 0 to %d", kind, e.form, lastForm)
	}
	return s
}

func (r *reader) define(e entry) error {
	s := r.open(e, definitionEntity, 2)
	d := &definition{Table: Table{Line: s.line()}}
	name, _ := s.field()
	d.Name = cmp.Or(name, e.label)
	s.field() // the list type
	own := Row{Line: d.Line}
	for range s.count("the number of attributes", 0, MaxColumns) {
		s.field() // the attribute type
		kind := Type(s.count("an attribute's data type", 0, int(Logical)))
		for range s.count("an attribute's number of values", 1, MaxColumns-len(d.places)) {
			if d.places = append(d.places, kind); kind.holdsValue() {
				d.Columns = append(d.Columns, kind)
			}
			if e.form > 0 {
				d.readValue(s, kind, &own)
			}
			if e.form == 2 {
				s.field() // the text template
			}
		}
	}
	if e.form > 0 {
		d.own = []Row{own}
	}
	r.definitions[e.number] = d
	r.spend(s, len(d.places))
	return s.err
}

func (t Type) holdsValue() bool { return t != void && t != unused }

func (d *definition) readValue(s *scanner, kind Type, row *Row) {
	line := s.line()
	text, ok := s.value()
	if !kind.holdsValue() {
		return
	}
	if row.Values = append(row.Values, text); !ok {
		s.fail(line, "table %s, row %d, column %d: %.40q is neither a number nor a string: correct it", d.Name, len(d.Rows)+1, len(row.Values), text)
	}
}

func (r *reader) spend(s *scanner, values int) {
	if r.values += values; r.values > MaxValues {
		s.fail(s.line(), "a file holds at most %d values: split the model", MaxValues)
	}
}

func (r *reader) instance(e entry) error {
	d := r.definitions[max(e.structure, -e.structure)]
	if d == nil {
		return fault.Place{File: r.file, Line: e.line}.Refuse("this attribute table has no definition: put minus the directory number of its entity 322 in field 3")
	}
	s, rows := r.open(e, instanceEntity, 1), 1
	if d.own = nil; e.form == 1 {
		rows = s.count("the number of rows", 0, MaxValues)
	}
	r.spend(s, rows*max(1, len(d.places)))
	d.Rows = slices.Grow(d.Rows, min(rows, len(e.parameters)))
	for i := 0; i < rows && s.err == nil; i++ {
		if s.ended && e.form == 1 {
			s.fail(s.line(), "table %s ends after %d of its %d rows: correct the count", d.Name, i, rows)
		}
		row := Row{Line: s.line(), Values: make([]string, 0, len(d.Columns))}
		for _, kind := range d.places {
			d.readValue(s, kind, &row)
		}
		d.Rows = append(d.Rows, row)
	}
	if line := s.line(); !s.onlyPointersRemain() {
		s.fail(line, "table %s has more values than %d rows of %d: correct the count", d.Name, rows, len(d.places))
	}
	return s.err
}

// onlyPointersRemain reads the two groups of pointers that may end any entity.
func (s *scanner) onlyPointersRemain() bool {
	for range 2 {
		text, _ := s.field()
		n, err := strconv.Atoi(cmp.Or(text, "0"))
		for ; n > 0 && err == nil && !s.ended; n-- {
			text, _ = s.field()
			_, err = strconv.Atoi(text)
		}
		if err != nil || n != 0 {
			return false
		}
	}
	return s.ended
}
