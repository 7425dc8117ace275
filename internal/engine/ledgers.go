package engine

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/pentimento/pentimento/internal/base/atomicfile"
)

// Ledgers holds a project's ledgers of findings beside its checkpoints. It is a [findings.Store].
type Ledgers struct {
	disk     *diskCache
	fileName string // a format, for an act's number and fingerprint
}

// Ledgers returns where the project's ledgers of verdicts are saved. If it has no cache on disk, none is.
func (p *Project) Ledgers() Ledgers { return Ledgers{p.disk, "%d-%x.ledger"} }

// ContactLedgers is like [Project.Ledgers], for those of contacts.
func (p *Project) ContactLedgers() Ledgers { return Ledgers{p.disk, "%d-%x.contacts"} }

const maxLedgerFiles = 16

// saved returns the keys of the files, the oldest act first.
func (l Ledgers) saved() (keys []stateKey) {
	if l.disk == nil {
		return nil
	}
	files, _ := os.ReadDir(l.disk.dir) // a folder that is not there has none
	for _, file := range files {
		var key stateKey
		if _, err := fmt.Sscanf(file.Name(), l.fileName, &key.seq, &key.check); err == nil {
			keys = append(keys, key)
		}
	}
	slices.SortFunc(keys, func(a, b stateKey) int { return cmp.Compare(a.seq, b.seq) })
	return keys
}

func (l Ledgers) path(key stateKey) string {
	return filepath.Join(l.disk.dir, fmt.Sprintf(l.fileName, key.seq, key.check))
}

// Acts returns the acts for which there is a ledger.
func (l Ledgers) Acts() (seqs []uint64) {
	for _, key := range l.saved() {
		seqs = append(seqs, key.seq)
	}
	return seqs
}

// Load hands a ledger to use, and reports whether that went well.
func (l Ledgers) Load(seq, fingerprint uint64, use func([]byte) error) bool {
	return l.disk != nil && l.disk.read(l.path(stateKey{seq, fingerprint}), atomicfile.ReadChecked, func(data []byte) error {
		data, err := unpacker().DecodeAll(data, nil)
		if err != nil {
			return err
		}
		return use(data)
	})
}

// Save writes a ledger. If there are too many it drops every other one, so that some old ones stay.
func (l Ledgers) Save(seq, fingerprint uint64, data []byte) {
	if l.disk == nil {
		return
	}
	if keys := l.saved(); len(keys) >= maxLedgerFiles {
		for i := 1; i < len(keys); i += 2 {
			_ = os.Remove(l.path(keys[i])) // it is tried again at the next save
		}
	}
	l.disk.write(l.path(stateKey{seq, fingerprint}), packer().EncodeAll(data, nil))
}
