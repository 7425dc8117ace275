// Package iges reads and writes the attribute tables (entities 322 and 422) of
// IGES 5.3 files in the fixed format. Other entities are passed over.
package iges

// The limits of a file that is read.
const (
	MaxColumns = 256
	MaxValues  = 20_000_000
)

// The layout of a line.
const (
	dataColumns      = 72
	parameterColumns = 64
	fieldColumns     = 8
	maxSequence      = 9_999_999
)

const (
	definitionEntity = 322
	instanceEntity   = 422
	metresFlag       = 6
)

// A Type is the data type of an attribute.
type Type int

// The types, by their numbers in the standard. Void and unused attributes are left out of a table.
const (
	void Type = iota
	Integer
	Real
	String
	Pointer
	unused
	Logical
)

// A Table is a definition with the rows of all its instances. An attribute of
// several values is as many columns.
type Table struct {
	Name    string
	Line    int // of the file, if it was read from one
	Columns []Type
	Rows    []Row
}

// A Row has one value for each column: "" for an empty field, a number as
// package strconv reads it, 1 or 0 for a logical, or a string.
type Row struct {
	Line   int
	Values []string
}

// A File is what was read.
type File struct {
	Unit   string  // of model space, as the standard names it: M, MM, INCH
	Scale  float64 // of model space
	Tables []Table
}
