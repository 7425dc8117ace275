// Package exports defines the questions whose answer is a file: models, drawings, tables, the log and the audit report.
package exports

import (
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/jobs"
)

// Kinds lists the exports, in the order in which help shows them.
var Kinds = []ask.Kind{
	{Name: "audit", Job: jobs.Checking, Definition: ask.Define((*auditReport).answer), Summary: "Write the audit report, or the decision register as a table", Example: "-o audit.html"},
	{Name: "export", Job: jobs.Everyday, Definition: ask.Define((*export).answer), Summary: "Write out IFC, glTF, a drawing, tables, the acts or a stored file", Example: "--format events -o history.jsonl"},
}
