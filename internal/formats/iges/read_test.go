package iges_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/internal/formats/iges"
)

type entity struct {
	kind, structure, form int
	parameters            string
}

// file lays out entities without the writer, filling each line to its last column.
func file(global string, entities ...entity) string {
	cut := func(text string, width int) (lines []string) {
		for l := range slices.Chunk([]byte(text), width) {
			lines = append(lines, string(l))
		}
		return lines
	}
	var directory, parameters []string
	for _, e := range entities {
		lines := cut(e.parameters, 64)
		directory = append(directory, fmt.Sprintf("%8d%8d%8d", e.kind, len(parameters)+1, e.structure), fmt.Sprintf("%8d%24d%8d%24s", e.kind, len(lines), e.form, "LABEL"))
		parameters = append(parameters, lines...)
	}
	var out strings.Builder
	for i, section := range [][]string{{""}, cut(global, 72), directory, parameters, {""}} {
		for j, l := range section {
			fmt.Fprintf(&out, "%-72s%c%07d\n", l, "SGDPT"[i], j+1)
		}
	}
	return out.String()
}

var (
	long       = strings.Repeat("a/b!", 30)
	definition = entity{322, 0, 0, "322,1HT,1,2,1,1,1,2,2,1;"}
	unusual    = file("1H//1H!/1HP//////////2./3/2Hmm!",
		entity{422, -5, 1, "422/2/ +1/1.5D-3/-.5//120H" + long + "/2///0//0/1/3! a comment"},
		entity{110, 0, 0, "110/0./0./0./1./1./1.!"},
		entity{322, 0, 0, "322/1HT/1/4/1/1//2/2/2/3/0/1/4/3/1!"},
		entity{422, -5, 0, "422/3!"},
		entity{322, 0, 2, "322//1/2/1/6/1/1/0/2/3/2/1HA/0/1HB/0!"})
)

func TestUnusualButLawfulFile(t *testing.T) {
	f, err := iges.Read("f.igs", []byte(unusual))
	if err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprintln(f.Unit, f.Scale)
	for _, table := range f.Tables {
		for _, row := range table.Rows {
			got += fmt.Sprintln(table.Name, table.Columns, strings.Join(row.Values, "|"))
		}
	}
	if want := "MM 2\nT [1 2 2 3] +1|1.5E-3|-.5|" + long + "\nT [1 2 2 3] 2|||\nT [1 2 2 3] 3|||\nLABEL [6 3 3] 1|A|B\n"; got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestRefusals(t *testing.T) {
	rows := func(parameters string) string { return file(",,;", definition, entity{422, -1, 1, parameters}) }
	good := rows("422,1,1,2.;")
	for text, want := range map[string]string{
		good[:len(good)-81]: "cut short",
		strings.Replace(good, "P0000002", "P0000003", 1): "f.igs:8: this should be line 2",
		rows("422,3,1,2.;"):                                 "ends after 1 of its 3 rows",
		rows("422,1,1,2.,2,3.;"):                            "more values",
		rows("422,1,1,2x;"):                                 "f.igs:8: table T, row 1, column 2",
		rows("422,1,1,99HA;"):                               "runs past",
		rows("422,1,1,1HAB;"):                               "no delimiter",
		rows("422,1,1,2."):                                  "no end",
		rows("422,19999999,1,2.;"):                          "at most",
		file(",,;", entity{422, -7, 0, "422,1;"}):           "no definition",
		file(",,;", entity{322, 0, 0, "322,,1,1,1,1,999;"}): "from 0 to 256",
	} {
		if _, err := iges.Read("f.igs", []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestDamageGivesAnErrorOrWholeRows(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 20_000 {
		const bytes = "0123456789/!H- \nDP\xc3"
		data := []byte(unusual)
		for range 3 {
			data[random.IntN(len(data))] = bytes[random.IntN(len(bytes))]
		}
		f, err := iges.Read("f.igs", data)
		if err != nil {
			continue
		}
		for _, table := range f.Tables {
			if slices.ContainsFunc(table.Rows, func(r iges.Row) bool { return len(r.Values) != len(table.Columns) }) {
				t.Fatalf("a ragged table from\n%s", data)
			}
		}
	}
}
