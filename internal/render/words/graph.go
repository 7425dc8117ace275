package words

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/timeline"
)

// Graph draws the branches of a history as rows of a table, newest first. It says whether there are more rows than it gave.
func Graph(ctx context.Context, h projections.History, most int) (table [][]string, more bool, err error) {
	rows := rowsOf(h.Timeline(), most+1)
	more = len(rows) > most
	rows = rows[:min(len(rows), most)]
	seqs := make([]uint64, len(rows))
	for i, row := range rows {
		seqs[len(rows)-1-i] = row.seq
	}
	table = make([][]string, len(rows))
	i := len(rows)
	err = h.Acts(ctx, seqs, func(act *events.Act) error {
		i--
		table[i] = rows[i].cells(act)
		return nil
	})
	return table, more, err
}

// A graphRow is an act, with the plain ones just before it on its branch.
type graphRow struct {
	seq     uint64
	folded  int
	names   []string
	picture string
}

func (r *graphRow) cells(act *events.Act) []string {
	what := act.Kind + " " + Gist(act)
	if r.folded > 0 {
		what += fmt.Sprintf(", and %s before", page.Count(r.folded, "act"))
	}
	if len(r.names) > 0 {
		what = "(" + strings.Join(r.names, ", ") + ") " + what
	}
	return []string{r.picture, fmt.Sprint(r.seq), page.Date(act.Date), act.Author + recordedOf(act), what}
}

// rowsOf draws the newest acts. Each lane waits for an act: the parent of the last that was drawn in it.
func rowsOf(t *timeline.Timeline, most int) (rows []graphRow) {
	names := map[uint64][]string{}
	var heads []uint64
	for _, branch := range t.Branches() {
		head, _ := t.Head(branch)
		names[head] = append(names[head], branch)
		heads = append(heads, head)
	}
	for tag, seq := range t.Tags() {
		names[seq] = append(names[seq], "tag "+tag)
	}
	main, _ := t.Head(timeline.Main)
	lanes := []uint64{main}
	lastRow := map[int]int{}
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
				marks[i] = '●'
				lanes[i] = t.Parent(seq)
			case awaited == seq:
				marks[i] = '╯'
				lanes[i] = 0
			case awaited != 0 && (i > 0 || seq < main):
				marks[i] = '│'
			}
		}
		lastRow[own] = len(rows)
		if t.Merged(seq) != 0 {
			lane := slices.Index(lanes, t.Merged(seq))
			if lane < 0 || lane == own {
				lane = freeLane(&lanes)
			}
			lanes[lane] = t.Merged(seq)
			if marks[lane] == 0 {
				marks[lane] = '╮'
			} else {
				marks[lane] = '┤'
			}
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
		gap := ' '
		if from <= i && i < to {
			gap = '─'
		}
		row = append(row, mark, gap)
	}
	return strings.TrimRight(string(row), " ")
}
