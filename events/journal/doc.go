// Package journal keeps the acts of each project on a JetStream stream, and
// large bodies in an object store beside it. It knows acts only as stored
// bytes with a number and a link to the act before.
//
// A writer reads to the end with [Journal.ReadAfter], decides, and calls
// [Journal.Append] with the [Position] it reached. After [ErrBehind] or
// [ErrUnanswered] it reads on from that same position, looks for its own acts,
// and only then decides again.
//
// The acts of one Append are a script, stored whole or not at all. Each
// message is a frame of one script. A script that lacks its last frame is
// void: it is never read, and the next script takes its numbers.
//
// JetStream drops damaged messages silently and may reuse their numbers, so a
// read trusts nothing. It checks that
//
//  1. acts are numbered 1, 2, 3 and each holds the hash of the one before;
//  2. no message is missing, unless a later frame shows that it was void;
//  3. the log reaches its head, which is kept in a file outside the stream.
//
// In a cluster, a read that fails is tried again on all replicas together.
// What still fails is an [events.Damage], and the project then takes no writes.
// docs/format.md gives the stored forms.
package journal
