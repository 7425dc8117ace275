package journal

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/internal/base/leader"
)

// lastMessage asks the stream's leader for its last sequence, and checks its
// settings. An absent stream is created if create is set, and is otherwise
// empty.
func (j *Journal) lastMessage(ctx context.Context, create bool) (uint64, error) {
	stream, err := leader.OpenStream(ctx, j.store.js, j.log.stream)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		j.checked.Store(false)
		if !create {
			return 0, nil
		}
		if err := j.checkOtherDomains(ctx); err != nil {
			return 0, err
		}
		// If the server only failed to read the stream's description, this
		// brings its messages back.
		stream, err = leader.EnsureStream(ctx, j.store.js, j.config())
	}
	if err != nil {
		return 0, fmt.Errorf("opening stream %s: %w", j.log.stream, explain(err))
	}
	info := stream.CachedInfo()
	unsafe := unsafeSettings(info.Config, j.subject)
	j.checked.Store(len(unsafe) == 0)
	if len(unsafe) > 0 {
		return 0, fmt.Errorf("stream %s cannot keep history safely until its settings are mended: %s",
			j.log.stream, strings.Join(unsafe, "; "))
	}
	return info.State.LastSeq, nil
}

func (j *Journal) config() jetstream.StreamConfig {
	return jetstream.StreamConfig{
		Name:        j.log.stream,
		Subjects:    []string{j.subject},
		Storage:     jetstream.FileStorage,
		Replicas:    j.store.opts.Replicas,
		Discard:     jetstream.DiscardNew,
		DenyDelete:  true,
		DenyPurge:   true,
		AllowDirect: true,
	}
}

// unsafeSettings lists what in c could drop messages or hide them from a read.
func unsafeSettings(c jetstream.StreamConfig, subject string) (unsafe []string) {
	discardsOld := c.Discard == jetstream.DiscardOld
	for _, rule := range []struct {
		broken bool
		mend   string
	}{
		{!slices.Equal(c.Subjects, []string{subject}), "its only subject must be " + subject},
		{c.Storage != jetstream.FileStorage, "storage must be file"},
		{c.Retention != jetstream.LimitsPolicy, "retention must be limits"},
		{c.MaxAge != 0, "max_age must be unlimited"},
		{c.MaxMsgsPerSubject > 0, "max_msgs_per_subject must be unlimited"},
		{discardsOld && (c.MaxMsgs > 0 || c.MaxBytes > 0), "with max_msgs or max_bytes, discard must be new"},
		{c.AllowMsgTTL, "allow_msg_ttl must be off"},
		{c.AllowRollup, "allow_rollup_hdrs must be off"},
		{c.PersistMode == jetstream.AsyncPersistMode, "persist_mode must not be async"},
		{c.NoAck, "no_ack must be off"},
		{c.Mirror != nil || len(c.Sources) > 0, "it must have no mirror or sources"},
		{!c.DenyDelete || !c.DenyPurge, "deny_delete and deny_purge must be on"},
		{!c.AllowDirect, "allow_direct must be on"},
	} {
		if rule.broken {
			unsafe = append(unsafe, rule.mend)
		}
	}
	return unsafe
}
