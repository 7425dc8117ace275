package stiffness

import (
	"context"
	"slices"

	"github.com/pentimento/pentimento/internal/base/parallel"
)

const (
	blockBytes = 6 * 6 * 8
	// sharedWork is the number of block products from which a step is worth sharing among cores.
	sharedWork = 4000
)

// A matrix is the lower triangle of a sparse symmetric matrix of blocks, with room for its Cholesky factor.
// Its rows and columns are joints, by rank: their place in the order of elimination.
type matrix struct {
	panels []panel
	owner  []int // by rank, the panel that holds that column
	rank   []int // by joint; -1 for one that is wholly fixed
}

// A panel is neighbouring columns that are held as one dense matrix.
type panel struct {
	width int
	rows  []int // ascending; the first are its own columns
	data  strip
}

func (p *panel) strip(i int) strip { return p.data[6*p.width*i : 6*p.width*(i+1)] }

// newMatrix finds where the factor fills in, and allocates it only if it fits the limit.
func newMatrix(g *graph, groups [][]int) (*matrix, error) {
	m := &matrix{panels: make([]panel, len(groups)), rank: slices.Repeat([]int{-1}, len(g.next))}
	for i, group := range groups {
		for _, j := range group {
			m.rank[j] = len(m.owner)
			m.owner = append(m.owner, i)
		}
	}
	var blocks int64
	for i, group := range groups {
		p := &m.panels[i]
		for _, j := range group {
			p.rows = append(p.rows, m.rank[j])
			for _, k := range g.next[j] {
				if m.rank[k] > m.rank[j] {
					p.rows = append(p.rows, m.rank[k])
				}
			}
		}
		slices.Sort(p.rows)
		p.width, p.rows = len(group), slices.Compact(p.rows)
		if blocks += int64(p.width) * int64(len(p.rows)); blocks > maxFactorBytes/blockBytes {
			return nil, ErrTooLarge
		}
		if below := p.rows[p.width:]; len(below) > 0 {
			parent := &m.panels[m.owner[below[0]]]
			parent.rows = append(parent.rows, below...)
		}
	}
	for i := range m.panels {
		p := &m.panels[i]
		p.data = make(strip, 6*p.width*len(p.rows))
	}
	return m, nil
}

// at returns the block at a row and a column that is not beyond it.
func (m *matrix) at(row, col int) *block {
	p := &m.panels[m.owner[col]]
	i, _ := slices.BinarySearch(p.rows, row)
	return p.strip(i).block(col - p.rows[0])
}

// factor replaces the matrix with its Cholesky factor.
func (m *matrix) factor(ctx context.Context) error {
	for i := range m.panels {
		p := &m.panels[i]
		if err := p.factor(ctx); err != nil {
			return err
		}
		below := len(p.rows) - p.width
		share(below, below*below/2*p.width, func(j int) {
			if ctx.Err() == nil {
				m.update(p, p.width+j)
			}
		})
	}
	return ctx.Err()
}

func (p *panel) factor(ctx context.Context) error {
	for j := range p.width {
		if err := ctx.Err(); err != nil {
			return err
		}
		done, pivot := p.strip(j)[:6*j], p.strip(j).block(j)
		pivot.subtract(done, done)
		if !pivot.root() {
			return ErrIllConditioned
		}
		below := len(p.rows) - j - 1
		share(below, below*(j+1), func(i int) {
			s := p.strip(j + 1 + i)
			s.block(j).subtract(s[:6*j], done)
			s.block(j).divide(pivot)
		})
	}
	return nil
}

// update takes a factored panel's part out of the later column that its row j names.
func (m *matrix) update(p *panel, j int) {
	target := &m.panels[m.owner[p.rows[j]]]
	col := p.rows[j] - target.rows[0]
	at := col
	for i := j; i < len(p.rows); i++ {
		for target.rows[at] != p.rows[i] {
			at++
		}
		target.strip(at).block(col).subtract(p.strip(i), p.strip(j))
	}
}

// share does n tasks, on every core if there is enough work. No two write to one block, so the number of cores
// changes no digit.
func share(n, work int, do func(int)) {
	if work >= sharedWork {
		parallel.Start(n, do)()
		return
	}
	for i := range n {
		do(i)
	}
}

// solve replaces forces, by rank, with the displacements that they cause.
func (m *matrix) solve(x [][6]float64) {
	for _, p := range m.panels {
		for i, row := range p.rows {
			to := &x[row]
			for k, column := range p.strip(i)[:6*min(i+1, p.width)] {
				known, from := &x[p.rows[k/6]][k%6], 0
				if k/6 == i {
					*known /= column[k%6]
					from = k%6 + 1
				}
				for r := from; r < 6; r++ {
					to[r] -= column[r] * *known
				}
			}
		}
	}
	for _, p := range slices.Backward(m.panels) {
		for i, row := range slices.Backward(p.rows) {
			for k, column := range slices.Backward(p.strip(i)[:6*min(i+1, p.width)]) {
				unknown, diagonal := &x[p.rows[k/6]][k%6], 1.0
				if k/6 == i {
					diagonal, column[k%6] = column[k%6], 0
				}
				*unknown = (*unknown - dot(column, x[row])) / diagonal
			}
		}
	}
}
