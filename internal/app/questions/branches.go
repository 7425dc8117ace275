package questions

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/timeline"
)

type listBranches struct {
	Last int `json:"last" doc:"how many rows of the graph the text shows; 40 by default"`
}

// Branches are the lines of work in a project.
type Branches struct {
	Branches []Branch `json:"branches"`

	graph [][]string
	more  bool
}

// A Branch is one line of work, and how it stands to the branch that was asked of.
type Branch struct {
	Name   string       `json:"name"`
	Head   uint64       `json:"head"`
	Last   design.Stamp `json:"last,omitzero"`
	Ahead  int          `json:"ahead"`  // acts that it alone has
	Behind int          `json:"behind"` // acts that it lacks
}

func (q *listBranches) ask(ctx context.Context, s *Scope) (*Branches, error) {
	h, err := s.Project.History(ctx)
	if err != nil {
		return nil, err
	}
	t, answer := h.Timeline(), new(Branches)
	own, err := h.Resolve("", s.Branch)
	if err != nil {
		return nil, err
	}
	for _, name := range t.Branches() {
		b := Branch{Name: name}
		if b.Head, _ = t.Head(name); b.Head > 0 {
			b.Last = design.StampOf(t, b.Head)
		}
		b.Ahead, b.Behind = t.Apart(b.Head, own.Seq)
		answer.Branches = append(answer.Branches, b)
	}
	const usualRows = 40
	if q.Last <= 0 {
		q.Last = usualRows
	}
	rows := rowsOf(t, q.Last+1)
	rows, answer.more = rows[:min(len(rows), q.Last)], len(rows) > q.Last
	answer.graph = make([][]string, len(rows))
	seqs := make([]uint64, len(rows))
	for i, row := range rows {
		seqs[len(rows)-1-i] = row.seq
	}
	i := len(rows)
	return answer, h.Acts(ctx, seqs, func(act *events.Act) error {
		i--
		answer.graph[i] = rows[i].words(act)
		return nil
	})
}

// A graphRow is an act, with the plain ones just before it on its branch.
type graphRow struct {
	seq     uint64
	folded  int
	names   []string
	picture string
}

func (r *graphRow) words(act *events.Act) []string {
	what := act.Kind + " " + gist(act)
	if r.folded > 0 {
		what += fmt.Sprintf(", and %s before", page.Count(r.folded, "act"))
	}
	if len(r.names) > 0 {
		what = "(" + strings.Join(r.names, ", ") + ") " + what
	}
	return []string{r.picture, fmt.Sprint(r.seq), page.Date(act.Date), act.Author, what}
}

// rowsOf draws the newest acts. Each lane waits for an act: the parent of the last that was drawn in it.
func rowsOf(t *timeline.Timeline, most int) (rows []graphRow) {
	names, heads := map[uint64][]string{}, []uint64(nil)
	for _, branch := range t.Branches() {
		head, _ := t.Head(branch)
		names[head], heads = append(names[head], branch), append(heads, head)
	}
	for tag, seq := range t.Tags() {
		names[seq] = append(names[seq], "tag "+tag)
	}
	main, _ := t.Head(timeline.Main)
	lanes, lastRow := []uint64{main}, map[int]int{}
	for seq := range t.Ancestry(heads...) {
		own := slices.Index(lanes, seq)
		met := own >= 0 && slices.Contains(lanes[own+1:], seq)
		if i, ok := lastRow[own]; ok && !met && names[seq] == nil && t.Merged(seq) == 0 {
			rows[i].folded++
			lanes[own] = t.Parent(seq)
			continue
		}
		if len(rows) == most {
			break
		}
		if own < 0 {
			own = freeLane(&lanes)
		}
		marks := make([]rune, len(lanes)+1)
		for i, awaited := range lanes {
			switch {
			case i == own:
				marks[i], lanes[i] = '●', t.Parent(seq)
			case awaited == seq:
				marks[i], lanes[i] = '╯', 0
			case awaited != 0 && (i > 0 || seq < main):
				marks[i] = '│'
			}
		}
		if lastRow[own] = len(rows); t.Merged(seq) != 0 {
			lane := slices.Index(lanes, t.Merged(seq))
			if lane < 0 || lane == own {
				lane = freeLane(&lanes)
			}
			lanes[lane], marks[lane] = t.Merged(seq), map[bool]rune{true: '╮', false: '┤'}[marks[lane] == 0]
			delete(lastRow, own)
			delete(lastRow, lane)
		}
		slices.Sort(names[seq])
		rows = append(rows, graphRow{seq: seq, names: names[seq], picture: joined(marks, own)})
	}
	return rows
}

// freeLane never gives the first, which is main's.
func freeLane(lanes *[]uint64) int {
	if i := slices.Index((*lanes)[1:], 0); i >= 0 {
		return i + 1
	}
	*lanes = append(*lanes, 0)
	return len(*lanes) - 1
}

// joined draws one row of lanes, with a line from the act to each lane that begins or ends at it.
func joined(marks []rune, own int) string {
	from, to := own, own
	for i, mark := range marks {
		if strings.ContainsRune("╯╮┤", mark) {
			from, to = min(from, i), max(to, i)
		}
	}
	var row []rune
	for i, mark := range marks {
		switch within := from < i && i < to; {
		case within:
			mark = map[rune]rune{0: '─', '│': '┼', '╯': '┴', '╮': '┬', '┤': '┼', '●': '●'}[mark]
		case i < own && i == from:
			mark = map[rune]rune{'╯': '╰', '╮': '╭', '┤': '├'}[mark]
		case mark == 0:
			mark = ' '
		}
		row = append(row, mark, map[bool]rune{true: '─', false: ' '}[from <= i && i < to])
	}
	return strings.TrimRight(string(row), " ")
}

// Text lists the branches and draws their graph, newest first.
func (b *Branches) Text(p *page.Page) {
	var rows [][]string
	for _, branch := range b.Branches {
		row := []string{branch.Name, fmt.Sprintf("act %d", branch.Head)}
		if branch.Ahead+branch.Behind > 0 {
			row = append(row, fmt.Sprintf("%d ahead, %d behind", branch.Ahead, branch.Behind))
		}
		rows = append(rows, row)
	}
	p.Table(rows)
	p.Gap()
	if p.Table(b.graph); b.more {
		p.Linef("and earlier acts: see them with --last")
	}
}
