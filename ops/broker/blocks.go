package broker

import (
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// The server's block files are records, each of which begins with its length and its number.
const (
	recordStart    = 4 + 8
	shortestRecord = 30
	hasHeadersBit  = 1 << 31
	tombstoneBit   = 1 << 62
	erasedBit      = 1 << 63

	widestGap   = 1 << 20 // far more messages than are ever deleted from one of our blocks
	windowBytes = 16 << 10
)

// mendFiles deals with damage that the server cannot start on. It trusts the number of a record before it looks at
// the checksum, and would fill all memory with the gap before one that has leapt. If the new number is wrong too, the checksum still fails.
func mendFiles(streams string, warn func(format string, args ...any)) error {
	folders, _ := os.ReadDir(streams) // the server tells of whatever cannot be read
	window := make([]byte, windowBytes)
	for _, folder := range folders {
		if err := dropDamagedConsumers(filepath.Join(streams, folder.Name()), warn); err != nil {
			return err
		}
		dir := filepath.Join(streams, folder.Name(), "msgs")
		files, _ := os.ReadDir(dir)
		for _, file := range files {
			if filepath.Ext(file.Name()) != ".blk" {
				continue
			}
			path := filepath.Join(dir, file.Name())
			for offset, number := range findLeaps(path, window) {
				warn("message %d of %s had a damaged number, which has been put right", number, path)
				if err := renumber(path, offset, number); err != nil {
					return unwritable(fmt.Sprintf("mending %s: %v", path, err))
				}
			}
		}
	}
	return nil
}

// findLeaps returns the numbers that belong at some offsets. A leap counts only if a plausible record or the end of the file
// comes next, since after a damaged length the walk is among the bytes of a message.
func findLeaps(path string, window []byte) map[int64]uint64 {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil
	}
	var from, to int64 // what the window holds
	record := func(offset int64) (length int64, number uint64, ok bool) {
		if offset < from || offset+recordStart > to {
			n, _ := file.ReadAt(window, offset)
			if from, to = offset, offset+int64(n); n < recordStart {
				return 0, 0, false
			}
		}
		start := window[offset-from:]
		length = int64(binary.LittleEndian.Uint32(start) &^ hasHeadersBit)
		return length, binary.LittleEndian.Uint64(start[4:]) &^ erasedBit, length >= shortestRecord && offset+length <= info.Size()
	}
	leaps := map[int64]uint64{}
	var last uint64
	for offset := int64(0); ; {
		length, number, ok := record(offset)
		if !ok { // the end, or damage that the server copes with, or a compressed block, which has its own checksum
			return leaps
		}
		if number&tombstoneBit == 0 && last > 0 && number > last+widestGap {
			if _, next, ok := record(offset + length); offset+length < info.Size() && (!ok || next&^tombstoneBit > last+widestGap) {
				return leaps
			}
			number = last + 1
			leaps[offset+4] = number
		}
		if offset += length; number&tombstoneBit == 0 {
			last = max(last, number)
		}
	}
}

func renumber(path string, offset int64, number uint64) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	_, err = file.WriteAt(binary.LittleEndian.AppendUint64(nil, number), offset)
	return errors.Join(err, file.Sync(), file.Close())
}
