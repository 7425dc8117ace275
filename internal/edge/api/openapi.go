package api

import (
	"encoding/json"
	"maps"
	"net/http"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/app/questions"
	"github.com/pentimento/pentimento/internal/edge/wire"
	"github.com/pentimento/pentimento/policies/shapes"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A describer writes the OpenAPI document, from the same definitions as the routes.
type describer struct{ huma.Registry }

type anyValue struct{}

func (anyValue) Schema(huma.Registry) *huma.Schema {
	return &huma.Schema{Description: "a number in SI units, text, a boolean, a list, a map or null"}
}

func newDescriber() describer {
	d := describer{huma.NewMapRegistry(schemaPrefix, schemaName)}
	d.RegisterTypeAlias(reflect.TypeFor[events.Value](), reflect.TypeFor[anyValue]())
	d.RegisterTypeAlias(reflect.TypeFor[questions.Result](), reflect.TypeFor[anyValue]())
	d.RegisterTypeAlias(reflect.TypeFor[events.Digest](), reflect.TypeFor[string]())
	d.RegisterTypeAlias(reflect.TypeFor[json.RawMessage](), reflect.TypeFor[[]acts.Conflict]())
	d.RegisterTypeAlias(reflect.TypeFor[questions.Findings](), reflect.TypeFor[[]questions.Finding]())
	d.RegisterTypeAlias(reflect.TypeFor[questions.Decisions](), reflect.TypeFor[questions.Stale]())
	d.RegisterTypeAlias(reflect.TypeFor[questions.Hits](), reflect.TypeFor[[]ask.Impact]())
	d.RegisterTypeAlias(reflect.TypeFor[questions.Clashes](), reflect.TypeFor[[]shapes.Clash]())
	return d
}

// Describe returns the OpenAPI document.
func Describe() []byte {
	d := newDescriber()
	document := &huma.OpenAPI{
		OpenAPI: "3.1.0", Info: &huma.Info{Title: "Pentimento", Version: "1"}, Security: []map[string][]string{{"token": {}}},
		Components: &huma.Components{Schemas: d.Registry, SecuritySchemes: map[string]*huma.SecurityScheme{"token": {Type: "http", Scheme: "bearer"}}},
	}
	for _, r := range new(API).routes() {
		if !r.forStudio() {
			document.AddOperation(d.operation(&r))
		}
	}
	for _, schema := range d.Map() {
		schema.AdditionalProperties = nil // later releases may add fields
	}
	text, _ := json.Marshal(document) // it is made of plain values
	return text
}

var pathParameter = regexp.MustCompile(`/\{(\w+)\}`)

// operationID is what generated clients call a route: "acts-commit", "state", and "state-unscoped" for that with no project in its path.
func (r *route) operationID() string {
	tail, scoped := strings.CutPrefix(r.path, inProject+"/")
	if !scoped {
		if tail = strings.TrimPrefix(r.path, wire.Root+"/"); r.question == nil || !r.question.Global {
			tail += "-unscoped"
		}
	}
	return strings.ReplaceAll(pathParameter.ReplaceAllString(tail, ""), "/", "-")
}

func text(name, doc string) *huma.Param {
	return &huma.Param{Name: name, In: "query", Description: doc, Schema: &huma.Schema{Type: huma.TypeString}}
}

func (d describer) operation(r *route) *huma.Operation {
	op := &huma.Operation{
		Method: r.method, Path: r.path, OperationID: r.operationID(),
		Responses: map[string]*huma.Response{"default": d.response("Why not", wire.ProblemType, reflect.TypeFor[wire.Problem]())},
	}
	for _, match := range pathParameter.FindAllStringSubmatch(r.path, -1) {
		op.Parameters = append(op.Parameters, &huma.Param{Name: match[1], In: "path", Required: true, Schema: &huma.Schema{Type: huma.TypeString}})
	}
	if r.path == interruptPath {
		op.OperationID = "interrupt"
		op.Summary = "Stop the request whose header " + wire.RequestHeader + " has this id; it is still answered"
		op.Responses["200"] = d.response("The answer", "application/json", reflect.TypeFor[wire.Interruption]())
		return op
	}
	if !strings.HasPrefix(r.path, inProject) {
		op.Parameters = append(op.Parameters, text(wire.ParamProject, "the project, where there are several"))
	}
	op.Parameters = append(op.Parameters, text(wire.ParamBranch, "the branch, main by default"),
		&huma.Param{Name: wire.ParamUnits, In: "query", Description: "give each value as {value, text}, with the text as people read it", Schema: &huma.Schema{Type: huma.TypeBoolean}})
	if r.question == nil {
		d.describeActs(op, r)
	} else {
		d.describeQuestion(op, r.question)
	}
	return op
}

func (d describer) response(description, mediaType string, t reflect.Type) *huma.Response {
	return &huma.Response{Description: description, Content: map[string]*huma.MediaType{mediaType: {Schema: d.Schema(t, true, t.Name())}}}
}

var binary = map[string]*huma.MediaType{"application/octet-stream": {Schema: &huma.Schema{Type: huma.TypeString, Format: "binary"}}}

func addQuery(op *huma.Operation, fields []form.Field) {
	for _, f := range fields {
		if !slices.ContainsFunc(op.Parameters, func(p *huma.Param) bool { return p.Name == f.Name }) {
			op.Parameters = append(op.Parameters, &huma.Param{Name: f.Name, In: "query", Description: f.Doc, Required: f.Required && f.About != "file", Schema: inputSchema(f.Type)})
		}
	}
}

func (d describer) describeQuestion(op *huma.Operation, kind *ask.Kind) {
	op.Summary, op.Tags = kind.Summary, []string{"questions"}
	if kind.Role != "" {
		op.Tags, op.Description = []string{"chores"}, "It needs the role "+string(kind.Role)+"."
	}
	addQuery(op, form.Fields(kind.New()))
	if kind.TakesFile() {
		op.RequestBody = &huma.RequestBody{Required: true, Content: binary}
	}
	switch kind.Result {
	case reflect.TypeFor[*ask.Download]():
		op.Responses["200"] = &huma.Response{Description: "The file", Content: binary}
	case reflect.TypeFor[*ask.Lines[timeline.Summary]]():
		op.Responses["200"] = d.response("One on each line. With limit, the header Link leads to the next page", "application/jsonl", reflect.TypeFor[timeline.Summary]())
	case reflect.TypeFor[*questions.Snapshot]():
		op.Responses["200"] = d.response("The answer, sent as it is worked out", "application/json", reflect.TypeFor[feed.Snapshot]())
	case reflect.TypeFor[*questions.Live]():
		op.Responses["200"] = d.response("One on each line, or in each event. Last-Event-ID resumes. With impact, each is instead an Impact, with seq, hash, branch and left", "application/jsonl", reflect.TypeFor[feed.Message]())
		op.Responses["200"].Content["text/event-stream"] = &huma.MediaType{}
	default:
		op.Responses["200"] = d.response("The answer", "application/json", kind.Result)
		if answer := op.Responses["200"].Content["application/json"]; kind.Name == "show" {
			answer.Schema = &huma.Schema{Description: "the entity or, with path, what is there", AnyOf: []*huma.Schema{answer.Schema, anyValue{}.Schema(nil)}}
		}
		op.Responses["200"].Content["text/plain"] = &huma.MediaType{}
		if kind.Name == "changes" {
			op.Responses["200"].Description = "The answer or, with format, the file"
			maps.Copy(op.Responses["200"].Content, binary)
		}
	}
}

func (d describer) describeActs(op *huma.Operation, r *route) {
	op.Tags, op.Responses["200"] = []string{"acts"}, d.response(http.StatusText(http.StatusOK), "application/json", reflect.TypeFor[Receipt]())
	op.Parameters = append(op.Parameters, &huma.Param{Name: wire.ParamDryRun, In: "query", Description: "show the result, and store nothing", Schema: &huma.Schema{Type: huma.TypeBoolean}})
	schema := &huma.Schema{}
	switch {
	case strings.HasSuffix(r.path, "/imports"):
		op.Summary, op.RequestBody = r.act.Summary, &huma.RequestBody{Required: true, Content: binary}
		addQuery(op, slices.Concat(form.Fields(r.act.New()), form.Fields(new(acts.Header))))
		return
	case r.act != nil:
		op.Summary, schema = r.act.Summary, d.actSchema(r.act)
	default:
		op.Summary = "Record an act of any kind, or a script, whole or not at all"
		for i := range acts.Kinds {
			schema.AnyOf = append(schema.AnyOf, d.actSchema(&acts.Kinds[i]))
		}
	}
	op.RequestBody = &huma.RequestBody{Required: true, Content: map[string]*huma.MediaType{
		"application/json": {Schema: schema},
		"multipart/form-data": {Schema: &huma.Schema{
			Type: huma.TypeObject, Description: "the part script, and a part for each file that it names, under that name",
			Properties: map[string]*huma.Schema{wire.PartScript: {Type: huma.TypeString}},
		}},
	}}
}

func (d describer) actSchema(kind *acts.Kind) *huma.Schema {
	schema := objectSchema(slices.Concat(form.Fields(kind.New()), form.Fields(new(acts.Header))))
	schema.Description, schema.Properties["act"] = kind.Summary, &huma.Schema{Type: huma.TypeString, Enum: []any{kind.Name}}
	if kind.NeedsWhy {
		schema.Required = append(schema.Required, "why")
	}
	name := strings.ToUpper(kind.Name[:1]) + kind.Name[1:] + "Act"
	d.Map()[name] = schema
	return &huma.Schema{Ref: schemaPrefix + name}
}

func objectSchema(fields []form.Field) *huma.Schema {
	schema := &huma.Schema{Type: huma.TypeObject, Properties: map[string]*huma.Schema{}}
	for _, f := range fields {
		schema.Properties[f.Name] = inputSchema(f.Type)
		if schema.Properties[f.Name].Description = f.Doc; f.Required && f.Unless == "" {
			schema.Required = append(schema.Required, f.Name)
		}
	}
	return schema
}

// inputSchema follows package form, in which a type that reads itself may take several forms.
func inputSchema(t reflect.Type) *huma.Schema {
	switch {
	case t == reflect.TypeFor[acts.File]() || t == reflect.TypeFor[acts.Script]() || t == reflect.TypeFor[acts.Date]():
		return &huma.Schema{Type: huma.TypeString}
	case reflect.PointerTo(t).Implements(reflect.TypeFor[form.Binder]()):
		return &huma.Schema{}
	}
	switch t.Kind() {
	case reflect.Pointer:
		return inputSchema(t.Elem())
	case reflect.Slice:
		return &huma.Schema{Type: huma.TypeArray, Items: inputSchema(t.Elem())}
	case reflect.Map:
		return &huma.Schema{Type: huma.TypeObject, AdditionalProperties: inputSchema(t.Elem())}
	case reflect.Struct:
		return objectSchema(form.Fields(reflect.New(t).Interface()))
	case reflect.Bool:
		return &huma.Schema{Type: huma.TypeBoolean}
	case reflect.Int, reflect.Uint64:
		return &huma.Schema{Type: huma.TypeInteger, Minimum: new(0.0)}
	}
	return &huma.Schema{Type: huma.TypeString}
}
