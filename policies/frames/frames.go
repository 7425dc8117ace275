// Package frames takes a design to the tables of a space frame, analyses those, and records the results.
package frames

import (
	"github.com/pentimento/pentimento/policies/protocols"
	"github.com/pentimento/pentimento/policies/reading"
	"github.com/pentimento/pentimento/projections/tables"
)

// Protocol names the space frame's protocol, its evaluator, and the component that sums up an analysis.
const Protocol = "space-frame"

// The tables that the analysis knows.
const (
	jointTable        = "joint_definition"
	memberTable       = "member_definition"
	typeTable         = "member_type"
	releaseTable      = "member_release"
	restraintTable    = "joint_restraint"
	jointLoadTable    = "joint_loads"
	memberLoadTable   = "geometric_member_load"
	resolvedLoadTable = "resolved_member_load"
	combinationTable  = "load_combination"
	displacementTable = "joint_displacement"
	reactionTable     = "joint_reaction"
	endForceTable     = "member_end_force"
)

// Gather returns the checked tables of a whole, by any protocol. Those of a space frame take in its parts that are lines.
func Gather(p *protocols.Protocol, whole *reading.Entity) (g *protocols.Gathering, warnings []string, err error) {
	if g, err = p.Gather(whole); err == nil && p.Name == Protocol {
		warnings, err = derive(g)
	}
	if err == nil {
		warnings = append(warnings, g.Strays()...)
		g.Tables, err = Check(p, whole.Reader, g.Tables)
	}
	return g, warnings, err
}

// Check refuses tables that break their protocol, or make no frame. It returns them with what they take from catalogues.
func Check(p *protocols.Protocol, r *reading.Reader, set tables.Set) (full tables.Set, err error) {
	full = p.Consult(r, set, adapt)
	if err = p.Check(full); err == nil && p.Name == Protocol {
		_, err = modelOf(full)
	}
	return full, err
}
