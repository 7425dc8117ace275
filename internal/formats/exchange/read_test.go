package exchange_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/xuri/excelize/v2"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/formats/exchange"
)

const jointHeader = "joint_number,x_location,y_location,z_location\n"

// zipOf packs pairs of a name and a text.
func zipOf(t *testing.T, pairs ...string) []byte {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for i := 0; i < len(pairs); i += 2 {
		file, _ := archive.Create(pairs[i])
		fmt.Fprint(file, pairs[i+1])
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func checkJoint(t *testing.T, name string, data []byte, warning string) {
	t.Helper()
	got, warnings, err := exchange.Read(name, data, schema())
	if err != nil {
		t.Fatal(err)
	}
	want := schema()[:1]
	want[0].Add("", events.Number(1), events.Number(3.048), events.Number(0), events.Number(-1.5))
	checkEqual(t, got[:1], want)
	if all := strings.Join(warnings, "\n"); !strings.Contains(all, warning) || warning == "" && all != "" {
		t.Errorf("got warnings %q, want %q", all, warning)
	}
}

func TestSpellingsOfOneTable(t *testing.T) {
	for name, c := range map[string][2]string{
		"decimal comma": {"Joint Number;X_LOCATION;y location;z_location\r\n1;3,048;0;-1,5\r\n"},
		"units":         {"joint_number,x_location [ft],y_location (m),z_location_mm\n1,10,0,-1500\n"},
		"row of units":  {jointHeader + "-,[ft],m,(mm)\n1,10,0,-1500\n"},
		"Cyrillic":      {"\xd6\xe5\xf5\n" + jointHeader + "1,3.048,0,-1.5\n", "save it as CSV UTF-8"},
		"unit in cell":  {jointHeader + "1.0,10 ft,0,-150 cm\n"},
		"title":         {"Hall 2,joints,,\n,,,\nz_location,joint_number,x_location,y_location\n\n-1.5,1,3.048,0\n,,,\n"},
		"other column":  {"joint_number,x_location,y_location,z_location,H\xf6he\n1,3.048,0,-1.5,a\n", `"Höhe" is not one of its own`},
		"other names":   {"node,x [ft],y,z\n1,10,0,-1.5\n", "by position: node as joint_number, x as x_location"},
	} {
		t.Run(name, func(t *testing.T) { checkJoint(t, "in/Joint Definition.CSV", []byte(c[0]), c[1]) })
	}
}

func TestFolderSharesItsDecimalMark(t *testing.T) {
	checkJoint(t, "f", zipOf(t, "__MACOSX/a/._joint_definition.csv", "\x00", "a/notes.csv", "", "a/read.txt", "",
		"a/joint_loads.tsv", "joint_number\tx_force\n1\t2,5\n",
		"a/joint_definition.csv", "joint_number;x_location;y_location;z_location\n1;3,048;0;-1,500\n"), `f/a/notes.csv: "notes" is not a table`)
}

func TestWarningsOfAFolder(t *testing.T) {
	const (
		joints = jointHeader + "1,0.5,0,0\n"
		tabbed = "joint_number\tx_force\ty_force\tz_force\tmagnitude\n"
	)
	for name, c := range map[string]struct{ file, text, warning string }{
		"first unit only": {"joint_loads.csv", "joint_number,x_force [kN],y_force,z_force,magnitude\n1,0,0,-3,1\n",
			"f/joint_loads.csv:1: table joint_loads: column 4 (z_force): it has no unit, so it is read in N, and not in kN like x_force"},
		"gap in units":     {"joint_loads.csv", "joint_number,x_force,y_force,z_force,magnitude\n,kN,,,\n1,0,0,-3,1\n", "column 4 (z_force): it has no unit"},
		"units in cells":   {"joint_loads.csv", "joint_number,x_force [kN],y_force,z_force,magnitude\n1,0,0.0,-3 kN,1\n", ""},
		"its own unit":     {"joint_loads.csv", "joint_number,x_force [N],y_force,z_force,magnitude\n1,0,0,-3,1\n", ""},
		"tabs":             {"joint_loads.csv", tabbed + "1\t0\t0\t-3.000\t1\n", "f/joint_loads.csv:2: table joint_loads: column 4 (z_force): -3.000 is read with a decimal point"},
		"tabs and a point": {"joint_loads.csv", tabbed + "1\t0.5\t0\t-3.000\t1\n", ""},
		"text file":        {"Joint Loads.txt", tabbed, "f/Joint Loads.txt: it is passed over"},
		"original":         {"joint_definition.xlsx", "", ""},
	} {
		_, warnings, err := exchange.Read("f", zipOf(t, "joint_definition.csv", joints, c.file, c.text), schema())
		if err != nil || len(warnings) != min(len(c.warning), 1) || !strings.Contains(strings.Join(warnings, ""), c.warning) {
			t.Errorf("%s: got %q and %v, want %q", name, warnings, err, c.warning)
		}
	}
}

func TestFilesLeftOutOfAFolder(t *testing.T) {
	joints := &fstest.MapFile{Data: []byte(jointHeader)}
	alone, err := exchange.Pack("f", fstest.MapFS{"joint_definition.csv": joints})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		file, text string
		warnings   int
	}{
		{"joint_loads.xlsx", "", 1},
		{"joint_loads.txt", "joint_number\tx_force\r\n1\t2\r\n", 1},
		{"readme.txt", "Hall 2, as built.\nAsk Ann.\n", 0},
		{"Joint Definition.xlsx", "", 0},
		{"~$joint_loads.xlsx", "", 0},
		{"plan.pdf", "", 0},
	} {
		folder := fstest.MapFS{"joint_definition.csv": joints, c.file: {Data: []byte(c.text)}}
		got := exchange.LeftOut("f/", folder)
		if len(got) != c.warnings || len(got) > 0 && !strings.HasPrefix(got[0], "f/"+c.file+": it is passed over") {
			t.Errorf("%s: got %q, want %d warnings", c.file, got, c.warnings)
		}
		if packed, err := exchange.Pack("f", folder); err != nil || !bytes.Equal(packed, alone) {
			t.Errorf("%s changes the packed folder (%v)", c.file, err)
		}
	}
}

func TestEmptyFileIsRefused(t *testing.T) {
	for _, name := range []string{"frame.xlsx", "frame.zip", "frame.igs"} {
		if _, _, err := exchange.Read(name, nil, schema()); err == nil || !strings.HasPrefix(err.Error(), name+": the file is empty") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestWorkbookMadeByHand(t *testing.T) {
	book := excelize.NewFile()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	const sheet = "Joint Definition"
	_, err := book.NewSheet(sheet)
	must(err)
	must(book.SetCellStr(sheet, "A1", "Hall 2"))
	must(book.SetSheetRow(sheet, "B3", &[]any{"Joint number", "X location [ft]", "Y location", "Z location", "Note"}))
	must(book.SetSheetRow(sheet, "B5", &[]any{1, 10, "0", -1.5}))
	rounded, err := book.NewStyle(&excelize.Style{NumFmt: 1})
	must(err)
	must(book.SetCellStyle(sheet, "B5", "E5", rounded))
	out, err := book.WriteToBuffer()
	must(err)
	checkJoint(t, "f.xlsx", out.Bytes(), `"Sheet1" is not a table`)

	archive, err := zip.NewReader(bytes.NewReader(out.Bytes()), int64(out.Len()))
	must(err)
	var parts []string
	for _, f := range archive.File {
		text, _ := fs.ReadFile(archive, f.Name)
		parts = append(parts, f.Name, strings.ReplaceAll(string(text), "<v>10</v>", "<f>5+5</f><v />")) // as scripts write a formula
	}
	if _, _, err := exchange.Read("f.xlsx", zipOf(t, parts...), schema()); err == nil || !strings.Contains(err.Error(), "C5 has no saved value") {
		t.Error(err)
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range [][3]string{
		{"joint_defintion.csv", jointHeader, `did you mean "joint_definition"`},
		{"notes.csv", "a", "choose from joint_definition"},
		{"joint_definition.csv", "joint_number,x_locaton,y_location,z_location\n", `did you mean "x_location"`},
		{"joint_definition.csv", "joint_number,x_location,y_location\n", "column z_location is missing"},
		{"joint_definition.csv", "node,x,z,y\n1,2,3,4\n", `no column "node"`},
		{"joint_definition.csv", "1,2,3,4\n2,3,4,5\n", "no header"},
		{"joint_definition.csv", jointHeader + "1,0,0,0\n\n2,0,NaN,0\n", "f/joint_definition.csv:4: table joint_definition, row 2, column y_location"},
		{"joint_definition.csv", jointHeader + "1.5,0,0,0\n", "not a whole number"},
		{"joint_definition.csv", jointHeader + "1,2 kN,0,0\n", "not a length"},
		{"joint_definition.csv", jointHeader + "1,1e999,0,0\n", "too large"},
		{"joint_definition.csv", jointHeader + "1,2,5,0,0\n", "column 5 has no header"},
		{"joint_loads.csv", "joint_number,x_force [m]\n", "m is for a length"},
		{"joint_loads.csv", "joint_number,fx,fy\n1,2,3\n", `no column "fx"`},
		{"joint_loads.csv", "joint_number,x_force,load case\n", `did you mean "condition"`},
		{"joint_loads.csv", "joint_number;x_force\n1;1,200\n", "thousands or decimals"},
		{"joint_restraint.csv", "joint_number,x_translation\n1,2\n", "write 1 or 0"},
		{"joint_loads.csv", strings.Repeat(",", 10_000_001), "at most"},
		{"joint_loads.csv", strings.Repeat("\n", 10_000_001), "at most"},
		{"[Content_Types].xml", "<", "f: "},
		{"[Content_Types].xml", strings.Repeat("<a/>", 2_000_001), "more than 2000000 texts"},
	} {
		if _, _, err := exchange.Read("f", zipOf(t, c[0], c[1]), schema()); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s %.60q: got %v, want %q", c[0], c[1], err, c[2])
		}
	}
}

func TestEndlessRowIsNotBuilt(t *testing.T) {
	book := zipOf(t, "[Content_Types].xml", "", "xl/worksheets/sheet1.xml", "<row>"+strings.Repeat("<c/>", 16_385))
	if _, _, err := exchange.Read("f", book, schema()); err == nil || !strings.Contains(err.Error(), "a row more than 16384") {
		t.Error(err)
	}
}

func TestArchiveThatClaimsTooMuchIsNotUnpacked(t *testing.T) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	if _, err := archive.CreateRaw(&zip.FileHeader{Name: "joint_loads.csv", UncompressedSize64: exchange.MaxBytes + 1}); err != nil || archive.Close() != nil {
		t.Fatal(err)
	}
	if _, _, err := exchange.Read("f", out.Bytes(), schema()); err == nil || !strings.Contains(err.Error(), "256 MiB") {
		t.Error(err)
	}
}

func TestIGESInOtherUnitsIsRefused(t *testing.T) {
	data := bytes.Replace(write(t, "igs", oddSet()), []byte("1.0,6,"), []byte("1.0,2,"), 1)
	if _, _, err := exchange.Read("f", data, schema()); err == nil || !strings.Contains(err.Error(), "its unit is MM") {
		t.Error(err)
	}
}

func TestTextIsNoFormula(t *testing.T) {
	data := write(t, "zip", oddSet())
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	if text, _ := fs.ReadFile(archive, "member_definition.csv"); !bytes.Contains(text, []byte("\n4,'=1+1,,-1,")) {
		t.Errorf("got %s", text)
	}
	book, err := excelize.OpenReader(bytes.NewReader(write(t, "xlsx", oddSet())))
	if err != nil {
		t.Fatal(err)
	}
	for cell, want := range map[string]string{"B2": "007", "B6": "=1+1"} {
		kind, _ := book.GetCellType("member_definition", cell)
		if got, _ := book.GetCellValue("member_definition", cell); got != want || kind != excelize.CellTypeSharedString {
			t.Errorf("%s: got %q of type %d", cell, got, kind)
		}
	}
}
