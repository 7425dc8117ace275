// Package pentimento is a client of an engine that is serving. It records acts, imports files, asks questions and follows feeds.
//
//	client, err := pentimento.Dial("http://127.0.0.1:7420", token)
//	client.Project = "annex"
//	_, err = client.Record(ctx, pentimento.Act{"act": "create", "entity": "slab"})
//	story, err := client.Why(ctx, "slab", "")
//
// The fields of each act and question are in docs/reference.md. Numbers in answers are in SI units.
//
// A call that meets an engine that is away or busy is sent again for up to 15 seconds, or until its context ends.
// That is safe, since every act is given an id, and an engine stores an act with an id once.
package pentimento

import (
	"bytes"
	"context"
	"crypto/rand"
	"encoding/json"
	"io"
	"maps"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/edge/remote"
	"github.com/pentimento/pentimento/internal/edge/wire"
)

// A Client calls one engine. It is safe for concurrent use while its fields are left alone, and a copy may be given others.
type Client struct {
	Project string // "" for the token's own, or the only one
	Branch  string // "" for main

	// These stand for an act that names none. Failing them, the token's name and discipline do.
	Author, Discipline string

	// Warn, if set, hears the engine's doubts about a question, such as that a discipline may be misspelt.
	Warn func(texts ...string)

	engine *remote.Engine
}

// Dial returns a client of the engine at a URL. It connects when it is first used, and need not be closed.
func Dial(address, token string) (*Client, error) {
	token = strings.TrimSpace(token) // as one read from a file needs
	if strings.ContainsFunc(token, unicode.IsControl) {
		return nil, classify(fault.Refuse("the token is more than one line: give only the secret that engine token create printed"))
	}
	engine := remote.New(address, token, "")
	if err := engine.CheckURL(); err != nil {
		return nil, classify(err)
	}
	return &Client{engine: engine}, nil
}

// An Act is the fields of one act, as in a script. A quantity is a text such as "6 m", or a number in SI units.
type Act = feed.Act

// A Receipt tells what became of some acts.
type Receipt struct {
	First    uint64   `json:"first"` // the numbers of the first act and of the last
	Last     uint64   `json:"last"`
	Warnings []string `json:"warnings"`
}

// Record records acts, all of them or none. After [ErrUnavailable] they may have been recorded
// all the same: give them ids of your own if you will send them again yourself.
func (c *Client) Record(ctx context.Context, acts ...Act) (Receipt, error) {
	return c.record(ctx, acts, nil)
}

// Import records a file, such as an IFC model, as its difference from the last import. Fields are those of the act, and may be nil:
// why, revision, status, and either source or match, which has the engine choose the source. [Client.Models] then lists it.
func (c *Client) Import(ctx context.Context, path string, fields Act) (Receipt, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return Receipt{}, err
	}
	act := Act{}
	maps.Copy(act, fields)
	act["act"] = "import"
	act["file"] = filepath.Base(path)
	return c.record(ctx, []Act{act}, remote.Files{filepath.Base(path): data})
}

func (c *Client) record(ctx context.Context, acts []Act, files remote.Files) (Receipt, error) {
	var script bytes.Buffer // one act to a line, so that an error's line is its act's position
	for _, act := range acts {
		named := Act{}
		maps.Copy(named, act)
		if id := named["id"]; id == nil || id == "" {
			named["id"] = rand.Text()
		}
		if err := json.NewEncoder(&script).Encode(named); err != nil {
			return Receipt{}, classify(fault.Refuse("an act cannot be sent: %w", err))
		}
	}
	script.WriteByte('\n') // so that no acts are still a script
	var receipt Receipt
	err := c.call(ctx, &receipt, &remote.Request{
		Path: "/acts", Body: &remote.Body{Script: script.Bytes(), Files: files},
		Query: remote.Given(map[string]string{
			wire.ParamProject: c.Project, wire.ParamBranch: c.Branch, wire.ParamDefaultAuthor: c.Author, wire.ParamDefaultDiscipline: c.Discipline,
		}),
	})
	return receipt, err
}

// A Query is the fields of a question. Those that are empty are left out.
type Query map[string]string

// Ask puts a question, such as "stale" or "diff", and decodes its JSON into answer.
// An answer in lines, as that of "log" is, reads as a list. A *[]byte gets the bytes as they are, as of an "export".
func (c *Client) Ask(ctx context.Context, question string, query Query, answer any) error {
	return c.call(ctx, answer, c.question(question, query))
}

func (c *Client) question(name string, query Query) *remote.Request {
	fields := Query{wire.ParamProject: c.Project, wire.ParamBranch: c.Branch}
	maps.Copy(fields, query)
	return &remote.Request{Path: "/" + url.PathEscape(name), Query: remote.Given(fields), Warn: c.Warn}
}

func (c *Client) call(ctx context.Context, answer any, request *remote.Request) error {
	var data []byte
	var mediaType string
	err := retry(ctx, func() error {
		opened, err := c.engine.Open(ctx, request)
		if err != nil {
			return err
		}
		defer opened.Close()
		mediaType = opened.MediaType()
		data, err = io.ReadAll(opened)
		if err != nil && mediaType == "application/json" && json.Valid(data) {
			return nil // a whole answer that is bad news, as that of "check" may be
		}
		return err
	})
	if err != nil {
		return classify(err)
	}
	if raw, ok := answer.(*[]byte); ok {
		*raw = data
		return nil
	}
	if mediaType == "application/jsonl" {
		items := bytes.ReplaceAll(bytes.TrimSpace(data), []byte("\n"), []byte(","))
		data = slices.Concat([]byte("["), items, []byte("]"))
	}
	return json.Unmarshal(data, answer)
}
