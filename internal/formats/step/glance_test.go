package step_test

import (
	"archive/zip"
	"bytes"
	"strings"
	"testing"
	"time"

	"github.com/pentimento/pentimento/internal/formats/step"
)

const glanced = "ISO-10303-21;\nHEADER;\nFILE_NAME (/* name */ 'Ana''s', /* time */ '2026-03-01T10:00:00+01:00',(''));\nENDSEC;\nDATA;\n" +
	"#2=IFCPROJECTLIBRARY('L');\n#1= IFCPROJECT('P',$);\nENDSEC;\nEND-ISO-10303-21;"

func glancedForms(t *testing.T) map[string][]byte {
	var zipped bytes.Buffer
	archive := zip.NewWriter(&zipped)
	file, err := archive.Create("m.ifc")
	if err == nil {
		_, err = file.Write([]byte(glanced))
	}
	if err != nil || archive.Close() != nil {
		t.Fatal(err)
	}
	wide := "\x00" + strings.Join(strings.Split(glanced, ""), "\x00")
	return map[string][]byte{"plain": []byte(glanced), "zipped": zipped.Bytes(), "UTF-16": []byte(wide)}
}

func TestOnlyAFileWithItsEndSeemsWhole(t *testing.T) {
	for name, data := range glancedForms(t) {
		for size := range len(data) + 1 {
			if got := step.SeemsWhole(bytes.NewReader(data[:size]), int64(size)); got != (size == len(data)) {
				t.Errorf("%s: %d of %d bytes seem whole: %v", name, size, len(data), got)
			}
		}
	}
}

func TestAFileTellsItsOrigin(t *testing.T) {
	for name, data := range glancedForms(t) {
		if got := step.OriginOf(data); got.Project != "P" || !got.Exported.Equal(time.Date(2026, 3, 1, 9, 0, 0, 0, time.UTC)) {
			t.Errorf("%s: %+v", name, got)
		}
	}
	if got := step.OriginOf([]byte("FILE_NAME('a','soon');")); got != (step.Origin{}) {
		t.Errorf("a file that says nothing gives %+v", got)
	}
}

func FuzzOriginOf(f *testing.F) {
	f.Add([]byte(glanced))
	f.Fuzz(func(t *testing.T, data []byte) {
		step.SeemsWhole(bytes.NewReader(data), int64(len(data)))
		if got := step.OriginOf(data); strings.Contains(got.Project, "'") {
			t.Errorf("%q gives the project %q", data, got.Project)
		}
	})
}
