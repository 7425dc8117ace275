package audit

import (
	"context"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"html/template"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/timeline"
)

var (
	//go:embed report.html
	markup string
	//go:embed report.css
	style string

	layout = template.Must(template.New("report").Funcs(template.FuncMap{
		"date": page.Date, "count": page.Count[int], "some": page.Some, "signed": words.Signed, "called": called, "names": names, "quoted": quoted,
		"act": func(uint64) string { return "" }, "stamp": func(act timeline.Summary) design.Stamp { return words.StampOf(&act) },
		"others": otherOptions,
	}).Parse(markup))
)

// A Page is a report with its pictures.
type Page struct {
	*Report
	Made, Followed []*Decision
	Shown          int // the number of the last decision
	Overview       []Picture
	Policy         string
	Style          template.CSS
}

// Illustrated returns the report as a page.
func (r *Report) Illustrated(ctx context.Context, by Illustrator) (p *Page, err error) {
	decisions := r.Decisions
	if len(decisions) > maxEntries {
		r.limit("Only the first %d of %d decisions are shown. The register as a table has them all.", maxEntries, len(decisions))
		decisions = decisions[:maxEntries]
	}
	made := slices.IndexFunc(decisions, func(d *Decision) bool { return !d.ByPeople })
	if made < 0 {
		made = len(decisions)
	}
	sum := sha256.Sum256([]byte(style))
	p = &Page{
		Report: r, Made: decisions[:made], Followed: decisions[made:], Shown: len(decisions), Style: template.CSS(style),
		Policy: "default-src 'none'; img-src data:; style-src 'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'; base-uri 'none'; form-action 'none'",
	}
	p.Overview, err = r.illustrate(ctx, by, decisions)
	return p, err
}

// Write writes the page as HTML that needs no other file.
func (p *Page) Write(w io.Writer) error {
	listed := map[uint64]string{}
	for _, act := range p.Acts {
		listed[act.Seq] = actAnchor(act.Seq)
	}
	own, err := layout.Clone()
	if err != nil {
		return err
	}
	return own.Funcs(template.FuncMap{"act": func(seq uint64) string { return listed[seq] }}).Execute(w, p)
}

func names(labels []design.Label) (texts []string) {
	for _, label := range labels {
		texts = append(texts, called(label))
	}
	return texts
}

func otherOptions(d *Decision) (texts []string) {
	for _, option := range d.Options {
		if option.Name != d.Choice {
			texts = append(texts, option.Name)
		}
	}
	return texts
}

var plainWord = regexp.MustCompile(`^[\w.-]+$`)

// quoted makes a name one word of a shell command.
func quoted(name string) string {
	if plainWord.MatchString(name) {
		return name
	}
	return "'" + strings.ReplaceAll(name, "'", `'\''`) + "'"
}
