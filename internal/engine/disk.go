package engine

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"

	"github.com/klauspost/compress/zstd"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/base/atomicfile"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/packed"
)

// maxCheckpointBytes bounds a piece of a checkpoint once it is unpacked.
const maxCheckpointBytes = 1<<31 - 1

// A diskCache holds a project's checkpoints and its index. Whatever goes wrong
// with them costs only time. A nil diskCache holds nothing.
type diskCache struct {
	dir  string
	warn func(string)

	listed  sync.Once
	mu      sync.Mutex
	states  map[stateKey]int64 // the sizes of the files
	indexed atomic.Uint64      // bytes of acts that the saved index covers

	writing sync.Mutex // lets one checkpoint at a time take a core
	writers sync.WaitGroup
}

// A stateKey ties a checkpoint to an act's hash, since a damaged stream gives its numbers out again.
type stateKey struct {
	seq, check uint64
}

const stateFileName = "%d-%x.state"

type savedState struct {
	stateKey
	bytes int64
}

// worthInActs returns about how many acts replay in the time that loading takes.
func (s savedState) worthInActs() int { return int(min(s.bytes/256, int64(s.seq)-1)) }

func (c *diskCache) path(key stateKey) string {
	return filepath.Join(c.dir, fmt.Sprintf(stateFileName, key.seq, key.check))
}

func (c *diskCache) list() {
	c.states = map[stateKey]int64{}
	files, _ := os.ReadDir(c.dir)
	for _, file := range files {
		var key stateKey
		if _, err := fmt.Sscanf(file.Name(), stateFileName, &key.seq, &key.check); err != nil {
			continue
		}
		if info, err := file.Info(); err == nil {
			c.states[key] = info.Size()
		}
	}
}

// find returns the checkpoint after an act, or zero.
func (c *diskCache) find(seq, check uint64) savedState {
	if c == nil {
		return savedState{}
	}
	c.listed.Do(c.list)
	c.mu.Lock()
	defer c.mu.Unlock()
	if size, ok := c.states[stateKey{seq, check}]; ok {
		return savedState{stateKey{seq, check}, size}
	}
	return savedState{}
}

// lastBefore returns the last act before seq that has a checkpoint, or 0.
func (c *diskCache) lastBefore(seq uint64) (last uint64) {
	if c == nil {
		return 0
	}
	c.listed.Do(c.list)
	c.mu.Lock()
	defer c.mu.Unlock()
	for key := range c.states {
		if key.seq < seq {
			last = max(last, key.seq)
		}
	}
	return last
}

// A state's file is an array of its pieces, each compressed.
var (
	packer = sync.OnceValue(func() *zstd.Encoder {
		encoder, _ := zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1), zstd.WithEncoderLevel(zstd.SpeedFastest)) // the options are sound
		return encoder
	})
	unpacker = sync.OnceValue(func() *zstd.Decoder {
		decoder, _ := zstd.NewReader(nil, zstd.WithDecoderMaxMemory(maxCheckpointBytes)) // the options are sound
		return decoder
	})
)

// assemble has use make what it needs of a saved state, and forgets one that is of no use.
func (c *diskCache) assemble(saved savedState, use func(*aggregates.Assembly) (aggregates.State, error)) (state aggregates.State, ok bool) {
	ok = c.read(c.path(saved.stateKey), atomicfile.ReadChecked, func(data []byte) (err error) {
		var pieces [][]byte
		r := packed.NewReader(data)
		for n := r.Array(); len(pieces) < n && r.Err() == nil; {
			pieces = append(pieces, r.Bytes())
		}
		if r.Err() != nil || len(pieces) == 0 {
			return errors.New("it is no checkpoint")
		}
		state, err = use(&aggregates.Assembly{Count: len(pieces), Piece: func(i int) ([]byte, error) { return unpacker().DecodeAll(pieces[i], nil) }})
		if err == nil && state.Seq() != saved.seq {
			err = fmt.Errorf("it holds act %d", state.Seq())
		}
		return err
	})
	if !ok {
		c.mu.Lock()
		defer c.mu.Unlock()
		delete(c.states, saved.stateKey)
	}
	return state, ok
}

// saveState writes a checkpoint in the background, unless it is there.
func (c *diskCache) saveState(state aggregates.State, check uint64) {
	if c == nil {
		return
	}
	c.writers.Go(func() {
		defer fault.Contain(new(error), c.warn)
		c.writing.Lock()
		defer c.writing.Unlock()
		key := stateKey{state.Seq(), check}
		if c.find(key.seq, key.check).seq != 0 {
			return
		}
		pieces := state.Pieces()
		w := packed.NewWriter(64 * state.Size())
		w.Array(len(pieces))
		for _, piece := range pieces {
			w.Bytes(packer().EncodeAll(piece, nil))
		}
		if data := w.Data(); c.write(c.path(key), data) {
			c.mu.Lock()
			defer c.mu.Unlock()
			c.states[key] = int64(len(data))
		}
	})
}

func (c *diskCache) clear() error {
	if c == nil {
		return nil
	}
	c.listed.Do(c.list)
	c.writing.Lock()
	defer c.writing.Unlock()
	c.mu.Lock()
	defer c.mu.Unlock()
	clear(c.states)
	c.indexed.Store(0)
	return os.RemoveAll(c.dir)
}

func (c *diskCache) wait() {
	if c != nil {
		c.writers.Wait()
	}
}

// read hands a file's content to use, and deletes a file that is of no use.
func (c *diskCache) read(path string, how func(string) ([]byte, error), use func([]byte) error) bool {
	data, err := how(path)
	if err == nil {
		err = use(data)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		c.warn(fmt.Sprintf("%s will be rebuilt from the log: %v", path, err))
		_ = os.Remove(path) // if this fails, so will the next read, with the same warning
	}
	return err == nil
}

func (c *diskCache) write(path string, data []byte) bool {
	err := atomicfile.WriteChecked(path, data, false)
	if err != nil {
		c.warn(fmt.Sprintf("a checkpoint was not saved, which costs only time: %v", err))
	}
	return err == nil
}
