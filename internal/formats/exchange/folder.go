package exchange

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/formats/table"
	"github.com/pentimento/pentimento/projections/tables"
)

// isTableFile tells CSV files from the rest.
func isTableFile(name string) bool {
	ext := strings.ToLower(path.Ext(name))
	return (ext == ".csv" || ext == ".tsv") && !isLitter(name)
}

// isLitter reports whether a file is one that systems and spreadsheets leave beside a user's own.
func isLitter(name string) bool {
	base := path.Base(name)
	return strings.HasPrefix(base, ".") || strings.HasPrefix(base, "~$") || strings.Contains(name, "__MACOSX/")
}

func slashed(name string) string { return strings.ReplaceAll(name, `\`, "/") }

func (r *reading) archive(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return r.refuse("the archive or workbook is damaged (%v): save it again", err)
	}
	// Package zip refuses a file that is longer than it claims.
	left := uint64(MaxBytes)
	for i, f := range archive.File {
		if f.UncompressedSize64 > left || i == MaxFiles {
			return r.tooLarge()
		}
		left -= f.UncompressedSize64
	}
	holds := func(name string) bool {
		return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == name })
	}
	if holds("[Content_Types].xml") {
		if err := r.checkParts(archive); err != nil {
			return err
		}
		return r.workbook(data)
	}
	if holds("content.xml") {
		return r.refuse("this is an OpenDocument file: save it as .xlsx")
	}
	for _, f := range archive.File {
		if !isTableFile(slashed(f.Name)) {
			continue
		}
		file := strings.TrimRight(r.name, `/\`) + "/" + slashed(f.Name)
		text, err := unpack(f)
		if err != nil {
			return fault.Place{File: file}.Refuse("it is damaged or encrypted (%v): pack it again", err)
		}
		if err := r.csv(file, text); err != nil {
			return err
		}
	}
	r.checkUnread(archive)
	return nil
}

// checkUnread warns of a file such as joint_loads.txt, which is named after an absent table and is not read.
func (r *reading) checkUnread(archive *zip.Reader) {
	for _, f := range archive.File {
		name := slashed(f.Name)
		t := r.tableNamed(stem(name))
		if t != nil && r.sheetOf(t) == nil && !f.FileInfo().IsDir() {
			r.warnings = append(r.warnings, unread(r.name, name))
		}
	}
}

func stem(file string) string { return strings.TrimSuffix(path.Base(file), path.Ext(file)) }

func unread(folder, file string) string {
	return strings.TrimRight(folder, `/\`) + "/" + file + ": it is passed over, since only .csv and .tsv files are read: if it holds a table, save it as CSV"
}

func unpack(f *zip.File) ([]byte, error) {
	from, err := f.Open()
	if err != nil {
		return nil, err
	}
	defer from.Close()
	text := bytes.NewBuffer(make([]byte, 0, f.UncompressedSize64+bytes.MinRead))
	_, err = io.Copy(text, from)
	return text.Bytes(), err
}

func (r *reading) csv(file string, data []byte) error {
	sheet, err := r.open(fault.Place{File: file}, stem(slashed(file)))
	if sheet == nil {
		return err
	}
	if err := sheet.Split(data); err != nil {
		return err
	}
	return sheet.ByHeader()
}

// create adds a file with a fixed date, so that equal tables give equal archives.
func create(archive *zip.Writer, name string) (io.Writer, error) {
	return archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC)})
}

// WriteFolder writes a zip with NAME.csv for each table.
func WriteFolder(w io.Writer, set tables.Set) error {
	archive := zip.NewWriter(w)
	for _, t := range set {
		file, err := create(archive, t.Name+".csv")
		if err != nil {
			return err
		}
		if err := writeCSV(file, t); err != nil {
			return err
		}
	}
	return archive.Close()
}

func writeCSV(w io.Writer, t *tables.Table) error {
	out := csv.NewWriter(w)
	var header []string
	for _, c := range t.Columns {
		header = append(header, table.Guard(c.Name))
	}
	if err := out.Write(header); err != nil {
		return err
	}
	for i := range t.Rows {
		cells, err := spellRow(t, i, unicode.MaxRune)
		if err != nil {
			return err
		}
		for j, c := range t.Columns {
			if c.Kind == tables.Text {
				cells[j] = table.Guard(cells[j])
			}
		}
		if err := out.Write(cells); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// Pack returns the .csv and .tsv files of a folder as the zip that [Read] takes.
func Pack(name string, folder fs.FS) ([]byte, error) {
	r := &reading{name: name}
	entries, err := fs.ReadDir(folder, ".")
	if err != nil {
		return nil, fault.Place{File: name}.Wrap(err)
	}
	entries = slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return e.IsDir() || !isTableFile(e.Name()) })
	if len(entries) == 0 {
		return nil, r.refuse("this folder has no .csv or .tsv files: name a file, or the folder that holds the tables")
	}
	var packed bytes.Buffer
	archive, left := zip.NewWriter(&packed), int64(MaxBytes)
	for i, e := range entries {
		info, err := fs.Stat(folder, e.Name())
		if err != nil || !info.Mode().IsRegular() {
			return nil, r.refuse("%s is not a file that can be read: mend or remove it", e.Name())
		}
		if left -= info.Size(); left < 0 || i == MaxFiles {
			return nil, r.tooLarge()
		}
		data, err := fs.ReadFile(folder, e.Name())
		if err != nil {
			return nil, fault.Place{File: name}.Wrap(err)
		}
		file, err := create(archive, e.Name())
		if err != nil {
			return nil, err
		}
		if _, err := file.Write(data); err != nil {
			return nil, err
		}
	}
	err = archive.Close()
	return packed.Bytes(), err
}
