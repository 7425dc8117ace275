// Package aggregates holds the design state, applies facts to it, and decides
// the acts that people make by hand. It does no I/O and reads no clock.
//
// A [State] is an immutable map of entities, and an [Entity] is a sorted list
// of cells: slots that facts have filled. A [Replayer] applies facts that are
// already history, and checks nothing. A [Draft] makes new facts, and keeps
// these invariants:
//
//  1. No entity is part of itself, through any alternatives, committed or not.
//  2. A link that a person made leads to an entity that exists.
//  3. What an alternative holds, it holds in an entity that has that alternative.
//  4. A decision has at most one committed alternative, and that one is explored.
//  5. A value that a person sets has the dimension that the attribute's other values have.
//  6. Entities that share a component hold the same values in it, but for attributes that only a source has set.
//  7. A source changes only its own layer.
package aggregates
