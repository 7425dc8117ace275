package changereport_test

import (
	"encoding/csv"
	"fmt"
	"math"
	"regexp"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/pentimento/pentimento/internal/testing/inprocess"
)

func doors(rating string) (all []box) {
	for i := range 200 {
		all = append(all, box{
			id: fmt.Sprint("door", i), class: "IfcDoor", name: fmt.Sprint("D-", i+1), storey: 1, at: [3]float64{float64(2 * i), 0, 0}, size: [3]float64{1, 0.05, 2},
			properties: map[string]string{"Pset_DoorCommon.FireRating": "IFCLABEL('" + rating + "')"},
		})
	}
	return all
}

func TestLikeChangesAreOneLineThatOpens(t *testing.T) {
	p := inprocess.Open(t)
	issue(p, modelOf(doors("EI 60")), "why: first")
	issue(p, modelOf(doors("EI 30")), "why: sprinklers")
	const change, folded = "fire rating EI 60 → EI 30", "200 doors, Level 1: fire rating EI 60 → EI 30"
	for _, c := range []struct {
		field, value string
		times        int
		want         string
	}{
		{"unfold", "false", 1, folded},
		{"unfold", "true", 200, "Door D-9, Level 1: " + change + "\n      Door D-10, Level 1"},
		{"format", "html", 1, "<details><summary>" + folded + "</summary>\n" + `<ul class="members"><li>Door D-1</li><li>Door D-2</li>`},
		{"format", "csv", 200, "Door D-200,properties," + change},
		{"format", "json", 200, `"text":"Door D-104, Level 1: ` + change},
	} {
		written := p.Written("changes", between(1, 2, c.field, c.value))
		wantAll(t, written, c.want)
		if got := strings.Count(written, change); got != c.times {
			t.Errorf("with %s %s the change is told %d times, want %d", c.field, c.value, got, c.times)
		}
	}
}

func TestUsersTextStaysText(t *testing.T) {
	const name, why = `=Wall <img src=x onerror=alert(1)>`, `@SUM(A1) </td><script>`
	p := inprocess.Open(t)
	edited := house()
	edited[wall].name = name
	issue(p, modelOf(house()), "why: first")
	issue(p, modelOf(edited), "why: '"+why+"'")

	html := p.Written("changes", between(1, 2, "format", "html"))
	wantAll(t, html, "&lt;img src=x", "&lt;script&gt;", "default-src &#39;none&#39;")
	if found := regexp.MustCompile(`<script|<img|<link|url\(|@import|href="[^#]`).FindString(html); found != "" {
		t.Errorf("the page holds %s", found)
	}

	text, hasMark := strings.CutPrefix(p.Written("changes", between(1, 2, "format", "csv")), "\uFEFF")
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil || !hasMark || len(rows) != 2 || rows[1][5] != "'"+name {
		t.Errorf("the CSV is %q, with a byte order mark: %v (%v)", rows, hasMark, err)
	}

	book, err := excelize.OpenReader(strings.NewReader(p.Written("changes", between(1, 2, "format", "xlsx"))))
	if err != nil {
		t.Fatal(err)
	}
	// The wall is 6 × 0.2 × 3 m, less openings of 2 m² and 1 m².
	for at, want := range map[[2]string]string{{"Changes", "F2"}: name, {"Reasons", "F2"}: why, {"Quantities", "E4"}: "3", {"Summary", "B5"}: "1 element renamed."} {
		got, _ := book.GetCellValue(at[0], at[1])
		if formula, _ := book.GetCellFormula(at[0], at[1]); got != want || formula != "" {
			t.Errorf("%s has %q and the formula %q, want %q", at, got, formula, want)
		}
	}
}

func TestTotalsAreOfWholeClassesAndSayWhatTheyLack(t *testing.T) {
	p := inprocess.Open(t)
	other := box{id: "other", class: "IfcBeam", name: "S1", size: [3]float64{2, 1, 1}}
	issue(p, modelOf([]box{other}), "source: steel")
	issue(p, modelOf(house()), "source: house")
	more := append(house(), box{id: "second", class: "IfcBeam", name: "B2", size: [3]float64{5, 0.2, 0.4}}, box{id: "third", class: "IfcBeam", name: "B3"})
	issue(p, modelOf(more), "source: house")
	for source, besides := range map[string]int{"house": 0, "": 1} {
		q := report(p, between(2, 3, "source", source)).Quantities[0]
		isRight := q.Class == "IfcBeam" && q.Count.Before == 1+besides && q.Count.After == 3+besides && q.Unmeasured.Before == 0 && q.Unmeasured.After == 1
		if volume := 2 * float64(besides); !isRight || math.Abs(q.Volume.Before-0.48-volume) > 1e-9 || math.Abs(q.Volume.After-0.88-volume) > 1e-9 {
			t.Errorf("with the source %q the beams are %+v", source, q)
		}
	}
	wantAll(t, p.Written("changes", between(2, 3)), "2.480 → ≥ 2.880", "lacks 1 with no closed shape after")
	wantAll(t, p.Written("changes", between(2, 3, "source", "steel")), "Nothing has changed")
}

func TestReasonsAreThoseOfTheActsBetween(t *testing.T) {
	p := inprocess.Open(t)
	lowered := house()
	lowered[beam].at[2] = 2
	issue(p, modelOf(house()), "source: structure, revision: P02, why: first")
	p.Record("- {act: branch, name: trial}", nil)
	issue(p, modelOf(house()[:beam]), "source: structure, branch: trial, why: no beam, author: cy")
	issue(p, modelOf(nil), "source: services, why: empty")
	issue(p, modelOf(lowered), "source: structure, revision: P03, author: ben")
	for _, c := range []struct{ from, to, source, title, want string }{
		{"structure@P02", "structure@P03", "", "structure P02 → P03", `ana "empty" false, ben "" false`},
		{"structure@P02", "structure@P03", "structure", "structure P02 → P03", `ben "" false`},
		{"structure@P03", "structure@P02", "structure", "structure P03 → P02", `ben "" true`},
		{"trial", "main", "structure", "trial → main", `cy "no beam" true, ben "" false`},
		{"main", "main", "", "main → main", ""},
	} {
		r := report(p, between(c.from, c.to, "source", c.source))
		var reasons []string
		for _, reason := range r.Reasons {
			reasons = append(reasons, fmt.Sprintf("%s %q %v", reason.Author, reason.Why, reason.Undone))
		}
		if got := strings.Join(reasons, ", "); got != c.want || r.Title != c.title {
			t.Errorf("%s to %s is %q with %s, want %q with %s", c.from, c.to, r.Title, got, c.title, c.want)
		}
	}
	wantAll(t, p.Written("changes", between(4, 5)), "structure P02 → P03", "(no reason given)")
	wantAll(t, p.Written("changes", between(5, 4, "format", "html")), "(no reason given)", "moved 0.60 m up")
}
