package events

import "fmt"

// Damage reports that stored history does not check out. Acts before Seq are good.
type Damage struct {
	Seq    uint64 // the first bad act
	Reason string
}

func (d *Damage) Error() string {
	return fmt.Sprintf("history is damaged at act %d: %s", d.Seq, d.Reason)
}

// Damaged marks the error, however it is wrapped, for packages that cannot import this one.
func (d *Damage) Damaged() bool { return true }

// A VersionError reports data in a format newer than [FormatVersion].
type VersionError struct {
	Version uint64
}

func (e *VersionError) Error() string {
	return fmt.Sprintf("the log holds format version %d, and this build reads up to version %d: install a newer Pentimento",
		e.Version, FormatVersion)
}
