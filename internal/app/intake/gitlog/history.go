package gitlog

import (
	"context"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/pentimento/pentimento/internal/app/intake"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
)

// maxCommits bounds the commits that touch one file, of each of which a few ids are held.
const maxCommits = 100_000

// A Version is the file as one commit left it.
type Version struct {
	Commit string
	Date   time.Time // its author's; zero if git cannot read it
	Path   string    // then, from the top of the repository

	parent string // the first, or ""
	blob   string // "" if the commit deletes the file
	size   int64
}

// Short returns the start of the commit's id.
func (v *Version) Short() string { return short(v.Commit) }

func short(id string) string { return id[:min(len(id), 10)] }

// A History is the versions of a file on the checked-out branch, oldest first. It goes by first parents,
// so a merge is one version, and the states of the branch that it merged are none.
type History struct {
	Versions []Version // each differs from the one before
	Warnings []string

	repository *repository
	isCut      bool   // the first version is at the edge of a shallow clone, and so may be any earlier commit's work
	startDoubt string // a warning for those who import the first version
}

// Read lists the versions of a file, under its earlier names too. It reads none of them.
func Read(ctx context.Context, folder, file string) (*History, error) {
	r, within, err := open(ctx, folder, file)
	if err != nil {
		return nil, err
	}
	head, err := r.line(ctx, "rev-list", "--max-count=1", "--ignore-missing", "HEAD", "--")
	if err != nil {
		return nil, err
	}
	if head == "" {
		return nil, fault.Refuse("the repository %s has no commit yet: commit the model, or import it without --git", folder)
	}
	h := &History{repository: r}
	for from, name := head, within; from != ""; {
		from, name, err = h.follow(ctx, from, name)
		if err != nil {
			return nil, err
		}
	}
	if len(h.Versions) > 0 && h.Versions[0].blob == "" {
		h.Warnings = append(h.Warnings, fmt.Sprintf("commit %s deletes %s, and the project keeps its last version: if it was renamed, give the new name", h.Versions[0].Short(), within))
	}
	h.Versions = slices.DeleteFunc(h.Versions, func(v Version) bool { return v.blob == "" })
	slices.Reverse(h.Versions)
	h.Versions = slices.CompactFunc(h.Versions, func(a, b Version) bool { return a.blob == b.blob })
	if len(h.Versions) == 0 {
		return nil, r.noSuchFile(ctx, head, within)
	}
	h.isCut, err = r.isEdge(ctx, &h.Versions[0])
	return h, err
}

// follow adds the versions under one name, newest first. If the file was given that name by a commit, it returns where to go on.
func (h *History) follow(ctx context.Context, from, file string) (parent, former string, err error) {
	versions, err := h.repository.touching(ctx, from, file, maxCommits-len(h.Versions))
	if err != nil {
		return "", "", err
	}
	for i, v := range versions {
		h.Versions = append(h.Versions, v)
		isAdded := v.blob != "" && (i+1 == len(versions) || versions[i+1].blob == "")
		if !isAdded || v.parent == "" {
			continue
		}
		former, deleted, err := h.repository.renamedFrom(ctx, &v)
		h.startDoubt = ""
		if former != "" || err != nil {
			return v.parent, former, err
		}
		if len(deleted) > 0 {
			h.startDoubt = fmt.Sprintf("the history of %s begins at commit %s, which deletes %s: git finds the two too unlike for a renaming, so the earlier versions are left out", file, v.Short(), deleted[0])
		}
	}
	return "", "", nil
}

// touching returns the commits that have changed what is at a path, newest first.
func (r *repository) touching(ctx context.Context, from, file string, most int) ([]Version, error) {
	listed, err := r.run(ctx, "", "rev-list", "--first-parent", "--encoding=UTF-8", "--max-count="+strconv.Itoa(most+1), "--format=%H|%aI|%P", from, "--", file)
	if err != nil {
		return nil, err
	}
	var versions []Version
	var asked strings.Builder
	for line := range strings.Lines(string(listed)) {
		fields := strings.Split(strings.TrimSpace(line), "|")
		if len(fields) != 3 {
			continue // the heading that git gives each
		}
		v := Version{Commit: fields[0], Path: file}
		v.Date, _ = time.Parse(time.RFC3339, fields[1])
		v.parent, _, _ = strings.Cut(fields[2], " ")
		versions = append(versions, v)
		fmt.Fprintf(&asked, "%s:%s\n", v.Commit, file)
	}
	if len(versions) > most {
		return nil, fault.Refuse("over %d commits touch %s, which is the limit: import the files that matter themselves", maxCommits, file)
	}
	found, err := r.run(ctx, asked.String(), "cat-file", "--batch-check=%(objecttype) %(objectname) %(objectsize)")
	if err != nil {
		return nil, err
	}
	// What is missing is answered with the words that asked for it, and those begin with no type.
	for i, line := range slices.Collect(strings.Lines(string(found))) {
		if fields := strings.Fields(line); i < len(versions) && len(fields) == 3 && fields[0] == "blob" {
			versions[i].blob = fields[1]
			versions[i].size, _ = strconv.ParseInt(fields[2], 10, 64)
		}
	}
	return versions, nil
}

// renamedFrom returns the name that a file had before the commit that added it, or else the models that the commit deleted.
func (r *repository) renamedFrom(ctx context.Context, v *Version) (former string, deleted []string, err error) {
	output, err := r.run(ctx, "", "diff-tree", "-r", "-z", "--name-status", "--find-renames", "-l0", "--diff-filter=RD", v.parent, v.Commit, "--")
	fields := strings.Split(string(output), "\x00")
	for len(fields) > 2 {
		status, old := fields[0], fields[1]
		fields = fields[2:]
		if status == "D" {
			if intake.IsModel(path.Base(old)) {
				deleted = append(deleted, old)
			}
			continue
		}
		if fields[0] == v.Path && !strings.ContainsFunc(old, unicode.IsControl) {
			return old, nil, nil
		}
		fields = fields[1:]
	}
	return "", deleted, err
}

// isEdge reports whether a commit has parents that the clone lacks.
func (r *repository) isEdge(ctx context.Context, v *Version) (bool, error) {
	if v.parent != "" {
		return false, nil
	}
	commit, err := r.run(ctx, "", "cat-file", "commit", v.Commit)
	header, _, _ := strings.Cut(string(commit), "\n\n")
	return strings.Contains(header, "\nparent "), err
}

func (r *repository) noSuchFile(ctx context.Context, head, file string) error {
	names, _ := r.run(ctx, "", "ls-tree", "-r", "-z", "--name-only", head) // a hint is not worth failing for
	models := slices.DeleteFunc(strings.Split(string(names), "\x00"), func(name string) bool { return !intake.IsModel(path.Base(name)) })
	return fault.Refuse("no commit of the current branch of %s has a file %s: give its path within the repository%s", r.name, file, suggest.Choice(file, models))
}
