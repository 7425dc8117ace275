// Package acts defines each kind of act once: its fields, from which its script
// form, command and help all follow, and how it is decided. It also reads scripts.
package acts

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/app/jobs"
	"github.com/pentimento/pentimento/internal/engine"
)

// A Kind is a kind of act.
type Kind struct {
	Name     string
	Job      jobs.Job
	Summary  string
	Example  string // arguments of its command
	NeedsWhy bool
	Offers   bool // it adds or works out options, so its author is shown them

	// New returns a pointer to a struct whose fields are the act's, described for package form.
	New func() engine.Decider
}

func body[T any, P interface {
	*T
	engine.Decider
}]() engine.Decider {
	return P(new(T))
}

// Kinds lists every kind of act, in the order in which help shows them.
var Kinds = []Kind{
	{Name: "create", Job: jobs.Describing, New: body[create], Summary: "Add an entity", Example: `slab --classes floor-slab --in structure`},
	{Name: "require", Job: jobs.Describing, New: body[require], Summary: "Set what is required of an entity", Example: `slab loading span=6m "live=4 kPa"`},
	{Name: "refine", Job: jobs.Describing, New: body[refine], Summary: "Set what an entity, or one of its alternatives, is", Example: `slab plate depth=200mm --alternative flat-plate`},
	{Name: "elaborate", Job: jobs.Describing, New: body[elaborate], Summary: "Add parts to an entity, or to one of its alternatives", Example: `slab joist-1 joist-2 --alternative timber`},
	{Name: "propose", Job: jobs.Deciding, New: body[propose], Offers: true, Summary: "Have the technologies lay out the options, or add one by hand", Example: `slab floor timber`},
	{Name: "explore", Job: jobs.Deciding, New: body[explore], Offers: true, Summary: "Work an alternative out without choosing it", Example: `slab timber`},
	{Name: "commit", Job: jobs.Deciding, New: body[commit], NeedsWhy: true, Summary: "Make an alternative the current design", Example: `slab timber --why "least carbon"`},
	{Name: "reject", Job: jobs.Deciding, New: body[reject], Summary: "Rule an alternative out", Example: `slab steel --why "too deep for the ceiling"`},
	{Name: "backtrack", Job: jobs.Branching, New: body[backtrack], NeedsWhy: true, Summary: "Withdraw a commitment, or take an entity, a discipline's work or the whole branch back to an earlier state", Example: `--to 12 --why "the client changed their mind"`},
	{Name: "evaluate", Job: jobs.Deciding, New: body[evaluate], Summary: "Record how a design behaves", Example: `slab deflection midspan=11mm --alternative timber --condition service`},
	{Name: "revisit", Job: jobs.Deciding, New: body[revisit], Summary: "Run the stale decisions of an entity and its parts again, or keep them", Example: `slab --why "the span has grown"`},
	{Name: "reuse", Job: jobs.Deciding, New: body[reuse], NeedsWhy: true, Summary: "Adapt a case, and commit what survives", Example: `slab office/bay --why "it worked well there"`},
	{Name: "learn", Job: jobs.Deciding, New: body[learn], Summary: "Record classes, technologies, catalogues, evaluators and views", Example: `--library all`},
	{Name: "group", Job: jobs.Describing, New: body[group], Summary: "Have entities designed together", Example: `girders g1 g2 g3 --kind same`},
	{Name: "grid", Job: jobs.Shapes, New: body[grid], Summary: "Define or move reference planes, and all that rests on them", Example: `"A={x: 0 m}" "B={x: 6 m}"`},
	{Name: "place", Job: jobs.Shapes, New: body[place], Summary: "Give an entity a shape, or say how that grows", Example: `slab "{at: [L1], between: [A, B, N1, N2]}"`},
	{Name: "decompose", Job: jobs.Shapes, New: body[decompose], Summary: "Cut a shape by planes, and make an entity of each cell", Example: `storey B N2 --into zones --classes zone`},
	{Name: "compose", Job: jobs.Shapes, New: body[compose], Summary: "Join shapes into a new entity, with a part for each way in which they overlap", Example: `wing zones-1 hall`},
	{Name: "label", Job: jobs.Shapes, New: body[label], Summary: "Name entities, classify them or add them to a whole, having found them by their place", Example: `--select "{within: {at: [A]}, dimension: 2}" --classes bearing-wall --in structure`},
	{Name: "view", Job: jobs.Describing, New: body[view], Summary: "Add entities to a discipline's view", Example: `services --select "{labels: zone}"`},
	{Name: "level", Job: jobs.Plans, New: body[level], Summary: "Add a level for a floor plan, or change one", Example: `ground --elevation 0m --height 2.8m`},
	{Name: "wall", Job: jobs.Plans, New: body[wall], Summary: "Draw a wall; crossings split it, and closed loops become spaces", Example: `south --from 0,0 --to 9,0`},
	{Name: "space", Job: jobs.Plans, New: body[space], Summary: "Name the space round a point", Example: `2,2 --name Kitchen --classes kitchen`},
	{Name: "opening", Job: jobs.Plans, New: body[opening], Summary: "Put a door or a window in the wall through a point", Example: `front --kind door --at 4,0 --width 1m`},
	{Name: "column", Job: jobs.Plans, New: body[column], Summary: "Put a column in a plan", Example: `c1 --at 4,4`},
	{Name: "stair", Job: jobs.Plans, New: body[stair], Summary: "Connect spaces on two levels", Example: `--level ground --at 1,1 --to first`},
	{Name: "move", Job: jobs.Plans, New: body[move], Summary: "Move a wall, a vertex or an opening; the rooms follow", Example: `partition --by 0.5,0`},
	{Name: "layout", Job: jobs.Plans, New: body[layout], Summary: "Make a plan one alternative of a level, or copy one", Example: `ground open-plan --from cellular`},
	{Name: "trace", Job: jobs.Plans, New: body[trace], Summary: "Read a plan from the polygons of its rooms", Example: `flat.json ground`},
	{Name: "relate", Job: jobs.Describing, New: body[relate], Summary: "Add a relationship", Example: `beam supports slab`},
	{Name: "unrelate", Job: jobs.Describing, New: body[unrelate], Summary: "Take a relationship away", Example: `beam supports slab`},
	{Name: "classify", Job: jobs.Describing, New: body[classify], Summary: "Give an entity classes, or take some away", Example: `wall bearing-wall`},
	{Name: "rename", Job: jobs.Describing, New: body[rename], Summary: "Change an entity's name", Example: `slab "First floor"`},
	{Name: "remove", Job: jobs.Describing, New: body[remove], Summary: "Remove an entity and the parts that it alone holds", Example: `canopy`},
	{Name: "import", Job: jobs.Everyday, New: body[importFile], Summary: "Record an IFC file or tables, as its difference from the last import", Example: `house.ifc --revision P03 --status S2 --why "windows moved"`},
	{Name: "align", Job: jobs.Shapes, New: body[align], Summary: "Give an imported model an offset and a turn, so that it lines up with the first", Example: `services --offset 12m,0,0 --turn 90deg`},
	{Name: "note", Job: jobs.Everyday, New: body[note], Summary: "Add a remark to an entity", Example: `slab "check the vibration"`},
	{Name: "attach", Job: jobs.Describing, New: body[attach], Summary: "Attach a file to an entity", Example: `slab sketch.png`},
	{Name: "branch", Job: jobs.Branching, New: body[branch], Summary: "Start a branch", Example: `taller --from 12`},
	{Name: "merge", Job: jobs.Branching, New: body[Merge], NeedsWhy: true, Summary: "Bring in the changes of another branch", Example: `taller --why "the client has agreed"`},
	{Name: "revert", Job: jobs.Branching, New: body[revert], Summary: "Undo one past act, and keep what came after it", Example: `14 --why "the survey was wrong"`},
	{Name: "pick", Job: jobs.Branching, New: body[pick], Summary: "Bring in one act of another branch", Example: `27`},
	{Name: "tag", Job: jobs.Branching, New: body[tag], Summary: "Name a state", Example: `planning-submission`},
	{Name: "identify", Job: jobs.Describing, New: body[identify], Summary: "Say that an imported entity is an old one under a new GlobalId", Example: `2zpR04o2T128oaJw7otUmZ 0Kq7cDuD1DoB8CdED9xB35`},
}

// Named returns a kind of act, or nil.
func Named(name string) *Kind {
	if i := slices.IndexFunc(Kinds, func(k Kind) bool { return strings.EqualFold(k.Name, name) }); i >= 0 {
		return &Kinds[i]
	}
	return nil
}

// KindNames returns the names of [Kinds].
func KindNames() []string {
	names := make([]string, len(Kinds))
	for i, kind := range Kinds {
		names[i] = kind.Name
	}
	return names
}
