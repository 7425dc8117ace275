// Package access keeps the tokens of a store, and says what each may do.
package access

import (
	"slices"
	"time"

	"github.com/pentimento/pentimento/internal/base/fault"
)

// A Role is how much a token may do. Each may do all that those before it may.
type Role string

// The roles.
const (
	Reader Role = "reader" // asks questions and follows feeds
	Writer Role = "writer" // records acts
	Owner  Role = "owner"  // looks after the store and its tokens
)

// Roles lists the roles, from the least.
func Roles() []Role { return []Role{Reader, Writer, Owner} }

// A Token is what the holder of a secret may do.
type Token struct {
	Name       string    `json:"name"`
	Role       Role      `json:"role"`
	Project    string    `json:"project,omitempty"`    // the only one that it reaches, if set
	Discipline string    `json:"discipline,omitempty"` // the only one that it acts for, if set
	Created    time.Time `json:"created"`
}

// Local stands for someone who has the data folder itself, and needs no token.
func Local() Token { return Token{Role: Owner} }

// Reaches reports whether the token may know of a project.
func (t Token) Reaches(project string) bool { return t.Project == "" || t.Project == project }

// Need refuses unless the token has at least a role.
func (t Token) Need(role Role) error {
	if slices.Index(Roles(), t.Role) < slices.Index(Roles(), role) {
		return fault.New(fault.Forbidden, "this needs the role %s, and token %q has the role %s", role, t.Name, t.Role)
	}
	return nil
}

// NeedIn refuses unless the token has at least a role in a project. It says the same whether or not the project exists.
func (t Token) NeedIn(role Role, project string) error {
	if !t.Reaches(project) {
		return fault.New(fault.Forbidden, "token %q is for project %q alone", t.Name, t.Project)
	}
	return t.Need(role)
}

// NeedAll refuses unless the token has at least a role, and is bound to nothing.
func (t Token) NeedAll(role Role) error {
	if t.Project != "" || t.Discipline != "" {
		return fault.New(fault.Forbidden, "this concerns the whole store, and token %q is bound to a project or a discipline", t.Name)
	}
	return t.Need(role)
}
