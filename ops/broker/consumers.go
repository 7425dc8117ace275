package broker

import (
	"crypto/sha256"
	"encoding/hex"
	"os"
	"path/filepath"

	"github.com/minio/highwayhash"
	"github.com/nats-io/nats-server/v2/server"
)

// dropDamagedConsumers deletes those of a stream whose settings fail their checksum. The server writes that sum
// and never compares it: it would obey the damaged settings, or hold a consumer that can be neither used nor listed.
func dropDamagedConsumers(stream string, warn func(format string, args ...any)) error {
	consumers, _ := os.ReadDir(filepath.Join(stream, "obs")) // most streams have none
	for _, consumer := range consumers {
		dir := filepath.Join(stream, "obs", consumer.Name())
		settings, err := os.ReadFile(filepath.Join(dir, server.JetStreamMetaFile))
		sum, errSum := os.ReadFile(filepath.Join(dir, server.JetStreamMetaFileSum))
		key := sha256.Sum256([]byte(filepath.Base(stream) + "/" + consumer.Name()))
		hash, _ := highwayhash.New64(key[:]) // only a key of another length fails
		hash.Write(settings)
		if err != nil || errSum != nil || hex.EncodeToString(hash.Sum(nil)) == string(sum) {
			continue
		}
		warn("the settings in %s are damaged, so that consumer is deleted, and will start again from the first message", dir)
		if err := os.RemoveAll(dir); err != nil {
			return unwritable(err.Error())
		}
	}
	return nil
}
