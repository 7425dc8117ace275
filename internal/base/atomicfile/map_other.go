//go:build !unix

package atomicfile

// MapChecked is [ReadChecked], here.
func MapChecked(path string) ([]byte, error) { return ReadChecked(path) }
