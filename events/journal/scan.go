package journal

import (
	"context"
	"errors"
	"fmt"

	"github.com/pentimento/pentimento/events"
)

// A scan is one checked read of a log.
//
// It runs one act ahead of its caller. An altered act shows only in the link
// of the next, and should not have been handed over by then.
type scan struct {
	journal *Journal
	log     source
	each    func(Entry) error
	head    Position
	last    uint64 // the message to stop at
	reader  frameReader

	mayEndShort bool // the last messages may be missing

	done Position // of the last act handed over
	tip  Position // of the last act checked
	held []byte   // that act, if it is not yet handed over

	seen   uint64 // the last message met
	end    uint64 // the last message of tip's script; 0 until one of its frames is met
	void   uint64 // the script being passed over
	gap    string // what is wrong with the messages since the last good frame
	damage *events.Damage
}

func (s *scan) run(ctx context.Context) error {
	if s.log.union != nil { // the leader itself may have lost the end
		s.last = max(s.last, s.head.Frame)
	}
	if s.tip.Seq > 0 && s.tip.Seq == s.head.Seq && s.tip.Hash != s.head.Hash {
		return s.rewritten()
	}
	if s.tip.Message != s.last || s.tip.Frame != s.last {
		// Starting at the frame of the last act read, and not after the last
		// message, finds a script that was unfinished then and is whole now.
		s.seen = max(s.tip.Frame, 1) - 1
		err := s.log.walk(ctx, s.seen+1, s.last, func(m message) error { return s.visit(ctx, m) })
		if err != nil {
			return err
		}
		s.noteGap(s.last + 1)
		switch {
		case s.tip.Seq > 0 && s.end == 0:
			return s.startLost()
		case s.gap != "" && !s.mayEndShort:
			return s.damageNext("%s. %s", s.gap, shortAdvice)
		}
	}
	if s.tip.Seq < s.head.Seq || s.tip.Frame < s.end {
		return s.damageNext("the log ends here, but it once reached act %d. %s", max(s.head.Seq, s.tip.Seq+1), shortAdvice)
	}
	if err := s.release(); err != nil {
		return err
	}
	s.done.Message, s.done.Script = s.last, s.tip.Script
	return nil
}

// hasFound reports whether an error is damage that the scan has found, and not its caller's own.
func (s *scan) hasFound(err error) bool { return s.damage != nil && errors.Is(err, s.damage) }

// noteGap records that the message after the last one met is seq.
func (s *scan) noteGap(seq uint64) {
	switch {
	case s.gap != "" || seq <= s.seen+1:
	case seq == s.seen+2:
		s.gap = fmt.Sprintf("message %d is missing from the stream", s.seen+1)
	default:
		s.gap = fmt.Sprintf("messages %d to %d are missing from the stream", s.seen+1, seq-1)
	}
	s.seen = seq
}

func (s *scan) visit(ctx context.Context, m message) error {
	s.noteGap(m.seq)
	f, err := s.reader.frame(m)
	switch {
	case onlyNewer(err) != nil:
		return s.releaseThen(err)
	case err != nil:
		if s.gap == "" {
			s.gap = fmt.Sprintf("message %d is unreadable: %v", m.seq, err)
		}
		return nil
	case s.tip.Seq > 0 && s.end == 0: // the frame that the read resumes in
		if s.gap != "" || !f.holds(s.tip.Seq) {
			return s.startLost()
		}
	case s.tip.Frame < s.end: // inside a committed script
		if s.gap != "" || f.begin != s.tip.Script {
			return s.broken(m.seq)
		}
	default:
		if committed, err := s.begin(ctx, m.seq, f); !committed {
			return err
		}
	}
	s.end = f.end
	return s.take(ctx, m.seq, f)
}

// begin meets a frame between committed scripts, and reports whether it is
// the first of the next.
func (s *scan) begin(ctx context.Context, seq uint64, f frame) (committed bool, err error) {
	if f.follows != s.tip.Script {
		return false, s.broken(seq)
	}
	if f.begin == s.void && f.end == seq { // the look ahead was answered by another replica
		return false, s.damageNext("message %d ends a script, and could not be read a moment ago", seq)
	}
	if f.begin != s.void {
		if committed, err = s.committed(ctx, seq, f); err != nil {
			return false, err
		}
	}
	if !committed {
		s.void = f.begin
	} else if f.begin != seq {
		return false, s.broken(seq)
	}
	if s.gap != "" { // this frame's writer saw nothing committed there
		s.journal.warn("%s; the log is whole without that", s.gap)
		s.gap = ""
	}
	return committed, nil
}

