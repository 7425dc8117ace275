package broker

import (
	"fmt"
	"time"

	"github.com/nats-io/nats.go"
	"golang.org/x/mod/semver"
)

// Logs are read by batched direct get, which came with this version of NATS and this level of its JetStream API.
const (
	oldestVersion  = "2.11"
	oldestAPILevel = 1
)

// checkVersion refuses the server of the moment if it is too old. Between servers there is nothing to refuse.
func checkVersion(conn *nats.Conn) error {
	found := conn.ConnectedServerVersion()
	if release := semver.MajorMinor("v" + found); release == "" || semver.Compare(release, "v"+oldestVersion) >= 0 {
		return nil
	}
	return fmt.Errorf("NATS at %s is version %s, and %s or later is needed: upgrade it, and every other server of its cluster", conn.ConnectedAddr(), found, oldestVersion)
}

// leaveOldServers returns a handler for reconnections, which moves on from a server that is too old, as a cluster may have.
func leaveOldServers(warn func(string)) nats.ConnHandler {
	warned := map[string]bool{} // the client calls its handlers one at a time
	return func(conn *nats.Conn) {
		err := checkVersion(conn)
		if err == nil {
			return
		}
		if warn != nil && !warned[err.Error()] {
			warned[err.Error()] = true
			warn(err.Error())
		}
		time.AfterFunc(reconnectWait, func() { // not at once, since there may be no other
			if checkVersion(conn) != nil {
				_ = conn.ForceReconnect() // it fails only once closed
			}
		})
	}
}
