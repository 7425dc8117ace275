package feed

// An Impact is one way in which an act has touched a discipline's work.
type Impact struct {
	Kind       string `json:"kind"`       // "clash", "unsupported", "neighbour", "stale" or "requirement"
	Entity     string `json:"entity"`     // that is hit
	Discipline string `json:"discipline"` // that owns it, or made the decision that is stale
	By         string `json:"by"`         // the entity that changed
	Text       string `json:"text"`       // for people
	Since      Cause  `json:"since"`      // the message's act, or one that it has merged

	Issue   string `json:"issue,omitempty"`    // that act as SOURCE@REVISION, if it has a revision code
	AskedBy string `json:"asked_by,omitempty"` // the discipline that set the requirement, if that is another
}

// A Cause is the act since which something has held without a break.
type Cause struct {
	Seq        uint64 `json:"seq"`
	Author     string `json:"author"`
	Discipline string `json:"discipline"`
	Date       string `json:"date"` // RFC 3339
	Why        string `json:"why"`
}
