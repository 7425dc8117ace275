package stiffness

import "math"

// A block couples two joints. It is held by columns.
type block [6][6]float64

// A strip is a joint's six rows of a matrix, column by column.
type strip [][6]float64

func (s strip) block(i int) *block { return (*block)(s[6*i:]) }

// subtract takes a × transposed b from c. Nearly all of a factorisation's time is spent here.
func (c *block) subtract(a, b strip) {
	for col := 0; col < 6; col += 2 {
		c.subtractTile(a, b, 0, col)
		c.subtractTile(a, b, 3, col)
	}
}

// subtractTile does three rows of two columns, whose sums fit in registers.
func (c *block) subtractTile(a, b strip, row, col int) {
	if row < 0 || row > 3 || col < 0 || col > 4 || len(b) < len(a) {
		panic("stiffness: tile out of range") // spares the loop its bounds checks
	}
	var s00, s01, s02, s10, s11, s12 float64
	for k := range a {
		p, q := &a[k], &b[k]
		s00 += p[row] * q[col]
		s01 += p[row+1] * q[col]
		s02 += p[row+2] * q[col]
		s10 += p[row] * q[col+1]
		s11 += p[row+1] * q[col+1]
		s12 += p[row+2] * q[col+1]
	}
	c[col][row] -= s00
	c[col][row+1] -= s01
	c[col][row+2] -= s02
	c[col+1][row] -= s10
	c[col+1][row+1] -= s11
	c[col+1][row+2] -= s12
}

// addProduct adds a column times a row.
func (c *block) addProduct(column, row [6]float64) {
	for col := range 6 {
		for r := range 6 {
			c[col][r] += column[r] * row[col]
		}
	}
}

// root replaces a symmetric block with its lower Cholesky factor, and reports whether it has one.
func (c *block) root() bool {
	for k := range 6 {
		c.eliminate(k, c)
		if c[k][k] <= 0 || !finite(c[k][k]) {
			return false
		}
		c.scale(k, 1/math.Sqrt(c[k][k]))
		clear(c[k][:k])
	}
	return true
}

// divide multiplies c by the inverse of a transposed lower triangle.
func (c *block) divide(lower *block) {
	for k := range 6 {
		c.eliminate(k, lower)
		c.scale(k, 1/lower[k][k])
	}
}

func (c *block) eliminate(col int, lower *block) {
	for k := range col {
		share := lower[k][col]
		for r := range 6 {
			c[col][r] -= share * c[k][r]
		}
	}
}

func (c *block) scale(col int, by float64) {
	for r := range 6 {
		c[col][r] *= by
	}
}
