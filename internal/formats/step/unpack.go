package step

import (
	"archive/zip"
	"bytes"
	"io"
	"path"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/formats/lfs"
)

// An archive may grow to maxExpansion times its size, or to freeExpansion
// bytes if that is more. Real models shrink to between a fifth and a twentieth.
const (
	maxExpansion  = 200
	freeExpansion = 16 << 20
)

// IsZipped reports whether a file is a zip archive, and not plain text.
func IsZipped(data []byte) bool { return bytes.HasPrefix(data, []byte("PK")) }

// unpack returns the text of a file: unzipped, in an encoding that agrees with
// ASCII, and without a byte-order mark.
func unpack(data []byte) ([]byte, error) {
	if lfs.IsPointer(data) {
		return nil, fault.Refuse("this is a Git LFS pointer, and not the model that it stands for; run git lfs pull in its repository, and import it again")
	}
	if IsZipped(data) {
		var err error
		if data, err = unzip(data); err != nil {
			return nil, err
		}
	}
	if len(data) <= MaxBytes {
		data = narrow(data)
	}
	if len(data) > MaxBytes {
		return nil, fault.Refuse("the file is larger than %d MiB; export the model in parts", MaxBytes>>20)
	}
	return bytes.TrimLeft(data, "\ufeff"), nil
}

// narrow converts UTF-16 and UTF-32. A file starts with a byte-order mark or an
// ASCII character, so its first bytes tell which it is.
func narrow(b []byte) []byte {
	switch {
	case len(b) < 4:
		return b
	case b[0] == 0 && b[1] == 0:
		return decode(utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), b)
	case b[2] == 0 && b[3] == 0:
		return decode(utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), b)
	case b[0] == 0, b[0] == 0xFE && b[1] == 0xFF:
		return decode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), b)
	case b[1] == 0, b[0] == 0xFF && b[1] == 0xFE:
		return decode(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), b)
	}
	return b
}

func unzip(data []byte) ([]byte, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damagedArchive(err)
	}
	models := slices.DeleteFunc(archive.File, func(f *zip.File) bool {
		// macOS adds a ._ file of the same name beside each one.
		base := strings.ToLower(path.Base(f.Name))
		return strings.HasPrefix(base, "._") || !slices.Contains([]string{".ifc", ".stp", ".step"}, path.Ext(base))
	})
	if len(models) != 1 {
		return nil, fault.Refuse("the archive holds %d .ifc files; it must hold exactly one", len(models))
	}
	size := models[0].UncompressedSize64
	if limit := min(max(uint64(len(data))*maxExpansion, freeExpansion), MaxBytes); size > limit {
		return nil, fault.Refuse("the archive expands to %d MiB, past its limit of %d MiB; unzip it first, or export the model in parts", size>>20, limit>>20)
	}
	r, err := models[0].Open()
	if err != nil {
		return nil, damagedArchive(err)
	}
	// The reader stops at the declared size, and checks the sum at its end.
	text := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	if _, err := io.Copy(text, r); err != nil {
		return nil, damagedArchive(err)
	}
	return text.Bytes(), r.Close()
}

func damagedArchive(err error) error {
	return fault.Refuse("the archive is cut off, damaged or encrypted (%w); copy it again, or unzip it first", err)
}
