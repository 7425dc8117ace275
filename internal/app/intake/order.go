package intake

import (
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/formats/step"
)

// A File is what is known of a model's file before it is imported.
type File struct {
	Path     string
	Digest   events.Digest
	Modified time.Time
	step.Origin
}

// Describe looks a file over.
func Describe(path string, data []byte, modified time.Time) File {
	return File{Path: path, Digest: events.Sum(data), Modified: modified, Origin: step.OriginOf(data)}
}

func (f *File) name() string { return filepath.Base(f.Path) }

// Order takes files in the order of their names, and puts those of one project in the order in which they were exported:
// C01 is issued after P03, and "final" after "old". Either order may be the wrong one, so it warns where they differ.
func Order(files []File) (warnings []string) {
	places := map[string][]int{}
	var projects []string
	for i, f := range files {
		if f.Project == "" || f.Exported.IsZero() {
			continue
		}
		if places[f.Project] == nil {
			projects = append(projects, f.Project)
		}
		places[f.Project] = append(places[f.Project], i)
	}
	for _, project := range projects {
		var group []File
		for _, i := range places[project] {
			group = append(group, files[i])
		}
		for i := 1; i < len(group); i++ {
			if group[i-1].Exported.After(group[i].Exported) {
				warnings = append(warnings, fmt.Sprintf("%s goes in after %s, against the order of their names, since its header says that it was exported later", group[i-1].Path, group[i].Path))
			}
		}
		slices.SortStableFunc(group, func(a, b File) int { return a.Exported.Compare(b.Exported) })
		for n, i := range places[project] {
			files[i] = group[n]
		}
	}
	return warnings
}
