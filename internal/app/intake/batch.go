package intake

import (
	"os"
	"time"

	"github.com/pentimento/pentimento/internal/base/fault"
)

// The limits of one import of several files, which are all in memory at once.
const (
	maxFiles      = 1000
	maxBatchBytes = 2 << 30
)

// A Batch is the files of one import.
type Batch struct {
	Files    []File            // to be imported, in order
	Content  map[string][]byte // of those, by path
	Known    []uint64          // the issues that have the files which are passed over
	AtHand   []File            // both
	Warnings []string

	size int64
}

// IsOneFile reports whether some arguments name a single file, and no folder or pattern.
func IsOneFile(paths []string) bool {
	return len(paths) == 1 && !isFolder(paths[0]) && !standsForOthers(paths[0])
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func standsForOthers(path string) bool {
	_, err := os.Stat(path)
	return err != nil && isPattern(path)
}

// A Gatherer turns files, patterns and folders into a batch.
type Gatherer struct {
	Read     func(path string) ([]byte, error)
	Register Register
	Codes    Codes
}

// Gather takes the files that are named in the order given, and those of a folder that the register lacks.
func (g *Gatherer) Gather(paths []string) (*Batch, error) {
	b := &Batch{Content: map[string][]byte{}}
	for _, path := range paths {
		var err error
		switch {
		case path == "-":
			err = fault.New(fault.Usage, "standard input cannot be one of several files: import it alone")
		case isFolder(path):
			err = g.addFolder(b, path)
		default:
			err = g.addNamed(b, path)
		}
		if err != nil {
			return b, err
		}
	}
	return b, nil
}

func (g *Gatherer) addNamed(b *Batch, path string) (err error) {
	paths := []string{path}
	if standsForOthers(path) {
		paths, err = expand(path)
		if err != nil {
			return err
		}
	}
	for _, path := range paths {
		f, data, err := g.read(b, path)
		if err != nil {
			return err
		}
		if err := b.add(f, data); err != nil {
			return err
		}
	}
	return nil
}

func (g *Gatherer) addFolder(b *Batch, path string) error {
	folder, err := List(path)
	if err != nil {
		return err
	}
	b.Warnings = append(b.Warnings, folder.LeftOut()...)
	first := len(b.Files)
	for _, path := range folder.Models {
		f, data, err := g.read(b, path)
		if err != nil {
			return err
		}
		standing := g.Register.Find(&f, g.Codes)
		if standing.Doubt != "" {
			b.Warnings = append(b.Warnings, standing.Doubt)
		}
		if standing.Seq != 0 {
			b.Known = append(b.Known, standing.Seq)
		} else if err := b.add(f, data); err != nil {
			return err
		}
	}
	b.Warnings = append(b.Warnings, Order(b.Files[first:])...)
	return folder.needModels()
}

func (g *Gatherer) read(b *Batch, path string) (File, []byte, error) {
	data, err := g.Read(path)
	if err != nil {
		return File{}, nil, err
	}
	var modified time.Time
	if info, err := os.Stat(path); err == nil {
		modified = info.ModTime()
	}
	f := Describe(path, data, modified)
	b.AtHand = append(b.AtHand, f)
	return f, data, nil
}

func (b *Batch) add(f File, data []byte) error {
	b.size += int64(len(data))
	if len(b.Files) == maxFiles || b.size > maxBatchBytes {
		return fault.Refuse("with %s the import passes its limit of %d files and %d GiB: import fewer at a time", f.Path, maxFiles, maxBatchBytes>>30)
	}
	b.Files = append(b.Files, f)
	b.Content[f.Path] = data
	return nil
}
