// Package gitlog reads the versions of one file from a git repository, with the user's own git.
// It runs only plumbing commands, whose output no configuration changes.
package gitlog

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/pentimento/pentimento/internal/base/fault"
)

// A repository is the top of a working tree, or a bare repository.
type repository struct {
	name string // as it was given
	dir  string
}

// overridden are the variables that would have git read another repository, as in a hook, or take a path as a pattern.
var overridden = []string{
	"GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE", "GIT_PREFIX", "GIT_NAMESPACE",
	"GIT_GLOB_PATHSPECS", "GIT_NOGLOB_PATHSPECS", "GIT_ICASE_PATHSPECS",
}

func (r *repository) command(ctx context.Context, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, "git", append([]string{"--no-pager", "--literal-pathspecs"}, args...)...)
	cmd.Dir = r.dir
	cmd.Env = slices.DeleteFunc(cmd.Environ(), func(setting string) bool {
		name, _, _ := strings.Cut(setting, "=")
		return slices.Contains(overridden, strings.ToUpper(name))
	})
	return cmd
}

// run returns what git prints, given an input.
func (r *repository) run(ctx context.Context, input string, args ...string) ([]byte, error) {
	cmd := r.command(ctx, args...)
	cmd.Stdin = strings.NewReader(input)
	output, err := cmd.Output()
	exit, hasRun := errors.AsType[*exec.ExitError](err)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.Is(err, exec.ErrNotFound):
		return nil, fault.Refuse("--git needs the program git, which is not on the PATH: install it, or import the files themselves")
	case hasRun:
		said := strings.Join(strings.Fields(string(exit.Stderr)), " ")
		return nil, fmt.Errorf("git %s fails in %s: %s", args[0], r.name, cmp.Or(said, exit.Error()))
	}
	return output, err
}

// line returns the one line that git prints.
func (r *repository) line(ctx context.Context, args ...string) (string, error) {
	output, err := r.run(ctx, "", args...)
	return string(bytes.TrimSuffix(output, []byte("\n"))), err
}

// open returns the repository that a folder is in, and the path from its top to a file that is named from that folder.
func open(ctx context.Context, folder, file string) (*repository, string, error) {
	if info, err := os.Stat(folder); err != nil || !info.IsDir() {
		return nil, "", fault.Refuse("there is no folder %s: give --git the folder of a repository on this machine, and clone one that is elsewhere", folder)
	}
	r := &repository{name: folder, dir: folder}
	prefix, err := r.line(ctx, "rev-parse", "--show-prefix")
	if fault.CodeOf(err) == fault.Failed && err != nil && ctx.Err() == nil {
		return nil, "", fault.Refuse("%s is no git repository that can be read: give --git the folder of one (%w)", folder, err)
	}
	if err != nil {
		return nil, "", err
	}
	if prefix != "" {
		r.dir, err = r.line(ctx, "rev-parse", "--show-toplevel")
		if err != nil {
			return nil, "", err
		}
	}
	within := path.Join(prefix, filepath.ToSlash(relative(folder, file)))
	if within == "." || !filepath.IsLocal(within) || filepath.IsAbs(relative(folder, file)) || strings.ContainsFunc(within, unicode.IsControl) {
		return nil, "", fault.Refuse("%q is no file within %s: give its path from that folder", file, folder)
	}
	return r, within, nil
}

// relative returns an absolute path as one from a folder, if it can be.
func relative(folder, file string) string {
	base, err := filepath.Abs(folder)
	if err != nil || !filepath.IsAbs(file) {
		return file
	}
	within, err := filepath.Rel(base, file)
	if err != nil {
		return file
	}
	return within
}
