package table

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/base/fault"
)

// sampleRows is how many rows are looked at to tell the separator and the title.
const sampleRows = 20

// A record is a row of trimmed cells, of which at least one is not empty.
type record struct {
	line  int
	cells []string
	open  bool // it may stop at its last filled cell
}

func (r record) cell(i int) string {
	if i < len(r.cells) {
		return r.cells[i]
	}
	return ""
}

// width leaves out the empty cells with which spreadsheets pad a row.
func (r record) width() int {
	n := len(r.cells)
	for n > 0 && r.cells[n-1] == "" {
		n--
	}
	return n
}

func (r record) filled() (n int) {
	for _, c := range r.cells {
		if c != "" {
			n++
		}
	}
	return n
}

func isWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0"))
}

var sepLine = regexp.MustCompile(`^(?i)"?sep=([,;\t|])"?[,;\t ]*(\n|$)`)

func split(file string, text []byte, most int) (records []record, sep rune, err error) {
	if m := sepLine.FindSubmatch(text); m != nil {
		sep = rune(m[1][0])
		text = text[len(m[0])-len(m[2]):] // the line's end stays, so that lines keep their numbers
	} else {
		sep = separator(text)
	}
	records, err = parse(file, text, sep, most)
	return records, sep, err
}

// separator returns the one that gives most rows the width of the header. Commas
// lose a tie, since they may also be decimal marks.
func separator(text []byte) rune {
	best, bestScore := ',', 0
	for _, sep := range "\t;," {
		sample, _ := parse("", text, sep, sampleRows) // the rows before an error still count
		score := 0
		sample = dropTitle(sample)
		for _, r := range sample {
			if len(r.cells) > 1 && len(r.cells) == len(sample[0].cells) {
				score++
			}
		}
		if score > bestScore {
			best, bestScore = sep, score
		}
	}
	return best
}

// parse returns no more than most records, and with an error those before it.
func parse(file string, text []byte, sep rune, most int) (records []record, err error) {
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace = sep, -1, sep != '\t'
	for len(records) < most {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if bad, ok := errors.AsType[*csv.ParseError](err); ok {
			return records, fault.Place{File: file, Line: bad.StartLine}.Refuse(
				`column %d has a stray or unclosed quote: put the cell in quotes and double those inside it, as in "6"""`, len(cells)+1)
		}
		for i, c := range cells {
			cells[i] = strings.TrimSpace(strings.TrimRight(c, "\x00")) // fixed-width exports pad with NULs
		}
		line, _ := reader.FieldPos(0)
		r := record{line: line, cells: cells}
		if r.width() > MaxColumns {
			return records, fault.Place{File: file, Line: line}.Refuse("a table has at most %d columns: keep only those that you need", MaxColumns)
		}
		if r.width() > 0 {
			r.cells = cells[:min(len(cells), MaxColumns)]
			records = append(records, r)
		}
	}
	return records, nil
}

// dropTitle passes over rows of one cell, if a header and a row follow them.
func dropTitle(records []record) []record {
	for i, r := range records[:min(len(records), sampleRows)] {
		if r.filled() > 1 {
			if i+1 < len(records) && !hasNumber(r) {
				return records[i:]
			}
			break
		}
	}
	return records
}

func hasNumber(r record) bool {
	return slices.ContainsFunc(r.cells, looksNumeric.MatchString)
}

// checkWidths refuses a ragged row, whose cells may have slipped into the wrong columns.
func checkWidths(file string, header record, body []record) error {
	want := header.width()
	for _, r := range body {
		at := fault.Place{File: file, Line: r.line}
		switch {
		case r.width() > want:
			return at.Refuse("column %d has no header: name it, or put quotes round a cell that holds the separator or a decimal comma", r.width())
		case len(r.cells) < want && !r.open:
			return at.Refuse("the row ends before column %d (%s): give it %d cells, empty ones too", len(r.cells)+1, header.cells[len(r.cells)], want)
		}
	}
	return nil
}
