// Package ifc reads an IFC file into entities that depend on its content alone.
//
// Two files that say the same give equal models, whatever their numbering, order,
// owner histories and length unit, and despite noise in their last digits. So
// the difference between two models is what a person changed. docs/ifc.md lists
// what is kept, and where.
//
// [Read] drafts an entity for each product, fills the drafts in from the file's
// relationships, placements and shapes, and only then settles their ids, since
// products that share a GlobalId are told apart by their content.
package ifc
