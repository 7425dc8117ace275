package findings

import (
	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/policies/contacts"
	"github.com/pentimento/pentimento/policies/checks"
)

// The three judges here tell what a step's survey has found. What that has not looked at stays as it was.

// bodyJudge watches where each element is, and what shape it has.
type bodyJudge struct{}

func (bodyJudge) concerned(s *step) []string { return s.survey.concerned() }

func (bodyJudge) keys(s *step, e *aggregates.Entity) []Key {
	if s.survey.body(e.ID()) == nil {
		return nil
	}
	return []Key{BodyKey(e.ID())}
}

func (bodyJudge) judge(s *step, key Key) Finding { return *s.survey.body(key.Entity) }

// BodyKey returns the key of an entity's body.
func BodyKey(id string) Key { return Key{Kind: Body, Entity: id} }

// contactJudge judges whether an element still touches each that it has touched.
// A contact that the other has left stays as a failed one, so that the act which ended it is known.
type contactJudge struct{}

func (contactJudge) concerned(*step) []string { return nil }

func (contactJudge) keys(s *step, e *aggregates.Entity) []Key {
	return s.survey.keys(Contact, e.ID(), func(key Key, c contacts.Contact) bool {
		was := s.survey.was.Find(key)
		return c.Touches || was != nil && (was.Verdict == checks.Failed || s.survey.cause(key) != "")
	})
}

func (contactJudge) judge(s *step, key Key) Finding {
	c, ok := s.survey.contacts[key.Entity][key.Other]
	switch {
	case !ok:
		return *s.survey.was.Find(key)
	case c.Touches:
		return Finding{Verdict: checks.Held, Sides: c.Sides}
	}
	return Finding{Verdict: checks.Failed}
}

// clashJudge judges the elements that touch, and keeps a finding for each pair but those that are known not to clash.
type clashJudge struct{}

func (clashJudge) concerned(*step) []string { return nil }

func (clashJudge) keys(s *step, e *aggregates.Entity) []Key {
	return s.survey.keys(Clash, e.ID(), func(_ Key, c contacts.Contact) bool { return c.Touches && c.Clash != checks.Held })
}

func (clashJudge) judge(s *step, key Key) Finding {
	c, ok := s.survey.contacts[key.Entity][key.Other]
	if !ok {
		return *s.survey.was.Find(key)
	}
	return Finding{Verdict: c.Clash, By: s.survey.cause(key)}
}
