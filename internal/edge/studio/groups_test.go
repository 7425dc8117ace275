package studio_test

import "testing"

func TestAnEntityShowsItsGroupsAndWhatTheyAskFor(t *testing.T) {
	e := serve(t)
	e.apply("annex", `
author: ana
acts:
  - act: learn
    technologies:
      - {name: cast-beam, for: beam, shares: {mix: {strength: greatest}}, refine: {section: {strength: "= context.function.mix.strength ?? 30"}}}
  - {act: create, entity: b1, classes: [beam]}
  - {act: create, entity: b2, classes: [beam]}
  - {act: create, entity: post, classes: [column]}
  - {act: group, group: beams, kind: identical, entities: [b1, b2]}
  - {act: group, group: one-mix, kind: same, entities: [b1, post]}
  - {act: commit, entity: b1, alternative: cast-beam, why: cast in place}
  - {act: require, entity: post, component: mix, values: {strength: 50}}
`)
	page := e.open("/projects/annex?stage=plan&entity=b1")
	page.see(".panel", "beams (identical)")
	page.see(".panel", "one-mix (same)")
	page.see(".panel .stale-card", "its group now asks for 50")
}
