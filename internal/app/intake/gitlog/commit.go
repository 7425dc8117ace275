package gitlog

import (
	"bytes"
	"cmp"
	"context"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/formats/lfs"
	"github.com/pentimento/pentimento/internal/formats/textfile"
)

// maxAuthorBytes is the limit of a name in an act.
const maxAuthorBytes = 1024

// Words returns a commit's author and message, as an act can hold them. Either may be "".
func (h *History) Words(ctx context.Context, v *Version) (author, message string, err error) {
	output, err := h.repository.run(ctx, "", "rev-list", "--max-count=1", "--encoding=UTF-8", "--format=%an%x00%ae%x00%B", v.Commit, "--")
	if err != nil {
		return "", "", err
	}
	_, output, _ = bytes.Cut(output, []byte("\n")) // the heading
	name, output, _ := bytes.Cut(output, []byte{0})
	address, body, _ := bytes.Cut(output, []byte{0})
	return clip(cmp.Or(oneLine(name), oneLine(address)), maxAuthorBytes), clip(decode(body), acts.MaxTextBytes), nil
}

// decode reads a text that git has passed on as it was, since its commit names no encoding.
func decode(text []byte) string { return strings.TrimSpace(string(textfile.Decode(text))) }

func oneLine(text []byte) string {
	return strings.Join(strings.FieldsFunc(decode(text), func(r rune) bool { return r == ' ' || unicode.IsControl(r) }), " ")
}

func clip(text string, most int) string {
	if len(text) <= most {
		return text
	}
	return strings.ToValidUTF8(text[:most-len("…")], "") + "…"
}

// Content returns a version of the file. For a Git LFS pointer that is the file that it stands for, from the clone's own store.
// The code is Refused if the version can never be imported, and NotFound if it can once the user has fetched it.
func (h *History) Content(ctx context.Context, v *Version) ([]byte, error) {
	data, err := h.blob(ctx, v)
	if err != nil || !lfs.IsPointer(data) {
		return data, err
	}
	data, err = h.fromLFS(ctx, v, lfs.OID(data))
	if fault.CodeOf(err) == fault.NotFound && !h.endsInLFS(ctx) {
		return nil, fault.Refuse("%w", err) // the file has left LFS since, and that must not keep its later versions out
	}
	return data, err
}

func (h *History) blob(ctx context.Context, v *Version) ([]byte, error) {
	if v.size > acts.MaxFileBytes {
		return nil, tooLarge(v)
	}
	return h.repository.run(ctx, "", "cat-file", "blob", v.blob)
}

func tooLarge(v *Version) error {
	return fault.Refuse("%s is larger than the limit of 1 GiB: split it", v.Path)
}

func (h *History) endsInLFS(ctx context.Context) bool {
	data, _ := h.blob(ctx, &h.Versions[len(h.Versions)-1]) // what cannot be read is no pointer
	return lfs.IsPointer(data)
}

func (h *History) fromLFS(ctx context.Context, v *Version, oid string) ([]byte, error) {
	if oid == "" {
		return nil, fault.Refuse("%s is a Git LFS pointer that names no file: commit the model again", v.Path)
	}
	dir, err := h.repository.line(ctx, "rev-parse", "--git-common-dir")
	if err != nil {
		return nil, err
	}
	if !filepath.IsAbs(dir) {
		dir = filepath.Join(h.repository.dir, dir)
	}
	stored := filepath.Join(dir, "lfs", "objects", oid[:2], oid[2:4], oid)
	if info, err := os.Stat(stored); err == nil && info.Size() > acts.MaxFileBytes {
		return nil, tooLarge(v)
	}
	data, err := os.ReadFile(stored)
	if err != nil || events.Sum(data).String() != oid {
		return nil, fault.New(fault.NotFound, "%s is a Git LFS pointer, and this clone lacks the model that it stands for: run git lfs fetch --all in %s, and import again", v.Path, h.repository.name)
	}
	return data, nil
}
