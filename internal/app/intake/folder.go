package intake

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/natural"
	"github.com/pentimento/pentimento/internal/render/page"
)

// A Folder is what lies directly in one. Its subfolders are not entered, since that is where superseded issues are kept.
type Folder struct {
	Models []string // their paths, in the natural order of their names

	path       string
	subfolders []string
	hasTables  bool
}

// List reads the names in a folder.
func List(path string) (*Folder, error) {
	entries, err := os.ReadDir(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fault.Refuse("there is no folder %s: check its path", path)
	}
	if err != nil {
		return nil, err
	}
	folder := &Folder{path: path}
	for _, entry := range entries {
		name := entry.Name()
		kind := entry.Type()
		if !kind.IsRegular() && !kind.IsDir() {
			kind = typeBehind(filepath.Join(path, name))
		}
		switch {
		case kind.IsDir() && !strings.HasPrefix(name, "."):
			folder.subfolders = append(folder.subfolders, name)
		case kind.IsRegular() && IsModel(name):
			folder.Models = append(folder.Models, filepath.Join(path, name))
		case isTable(name):
			folder.hasTables = true
		}
	}
	slices.SortFunc(folder.Models, func(a, b string) int { return compareNames(filepath.Base(a), filepath.Base(b)) })
	return folder, nil
}

// typeBehind follows a link. One that leads nowhere counts as a file, so that reading it tells what is wrong.
func typeBehind(path string) fs.FileMode {
	info, err := os.Stat(path)
	if err != nil {
		return 0
	}
	return info.Mode().Type() &^ fs.ModeIrregular // which is how Windows shows some files of a synced folder
}

// compareNames puts "house.ifc" before "house (2).ifc".
func compareNames(a, b string) int {
	if order := natural.Compare(stem(a), stem(b)); order != 0 {
		return order
	}
	return strings.Compare(a, b)
}

// LeftOut returns a warning if there are models in subfolders.
func (f *Folder) LeftOut() (warnings []string) {
	var names []string
	for _, name := range f.subfolders {
		if sub, err := List(filepath.Join(f.path, name)); err == nil && len(sub.Models) > 0 {
			names = append(names, name)
		}
	}
	if names == nil {
		return nil
	}
	return []string{fmt.Sprintf("the models in the subfolders of %s are left out (%s): name a subfolder to take them", f.path, page.Some(names, 5))}
}

// needModels refuses a folder that has none.
func (f *Folder) needModels() error {
	switch {
	case len(f.Models) > 0:
		return nil
	case f.hasTables:
		return fault.Refuse("the folder %s has no model (.ifc or .ifczip), and its tables need --as: the entity that they describe", f.path)
	}
	return fault.Refuse("the folder %s has no model: name one that holds .ifc or .ifczip files", f.path)
}

// expand returns the models whose names fit the last part of a path, in natural order.
func expand(pattern string) ([]string, error) {
	folder, err := List(filepath.Dir(pattern))
	if err != nil {
		return nil, err
	}
	fits := matcher(filepath.Base(pattern))
	paths := slices.DeleteFunc(folder.Models, func(path string) bool { return !fits(filepath.Base(path)) })
	if len(paths) == 0 {
		return nil, fault.Refuse("there is no file %s, and no model (.ifc or .ifczip) has a name like that: check its path", pattern)
	}
	return paths, nil
}