// committed reports whether f's script was ever finished. Looking ahead to its
// last message spares holding a script of any size in memory. If that message
// is lost, the head or the next frame may still vouch for the script.
func (s *scan) committed(ctx context.Context, seq uint64, f frame) (committed bool, err error) {
	if f.end == seq || f.begin == s.head.Script && f.end == s.head.Frame {
		return true, nil
	}
	if f.end > s.last {
		return false, nil
	}
	decided := false
	judge := func(m message) error {
		later, err := s.reader.frame(m)
		if err != nil {
			return onlyNewer(err)
		}
		decided, committed = true, later.follows == f.begin || m.seq == f.end && later.begin == f.begin
		return errStop
	}
	if err = s.log.walk(ctx, f.end, f.end, judge); err == nil && !decided {
		err = s.log.walk(ctx, f.end+1, s.last, judge)
	}
	return committed, err
}

// take checks the acts of a committed frame that lie beyond tip.
func (s *scan) take(ctx context.Context, seq uint64, f frame) error {
	known := uint64(0)
	if seq == s.tip.Frame {
		known, s.tip.Script = s.tip.Seq-f.first+1, f.begin
	} else if f.first != s.tip.Seq+1 {
		return s.damageNext("message %d goes on with act %d", seq, f.first)
	}
	if known == f.count {
		return nil
	}
	acts, err := s.journal.unpack(ctx, &s.reader, f)
	if errors.Is(err, errUnreadable) {
		return s.damageNext("message %d %v", seq, err)
	} else if err != nil {
		return s.releaseThen(err)
	}
	for _, act := range acts[known:] {
		if err := s.link(act); err != nil {
			return err
		}
		s.held = act
		s.tip = Position{Seq: s.tip.Seq + 1, Hash: events.Sum(act), Message: seq - 1, Frame: seq, Script: f.begin}
		if s.tip.Seq == s.head.Seq && s.tip.Hash != s.head.Hash {
			return s.rewritten()
		}
	}
	return nil
}

// link checks that act follows tip, which is then safe to hand over.
func (s *scan) link(act []byte) error {
	seq, prev, err := events.Peek(act)
	switch {
	case onlyNewer(err) != nil:
		return s.releaseThen(err)
	case err != nil:
		return s.damageNext("the act is unreadable: %v", err)
	case seq != s.tip.Seq+1:
		return s.damageNext("act %d stands in its place", seq)
	case prev != s.tip.Hash && s.tip.Seq == 0:
		return s.damageNext("the first act claims to follow another")
	case prev != s.tip.Hash:
		return s.damageAt(s.tip.Seq, "its hash is not the one that act %d holds for it", seq)
	}
	return s.release()
}

// release hands over the act held back.
func (s *scan) release() error {
	act := s.held
	if act == nil {
		return nil
	}
	s.held = nil
	if err := s.each(Entry{Seq: s.tip.Seq, Message: s.tip.Frame, Hash: s.tip.Hash, Bytes: act}); err != nil {
		return err
	}
	s.done = s.tip
	return nil
}

// releaseThen ends the scan with an error that casts no doubt on the act held back.
func (s *scan) releaseThen(err error) error {
	if err := s.release(); err != nil {
		return err
	}
	return err
}

func (s *scan) damageAt(seq uint64, format string, args ...any) error {
	s.damage = &events.Damage{Seq: seq, Reason: fmt.Sprintf(format, args...)}
	return s.damage
}

// damageNext blames the act after tip.
func (s *scan) damageNext(format string, args ...any) error {
	return s.releaseThen(s.damageAt(s.tip.Seq+1, format, args...))
}

// broken reports that message seq is not what should come next.
func (s *scan) broken(seq uint64) error {
	if s.gap != "" {
		return s.damageNext("%s", s.gap)
	}
	return s.damageNext("message %d does not follow from those before it", seq)
}

func (s *scan) rewritten() error {
	return s.damageAt(s.head.Seq, "it is not the act once stored under that number; acts were lost and their numbers used again. An owner accepts that with engine accept-loss")
}

func (s *scan) startLost() error {
	return s.damageAt(s.tip.Seq, "message %d held it when it was last read, and no longer does", s.tip.Frame)
}
