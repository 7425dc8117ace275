package cli

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// exportedList names the files of a folder's last export, with their digests.
const exportedList = ".exported"

// wantsFolder reports whether an export of tables is to be unpacked at path.
// If path is that of a workbook, it changes the format that the words ask for.
func wantsFolder(kind *ask.Kind, words form.Words, path string) bool {
	format := words["format"]
	if kind.Name != "export" || len(format) != 1 || !strings.EqualFold(format[0], "tables") {
		return false
	}
	extension := strings.ToLower(filepath.Ext(path))
	if extension == ".xlsx" {
		format[0] = "xlsx"
	}
	return path != "" && path != "-" && extension != ".xlsx" && extension != ".zip"
}

// outputFolder unpacks a zip of tables into a folder. Tables of the last export that
// this one lacks are removed, unless they have been edited since.
func (a *app) outputFolder(path string, kind *ask.Kind, write func(io.Writer) error) error {
	if info, err := os.Stat(path); err == nil && !info.IsDir() {
		return fault.Refuse("%s is a file: name a folder, or a file that ends in .zip or .xlsx", path)
	}
	var packed bytes.Buffer
	if err := write(&packed); err != nil {
		return err
	}
	archive, err := zip.NewReader(bytes.NewReader(packed.Bytes()), int64(packed.Len()))
	if err != nil {
		return fmt.Errorf("the tables arrived damaged: %w", err)
	}
	if err := os.MkdirAll(path, 0o777); err != nil {
		return err
	}
	put := func(name string, data []byte) error {
		return a.output(filepath.Join(path, name), kind, func(w io.Writer) error { _, err := w.Write(data); return err })
	}
	var names []string
	var list strings.Builder
	for _, f := range archive.File {
		if !filepath.IsLocal(f.Name) || filepath.Base(f.Name) != f.Name || filepath.Ext(f.Name) != ".csv" {
			return fault.Refuse("%q cannot name a table's file: rename the table", f.Name)
		}
		data, err := fs.ReadFile(archive, f.Name)
		if err == nil {
			err = put(f.Name, data)
		}
		if err != nil {
			return err
		}
		names = append(names, f.Name)
		list.WriteString(listed(f.Name, data))
	}
	if err := a.removeStale(path, names); err != nil {
		return err
	}
	return put(exportedList, []byte(list.String()))
}

func listed(name string, data []byte) string {
	return fmt.Sprintf("%x  %s\n", sha256.Sum256(data), name)
}

func (a *app) removeStale(folder string, fresh []string) error {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return err
	}
	last, _ := os.ReadFile(filepath.Join(folder, exportedList)) // without it, nothing is removed
	for _, e := range entries {
		if !e.Type().IsRegular() || !strings.EqualFold(filepath.Ext(e.Name()), ".csv") || slices.Contains(fresh, e.Name()) {
			continue
		}
		path := filepath.Join(folder, e.Name())
		if data, err := a.readFile(path); err != nil || !bytes.Contains(last, []byte(listed(e.Name(), data))) {
			a.warn(path + " is no part of this export, and was left as it is")
		} else if err := os.Remove(path); err != nil {
			return err
		}
	}
	return nil
}
