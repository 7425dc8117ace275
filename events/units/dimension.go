// Package units reads and writes quantities in SI and US customary units.
package units

// A Dimension holds the exponents of the base units. The order is stored.
// The zero Dimension is that of a plain number.
type Dimension struct {
	Length, Mass, Time, Temperature, Current, Angle int8
}
