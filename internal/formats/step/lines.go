package step

// joinTokens moves each line break forward to where it cannot split a token.
// The standard has a reader ignore breaks wherever they fall (clause 5.2), so a
// file may be wrapped at a fixed width. Instances stay on the lines they start on.
func joinTokens(text []byte) []byte {
	joined := make([]byte, 0, len(text))
	var breaks []byte
	last := byte(';')
	for _, c := range text {
		if c == '\n' || c == '\r' {
			breaks = append(breaks, c)
			continue
		}
		if c == '#' || last == ',' || last == ';' {
			joined, breaks = append(joined, breaks...), breaks[:0]
		}
		joined, last = append(joined, c), c
	}
	return append(joined, breaks...)
}
