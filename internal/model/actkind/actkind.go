// Package actkind says what an act is, by the kind that is stored with it, for the layers beneath the acts' definitions.
package actkind

// The kinds that are told from the others by name.
const (
	Align     = "align"
	Backtrack = "backtrack"
	Commit    = "commit"
	Identify  = "identify"
	Learn     = "learn"
	Merge     = "merge"
	Note      = "note"
	Pick      = "pick"
	Import    = "import"
	Refine    = "refine"
	Reject    = "reject"
	Remove    = "remove"
	Reread    = "reread" // the engine's own, which no script can ask for
	Require   = "require"
	Reuse     = "reuse"
	Revert    = "revert"
	Revisit   = "revisit"
)

// AcceptLoss is the kind of the act in which an owner lets a log go on without its end. No script can ask for it.
const AcceptLoss = "accept-loss"

// IsUpkeep reports whether acts of a kind look after the project, and are the work of no discipline.
func IsUpkeep(kind string) bool { return kind == Reread || kind == AcceptLoss }

// The engine signs its own acts so.
const (
	EngineAuthor     = "pentimento"
	EngineDiscipline = "engine"
)

// Traits are what all acts of one kind have in common. The zero Traits are those of an ordinary act.
type Traits struct {
	Imports  bool // it records a file as its source's latest
	Merges   bool // it is worked out as a merge is, and so may settle conflicts
	BringsIn bool // its values are the work of acts on another branch

	// CommitsByRule says that technologies choose whatever it commits, even on the entity that it names.
	CommitsByRule bool
	// KeepsCommitments says that it never makes or ends one, so a search for those need not read it.
	KeepsCommitments bool
	GivesValues      bool // its author gives the values that it sets
	DefinesViews     bool // it may define a view that no act before it has
	NeverSpreads     bool // it may name several members of a group, but does not go from one to the others
}

var traits = map[string]Traits{
	Import:     {Imports: true, KeepsCommitments: true},
	Merge:      {Merges: true, BringsIn: true},
	Pick:       {Merges: true, BringsIn: true},
	Revert:     {Merges: true},
	"explore":  {CommitsByRule: true},
	Revisit:    {CommitsByRule: true},
	"create":   {KeepsCommitments: true, NeverSpreads: true},
	"group":    {KeepsCommitments: true, NeverSpreads: true},
	Refine:     {GivesValues: true},
	"evaluate": {KeepsCommitments: true, GivesValues: true},
	Learn:      {DefinesViews: true},
	"view":     {DefinesViews: true},
	Note:       {KeepsCommitments: true},
	"relate":   {KeepsCommitments: true, NeverSpreads: true},
	Require:    {KeepsCommitments: true, GivesValues: true},
}

// Of returns the traits of a kind.
func Of(kind string) Traits { return traits[kind] }
