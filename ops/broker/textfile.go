package broker

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// maxTextBytes is several times a bundle of all public authorities.
const maxTextBytes = 4 << 20

// secret matches the content of a file of credentials: PEM or a .creds file, a JWT, or a seed.
var secret = regexp.MustCompile(`-----|eyJ[\w-]+\.eyJ|\bS[A-Z2-7]{57}\b`)

// readText returns the file that a flag names, as UTF-8 without blanks around its lines, however an editor saved it.
func readText(flag, path string) ([]byte, error) {
	if _, err := os.Stat(path); err != nil && secret.MatchString(path) {
		return nil, fmt.Errorf("%s takes the name of a file, and was given its content: save that in a file", flag)
	}
	saved, err := readDecoded(path)
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		err = failed.Err
	}
	if err != nil {
		return nil, fmt.Errorf("%s: cannot read %s: %w; name a file that this user may read", flag, path, err)
	}
	var text []byte
	for line := range bytes.Lines(saved) {
		text = append(text, bytes.TrimSpace(line)...)
		text = append(text, '\n')
	}
	return text, nil
}

// readDecoded follows a byte order mark, such as Notepad and PowerShell write.
func readDecoded(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(transform.NewReader(io.LimitReader(file, maxTextBytes), unicode.BOMOverride(transform.Nop)))
}
