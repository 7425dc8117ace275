package step_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/formats/step"
)

// wrap makes a file whose data starts on line 2.
func wrap(data string) string {
	return "ISO-10303-21;HEADER;FILE_SCHEMA(('Test'));ENDSEC;DATA;\n" + data + "\nENDSEC;END-ISO-10303-21;"
}

var sample = wrap(`#90000000000 = A ( #2, /* it's; a
comment */ (1,-2.5E-1,()), $, *, .T., "0F", Label('café'), #7);
#2=B();`)

const sampleRead = `2 A(@4 (1 -0.25 ()) $ $ "T" "0F" LABEL"café" $) 4 B()`

func parse(t *testing.T, text string) *step.File {
	t.Helper()
	f, err := step.Parse("f", []byte(text), step.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// show writes each instance after its line, and a reference as the line it leads to.
func show(f *step.File) string {
	var all []string
	for in := range f.All() {
		all = append(all, fmt.Sprint(in.Line(), " ", f.Keywords()[in.Keyword()], showValue(in.Args())))
	}
	return strings.Join(all, " ")
}

func showValue(v step.Value) string {
	switch v.Kind() {
	case step.Null:
		return "$"
	case step.Ref:
		return fmt.Sprint("@", v.Instance().Line())
	case step.Typed:
		return v.Type() + showValue(v.Bare())
	case step.Integer, step.Real:
		x, _ := v.Number()
		return fmt.Sprint(x)
	case step.List:
		var items []string
		for item := range v.Items() {
			items = append(items, showValue(item))
		}
		return "(" + strings.Join(items, " ") + ")"
	default:
		return `"` + v.Text() + `"`
	}
}

func zipped(t testing.TB, namesAndTexts ...string) string {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for i := 0; i < len(namesAndTexts); i += 2 {
		w, err := archive.Create(namesAndTexts[i])
		if err != nil {
			t.Fatal(err)
		}
		if _, err := w.Write([]byte(namesAndTexts[i+1])); err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestEveryWayOfSavingReadsAlike(t *testing.T) {
	forms := map[string]string{
		"clean": sample, "CRLF": strings.ReplaceAll(sample, "\n", "\r\n"), "lower case": strings.ToLower(sample), "padded": sample + "\n\x1a\x00",
		"zipped": zipped(t, "notes.txt", "", "__MACOSX/._a.ifc", "", "A.IFC", sample),
	}
	for name, e := range map[string]encoding.Encoding{
		"UTF-8 with a mark": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"bare UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "UTF-32LE": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	} {
		forms[name], _ = e.NewEncoder().String(sample)
	}
	for name, text := range forms {
		if f := parse(t, text); show(f) != sampleRead || f.Schema != "TEST" || f.Dangling != 1 || f.DanglingLine != 3 {
			t.Errorf("%s: read %s of %s, with %d dangling from line %d", name, show(f), f.Schema, f.Dangling, f.DanglingLine)
		}
	}
}

func TestEscapes(t *testing.T) {
	for written, want := range map[string]string{
		`it''s; /* so */`: "it's; /* so */", `a\\b`: `a\b`, `\X\E9`: "é", `\S\i`: "é", `\PE\\S\P`: "а",
		`\X2\65E5672C\X0\`: "日本", `\X2\D83CDFE0\X0\`: "🏠", `\X4\0001F3E0\X0\`: "🏠", "\\X2\\65\r\nE5\\X0\\": "日",
		`\S\' 3`: "§ 3", `\S\'' 3`: "§ 3", `\S\'`: "§", "\x80 5": "€ 5",
		`one\N\two\F\`: "onetwo",
		`C:\Plans\new`: `C:\Plans\new`, `C:\S\`: `C:\S\`, `\X2\12`: `\X2\12`, `\X\G`: `\X\G`,
	} {
		if got := show(parse(t, wrap("#1=A('"+written+"');"))); got != `2 A("`+want+`")` {
			t.Errorf("%s reads as %s, want %s", written, got, want)
		}
	}
}

func TestBadNumbersAreKeptAsWritten(t *testing.T) {
	for written := range strings.FieldsSeq("1.#QNAN -1.#IND 1.#INF00E+000 1.#SNAN nan NaN. -nan(ind) inf -Infinity 1E999 1.2.3 - 3.D0 12mm ***** ∞ -∞") {
		f := parse(t, wrap("#1=A(1.,"+written+",(B("+written+" )));"))
		if want := `2 A(1 "` + written + `" (B"` + written + `"))`; show(f) != want || !slices.Equal(f.BadLines, []int{2, 2}) {
			t.Errorf("read %s with bad numbers on lines %v, want %s", show(f), f.BadLines, want)
		}
	}
	const sound = `2 A(NAND1 INFO2 "12345678901234567891" 1e+18)`
	if f := parse(t, wrap("#1=A(NAND(1),INFO(2),12345678901234567891,1000000000000000000);")); show(f) != sound || f.BadLines != nil {
		t.Errorf("read %s with bad numbers on lines %v, want %s", show(f), f.BadLines, sound)
	}
}

func TestNumbersAreRightlyRounded(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	var written []string
	for range 5000 {
		x := random.NormFloat64() * math.Pow10(random.IntN(16)-6)
		written = append(written, strconv.FormatFloat(x, 'f', random.IntN(14), 64))
	}
	for in := range parse(t, wrap("#1=A("+strings.Join(written, ",")+");")).All() {
		for i, text := range written {
			want, _ := strconv.ParseFloat(text, 64)
			if got, ok := in.Arg(i).Number(); !ok || got != want {
				t.Errorf("%s reads as %v", text, got)
			}
		}
	}
}

func TestOtherEncodings(t *testing.T) {
	for _, c := range []struct {
		written, encoding, want string
		isSuspect               bool
	}{
		{"\xd1\xf2\xe5\xed\xe0", "windows-1251", "Стена", true},
		{`\X\D1\X\F2\X\E5\X\ED\X\E0`, "cp1251", "Стена", true},
		{"Pod\xb3oga", "1250", "Podłoga", true},
		{"\x95\x5c\x8e\xa6", "Shift_JIS", "表示", true}, // its second byte is a backslash
		{"\xc7\xbd\xcc\xe5", "gbk", "墙体", true},
		{"Gr\xf6\xdfe 3 m\xb3, \xfe\xfd\xf0ing", "latin1", "Größe 3 m³, þýðing", false},
		{"St\xecna", "windows-1250", "Stěna", true},
		{"P\xf8\xed\xe8ka", "windows-1250", "Příčka", true},
		{"D\xfd\xfe duvar", "windows-1254", "Dış duvar", true},
		{"G\xddR\xdd\xde", "windows-1254", "GİRİŞ", true},
		{"\x8cciana", "windows-1250", "Ściana", true},
		{"\x8cil, gros \x9cuvre", "latin1", "Œil, gros œuvre", false},
		{"Luned\xec, cos\xec \xe8", "latin1", "Lunedì, così è", false},
		{"D\xf8r, tuber\xeda, Al\xfeingi", "latin1", "Dør, tubería, Alþingi", false},
		{"Стена", "windows-1251", "Стена", false},
		{`\X2\04210442\X0\ \X\B0`, "utf-8", "Ст °", false},
	} {
		text := wrap("#1=A('" + c.written + "');")
		f, err := step.Parse("f", []byte(text), step.Options{Encoding: c.encoding})
		if err != nil || show(f) != `2 A("`+c.want+`")` {
			t.Errorf("%q in %s: got %v, want %s", c.written, c.encoding, err, c.want)
		}
		if _, line := parse(t, text).MisreadText(); line == 2 != c.isSuspect {
			t.Errorf("%q is suspected on line %d", c.written, line)
		}
	}
	if _, err := step.Parse("f", []byte(sample), step.Options{Encoding: "klingon"}); fault.CodeOf(err) != fault.Refused {
		t.Errorf("an unknown encoding gave %v", err)
	}
}

// Clause 5.2 of ISO 10303-21 gives a line break no meaning, even within a token.
func TestALineMayBreakAnywhere(t *testing.T) {
	const first = `ISO-10303-21;HEADER;ENDSEC;DATA;#10=WALL(#20,-2.5E-1,'it''s \X2\00E9\X0\',.TRUE.,"0F",/* so */LABEL(12));`
	const text = first + "#20=B();ENDSEC;END-ISO-10303-21;"
	for width := 1; width < len(text); width++ {
		var lines []string
		for line := range slices.Chunk([]byte(text), width) {
			lines = append(lines, string(line))
		}
		wall, b := 1+strings.Index(text, "#10")/width, 1+len(first)/width
		want := fmt.Sprintf(`%d WALL(@%d -0.25 "it's é" "TRUE" "0F" LABEL12) %[2]d B()`, wall, b)
		if got := show(parse(t, strings.Join(lines, "\r\n"))); got != want {
			t.Errorf("at a width of %d: got %s, want %s", width, got, want)
		}
	}
}

func TestSeveralDataSectionsAreOneModel(t *testing.T) {
	f := parse(t, `ISO-10303-21;HEADER;FILE_SCHEMA(('Test'));ENDSEC;
DATA('one',('Test'));#1=A(#2);ENDSEC;
DATA('two',('Test'));#2=!OWN(+1.,1.E+2);ENDSEC;
END-ISO-10303-21;
SIGNATURE c2lnbmVk ENDSEC;`)
	if got, want := show(f), "2 A(@3) 3 !OWN(1 100)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestFlattenPutsSupertypesFirst(t *testing.T) {
	f := parse(t, wrap("#1=(CHILD(3) ODD(4) ROOT(1,2));"))
	f.Flatten(func(k int) int { return map[string]int{"ROOT": 0, "CHILD": 1, "ODD": -1}[f.Keywords()[k]] })
	if got, want := show(f), "2 CHILD(1 2 3 4)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestRefusals(t *testing.T) {
	for want, text := range map[string]string{
		"f:1: this is not a STEP file":         "<?xml?>",
		"f:3: #1 is already defined on line 2": wrap("#1=A();\n#1=B();"),
		"f:2: expected ')' but found '2'":      wrap("#1=A(1 2);"),
		"f:4: expected ')' but found '3'":      wrap("#1=WA\nLL();\n#2=A(1 3);"),
		"f:2: A has no number":                 wrap("#1=B();A();"),
		"f:2: expected ')' but found '#'":      wrap("#1=A(1.#2);"),
		"f:2: an instance's number has more":   wrap("#123456789012345678901=A();"),
		"f:2: lists are nested more than 64":   wrap("#1=A" + strings.Repeat("(", 1000)),
		"f:2: a keyword is longer":             wrap("#1=" + strings.Repeat("A", 300) + "();"),
		"a second model follows":               sample + sample,
		"f: the archive holds 2 .ifc files":    zipped(t, "a.ifc", sample, "b.ifc", sample),
		"f: the archive is cut off":            zipped(t, "a.ifc", sample)[:100],
		"f: the archive expands to 17 MiB":     zipped(t, "a.ifc", strings.Repeat(" ", 17<<20)),
	} {
		if _, err := step.Parse("f", []byte(text), step.Options{}); fault.CodeOf(err) != fault.Refused || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a refusal with %q", err, want)
		}
	}
}

func TestAFileCutAnywhereIsRefusedWithItsLine(t *testing.T) {
	text := wrap("#1=A(1.5E-3,'x',.T.,B(#1),$); /* note */\n#2=(A()B(.5));")
	for n := len("ISO-10303-21"); n < len(text)-1; n++ {
		want := fmt.Sprintf("f:%d: the file is cut off", 1+strings.Count(text[:n-1], "\n"))
		if _, err := step.Parse("f", []byte(text[:n]), step.Options{}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("cut after %q: got %v, want %s", text[n-9:n], err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(sample)
	f.Add(wrap(`#1=(A('\X2\00E9\X0\\S\i\PB\\X\41')B(#1));`))
	f.Add(zipped(f, "a.ifc", sample))
	f.Add(wrap("#1=A(1.#QNAN,-nan(ind),'\xd1\xf2\xe5\xed');"))
	f.Fuzz(func(t *testing.T, text string) {
		file, err := step.Parse("f", []byte(text), step.Options{})
		if err != nil {
			if fault.CodeOf(err) != fault.Refused {
				t.Errorf("%v is not a refusal", err)
			}
			return
		}
		file.Flatten(func(keyword int) int { return keyword%3 - 1 })
		suspect, _ := file.MisreadText()
		if s := show(file) + suspect; !utf8.ValidString(s) {
			t.Errorf("%q is not UTF-8", s)
		}
	})
}
