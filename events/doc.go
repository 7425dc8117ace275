// Package events defines what the log holds: acts, the facts that result from
// them, and values, with their encoding and hash chain.
//
// An [Act] says who did something, when and why. Its facts are all that replay
// needs. Each [Fact] fills or clears one [Slot] of one entity, so there is one
// way to apply, compare, undo and merge everything that a design is made of.
//
// docs/format.md gives the stored layout. Subpackage journal keeps acts on JetStream.
package events
