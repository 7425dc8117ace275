// Package tables is the relational form in which a design is handed to other programs.
package tables

import (
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// A Kind says what a column holds.
type Kind uint8

// The kinds. A cell of any may be null.
const (
	Integer Kind = iota // a whole number
	Real                // a plain number in the column's unit; in a column without one, a number or a quantity
	Text
	Flag // a boolean, written as 1 or 0
)

// Condition is the last column of loads and results. It is left out where there is one load case.
const Condition = "condition"

// A Column is one role of a table's object.
type Column struct {
	Name     string
	Kind     Kind
	Unit     string // of a bare number
	Optional bool   // its cells may be empty, and a file may lack it
	Frees    bool   // a flag whose yes lets something go, so that a file may write it as "free"; otherwise yes is "fixed"
}

// A Row has one cell for each column.
type Row struct {
	Cells  []events.Value
	Line   int    // in its file, if it was read from one
	Entity string // that it is, or belongs to, if it was gathered from a design
}

// A Table is a relation.
type Table struct {
	Name    string
	File    string // that it was read from
	Columns []Column
	Aliases map[string]string // other names under which a file may give a column, and that column's name
	Rows    []Row
}

// Index returns the position of a column, or -1.
func (t *Table) Index(column string) int {
	return slices.IndexFunc(t.Columns, func(c Column) bool { return c.Name == column })
}

// Cell returns one cell, or null if there is no such column.
func (t *Table) Cell(row int, column string) events.Value {
	if i := t.Index(column); i >= 0 {
		return t.Rows[row].Cells[i]
	}
	return events.Value{}
}

// Add appends a row of an entity. Columns that it gives no cell for are empty.
func (t *Table) Add(entity string, cells ...events.Value) {
	row := Row{Cells: make([]events.Value, len(t.Columns)), Entity: entity}
	copy(row.Cells, cells)
	t.Rows = append(t.Rows, row)
}

// Refuse returns an error that names the place of a cell. Rows count from 0 here, and from 1 in the message.
func (t *Table) Refuse(row int, column, format string, args ...any) error {
	r, problem := t.Rows[row], fmt.Sprintf(format, args...)
	if r.Entity != "" {
		return fault.Refuse("%s (table %s, column %s): %s", r.Entity, t.Name, column, problem)
	}
	return fault.Place{File: t.File, Line: r.Line}.Refuse("table %s, row %d, column %s: %s", t.Name, row+1, column, problem)
}

// A Set is the tables of one exchange, in the order of their protocol.
type Set []*Table

// Get returns a table, which is empty and no part of the set if that lacks it.
func (s Set) Get(name string) *Table {
	if i := slices.IndexFunc(s, func(t *Table) bool { return t.Name == name }); i >= 0 {
		return s[i]
	}
	return &Table{Name: name}
}
