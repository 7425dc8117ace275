package exchange

import (
	"bytes"
	"io"
	"io/fs"
	"path"
	"strings"

	"github.com/pentimento/pentimento/internal/formats/table"
	"github.com/pentimento/pentimento/internal/formats/textfile"
)

// sampleBytes is how much of a text file is looked at to tell a table from prose.
const sampleBytes = 4096

// LeftOut returns a warning for each file of a folder that [Pack] leaves out, though it seems to hold a table that no CSV file has.
// The zip cannot carry them: its digest would change, and an unchanged folder would no longer match its last import.
func LeftOut(name string, folder fs.FS) (warnings []string) {
	entries, _ := fs.ReadDir(folder, ".") // Pack reports the error
	packed := map[string]bool{}
	for _, e := range entries {
		if isTableFile(e.Name()) {
			packed[table.Fold(stem(e.Name()))] = true
		}
	}
	for _, e := range entries {
		file := e.Name()
		if e.Type().IsRegular() && !isLitter(file) && !packed[table.Fold(stem(file))] && seemsTable(folder, file) {
			warnings = append(warnings, unread(name, file))
		}
	}
	return warnings
}

func seemsTable(folder fs.FS, file string) bool {
	switch strings.ToLower(path.Ext(file)) {
	case ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".numbers":
		return true
	case ".txt", ".tab", ".dat":
		return hasColumns(sample(folder, file))
	}
	return false
}

// sample returns the start of a text file, or as much of it as can be read.
func sample(folder fs.FS, file string) []byte {
	from, err := folder.Open(file)
	if err != nil {
		return nil
	}
	defer from.Close()
	data, _ := io.ReadAll(io.LimitReader(from, sampleBytes))
	return textfile.Decode(data)
}

// hasColumns reports whether two lines in a row have the same number of some separator.
func hasColumns(text []byte) bool {
	for _, separator := range []byte(",;\t") {
		above := 0
		for line := range bytes.Lines(text) {
			n := bytes.Count(line, []byte{separator})
			if n > 0 && n == above {
				return true
			}
			above = n
		}
	}
	return false
}
