package promises

import (
	"encoding/json"
	"fmt"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/internal/edge/api"
)

func TestOpenAPI(t *testing.T) { keep(t, "openapi.txt", httpPromises(t, api.Describe())) }

type schema struct {
	Ref                  string `json:"$ref"`
	Type                 json.RawMessage
	Enum, Required       []string
	Items                *schema
	AdditionalProperties *schema
	Properties           map[string]*schema
	AnyOf                []*schema
}

type content struct {
	Content map[string]struct{ Schema *schema }
}

type operation struct {
	OperationID, Summary string
	Parameters           []struct {
		Name, In string
		Required bool
		Schema   *schema
	}
	RequestBody content
	Responses   map[string]content
}

type openAPI struct {
	Paths      map[string]map[string]operation
	Components struct{ Schemas map[string]*schema }
}

func httpPromises(t *testing.T, text []byte) (lines []string) {
	document := documents[openAPI](t, text)[0]
	for route, operations := range document.Paths {
		for method, op := range operations {
			if op.Summary == "" {
				t.Errorf("%s %s has no summary", method, route)
			}
			lines = append(lines, op.OperationID+" is "+strings.ToUpper(method)+" "+route)
			lines = append(lines, op.promises()...)
		}
	}
	for name, s := range document.Components.Schemas {
		_, isAct := s.Properties["act"]
		lines = append(lines, s.promises(name, isAct && len(s.Properties["act"].Enum) == 1)...)
	}
	return lines
}

func (op *operation) promises() (lines []string) {
	var required []string
	for _, p := range op.Parameters {
		lines = append(lines, p.Schema.promises(op.OperationID+" "+p.In+" "+p.Name, true)...)
		if p.Required {
			required = append(required, p.Name)
		}
	}
	for mediaType, body := range op.RequestBody.Content {
		lines = append(lines, body.Schema.promises(op.OperationID+" takes "+mediaType, true)...)
	}
	for status, response := range op.Responses {
		for mediaType, body := range response.Content {
			lines = append(lines, body.Schema.promises(op.OperationID+" gives "+status+" "+mediaType, false)...)
		}
	}
	return append(lines, needs(op.OperationID, required))
}

// needs puts all that a caller must give on one line, since one more breaks those who call.
func needs(what string, required []string) string {
	return fmt.Sprintf("%s needs %v", what, slices.Sorted(slices.Values(required)))
}

func (s *schema) promises(at string, isInput bool) (lines []string) {
	if s == nil {
		return []string{at}
	}
	lines = append(lines, at+": "+s.typeName())
	for s.Items != nil || s.AdditionalProperties != nil {
		if s.Items != nil {
			s = s.Items
		} else {
			s = s.AdditionalProperties
		}
	}
	for _, value := range s.Enum {
		lines = append(lines, at+" may be "+value)
	}
	for _, option := range s.AnyOf {
		lines = append(lines, at+" may be "+option.typeName())
	}
	for name, property := range s.Properties {
		if !isInput && !slices.Contains(s.Required, name) {
			name += "?"
		}
		lines = append(lines, property.promises(at+"."+name, isInput)...)
	}
	if isInput && len(s.Properties) > 0 {
		lines = append(lines, needs(at, s.Required))
	}
	return lines
}

func (s *schema) typeName() string {
	name := strings.NewReplacer(`"`, "", "[", "", "]", "", ",", " or ").Replace(string(s.Type))
	switch {
	case s.Ref != "":
		return path.Base(s.Ref)
	case s.Items != nil:
		return name + " of " + s.Items.typeName()
	case s.AdditionalProperties != nil:
		return name + " of " + s.AdditionalProperties.typeName()
	case name == "":
		return "any"
	}
	return name
}

func TestWhatBreaksOpenAPI(t *testing.T) {
	const document = `{
		"paths": {"/log": {"get": {"operationId": "log", "summary": "List", "parameters": [{"name": "at", "in": "query", "schema": {"type": "string"}}],
			"responses": {"200": {"content": {"application/json": {"schema": {"$ref": "#/Entry"}}}}}}}},
		"components": {"schemas": {
			"Entry": {"required": ["seq"], "properties": {"seq": {"type": "integer"}, "ids": {"type": "array", "items": {"type": "number"}}}},
			"TagAct": {"required": ["name"], "properties": {"act": {"enum": ["tag"]}, "name": {}, "from": {}}}}}}`
	tryChanges(t, document, func(text string) []string { return httpPromises(t, []byte(text)) }, []change{
		{`"/log"`, `"/acts"`, true},
		{`"get"`, `"post"`, true},
		{`"at"`, `"when"`, true},
		{`"parameters": [`, `"parameters": [{"name": "limit", "in": "query", "required": true},`, true},
		{`"parameters": [`, `"parameters": [{"name": "limit", "in": "query"},`, false},
		{`["seq"]`, `[]`, true},
		{`"array"`, `["array","null"]`, true},
		{`"number"`, `"string"`, true},
		{`["seq"], "properties": {`, `["seq", "why"], "properties": {"why": {},`, false},
		{`["name"]`, `["name", "from"]`, true},
		{`"from": {}`, `"from": {}, "note": {}`, false},
	})
}
