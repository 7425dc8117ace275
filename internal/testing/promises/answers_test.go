package promises

import (
	"cmp"
	"fmt"
	"net/http"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/edge/api"
	"github.com/pentimento/pentimento/internal/edge/wire"
)

// asked gives the queries of the questions that need fields, or say more with some.
var asked = map[string][]string{
	"show": {"entity=slab", "entity=hall", "entity=porch", "entity=Back+wall"}, "diff": {"from=0", "from=1&to=1"},
	"changes":      {"from=0&to=main", "from=main&to=longer", "from=1&to=1"},
	"alternatives": {"entity=east", "entity=porch"}, "why": {"entity=west", "entity=porch", "entity=east&path=design.plate.depth"},
	"cases": {"entity=east", "entity=porch"}, "query": {"expression=1"}, "bisect": {"expression=entity('slab').function.loading.span>8"},
	"find":     {"text=wall", "text=wall&limit=1&at=1", "text=zzzzzz"},
	"topology": {"a=zones-1&b=zones-2"}, "select": {"dimension=3", "labels=zone&dimension=0"}, "conflicts": {"from=longer"},
	"follow": {"discipline=structure&limit=20", "discipline=structure&all=true&limit=20"}, "snapshot": {"discipline=structure", "discipline=structure&at=0"},
	"complete": {"about=entity", "about=entity&prefix=zzz"}, "spaces": {""},
	"feeds": {""}, "verify": {""}, "branches": {""}, "refs": {""}, "projects": {""}, "whoami": {""}, "token list": {""}, "replicas": {""},
	"export": nil, "audit": nil, "backup": nil,
}

// Each answer is as the OpenAPI document says: no field missing or unlisted, and no null where a list is promised.
func TestAnswersFollowOpenAPI(t *testing.T) {
	s, document := servePinned(t, firstFormat), documents[openAPI](t, api.Describe())[0]
	try := func(method, route, query, body string) {
		status, answer := call(t, s, s.Token, method, route+"?"+query, body)
		if status != http.StatusOK {
			t.Errorf("%s?%s: %d %s", route, query, status, answer)
			return
		}
		content := document.Paths[wire.Root+route][strings.ToLower(method)].Responses["200"].Content
		var flaws []string
		for _, value := range documents[any](t, answer) {
			flaws = append(flaws, document.flaws(cmp.Or(content["application/json"].Schema, content["application/jsonl"].Schema), "", value)...)
		}
		if len(flaws) > 0 {
			t.Errorf("%s?%s: %s", route, query, strings.Join(slices.Compact(slices.Sorted(slices.Values(flaws))), "; "))
		}
	}
	for _, kind := range service.Kinds {
		queries, listed := asked[kind.Name]
		if !listed && !kind.Panel && kind.Method() == http.MethodGet {
			queries = []string{"", "at=1"}
		}
		for _, query := range queries {
			try(http.MethodGet, kind.Path(), "project=pinned&"+query, "")
		}
	}
	const act = `{"act": "require", "entity": "east", "component": "loading", "values": {"span": 7}}`
	try(http.MethodPost, "/what-if", "project=pinned", act)
	try(http.MethodPost, "/acts", "project=pinned&dry_run=true", act)
	try(http.MethodPost, "/acts", "project=pinned", act)
}

// flaws takes the first of several forms, which is the one that these queries ask for.
func (d *openAPI) flaws(s *schema, at string, value any) (flaws []string) {
	switch {
	case s.Ref != "":
		return d.flaws(d.Components.Schemas[path.Base(s.Ref)], at, value)
	case s.AnyOf != nil:
		return d.flaws(s.AnyOf[0], at, value)
	case s.Type == nil:
		return nil
	}
	kind := "null"
	switch value := value.(type) {
	case bool:
		kind = "boolean"
	case string:
		kind = "string"
	case float64:
		if kind = "number"; value == float64(int64(value)) && strings.Contains(string(s.Type), "integer") {
			kind = "integer"
		}
	case []any:
		kind = "array"
		for _, item := range value {
			flaws = append(flaws, d.flaws(cmp.Or(s.Items, new(schema)), at+"[]", item)...)
		}
	case map[string]any:
		kind, flaws = "object", d.fieldFlaws(s, at, value)
	}
	if !strings.Contains(string(s.Type), kind) {
		return []string{fmt.Sprintf("%s is %s, not %s", at, kind, s.typeName())}
	}
	return flaws
}

func (d *openAPI) fieldFlaws(s *schema, at string, fields map[string]any) (flaws []string) {
	for _, name := range s.Required {
		if _, ok := fields[name]; !ok {
			flaws = append(flaws, at+"."+name+" is missing")
		}
	}
	for name, value := range fields {
		if field := cmp.Or(s.Properties[name], s.AdditionalProperties); field == nil {
			flaws = append(flaws, at+"."+name+" is not listed")
		} else {
			flaws = append(flaws, d.flaws(field, at+"."+name, value)...)
		}
	}
	return flaws
}
