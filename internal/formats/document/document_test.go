package document

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pentimento/pentimento/internal/formats/textfile"
)

// show writes a tree briefly: text in angle brackets, and a key with its line.
func show(n *Node) string {
	var parts []string
	for _, item := range n.Items {
		parts = append(parts, show(item))
	}
	for _, f := range n.Fields {
		parts = append(parts, fmt.Sprintf("%s@%d=%s", f.Key, f.Line, show(f.Value)))
	}
	return [...]string{"null", fmt.Sprint(n.Bool), fmt.Sprint(n.Number), "<" + n.Text + ">",
		"[" + strings.Join(parts, " ") + "]", "{" + strings.Join(parts, " ") + "}"}[n.Kind]
}

var readable = map[string]string{
	"[010, 1e3, yes, 2023-11-13, ~, True, '1', !!str 2]":                        "[10 1000 <yes> <2023-11-13> null true <1> <2>]",
	`{w: 12'-6", t: [10:30], n: , s:6, u: http://x}`:                            `{w@1=<12'-6"> t@1=[<10:30>] n@1=null s@1=6 u@1=<http://x>}`,
	"a:\n\u00a0\u00a0b:\u00a06 m # c\n  d:\tx\n":                                "{a@1={b@2=<6 m> d@3=<x>}}",
	"d: &d\n  a: 1\n  b: 2\nl:\n- <<: *d\n  b: 3\n-\n  - x\n":                   "{d@1={a@2=1 b@3=2} l@4=[{a@2=1 b@6=3} [<x>]]}",
	"a: |\n  # x\n\n  \"y\nb: one\n  two\nc: \"p\n  q\"\nd: >-\n  r\n  s\ne:\n": "{a@1=<# x\n\n\"y\n> b@5=<one two> c@7=<p q> d@9=<r s> e@12=null}",
	"a:\n-\nb: &x\nc<<: &y\n- 1\n":                                              "{a@1=[null] b@3=null c<<@4=[1]}",
	"a: = x[1] * 2 > y & !z\n":                                                  "{a@1=<= x[1] * 2 > y & !z>}",
	"---\na: 1\n---\n---\n{b: 2}\n{c: 3}":                                       "{a@2=1}{b@5=2}{c@6=3}",
	"{\"a\": [1.5, null,]}\r\n\r\n{\"b\":\"\\u00e9\"}":                          "{a@1=[1.5 null]}{b@3=<é>}",
}

func TestRead(t *testing.T) {
	for text, want := range readable {
		var got strings.Builder
		err := Read("f", []byte(text), func(n *Node) error { got.WriteString(show(n)); return nil })
		if err != nil || got.String() != want {
			t.Errorf("Read(%q) = %q, %v; want %q", text, &got, err, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	bomb := "a0: &a0 [x, x]\n"
	for i := range 30 {
		bomb += fmt.Sprintf("a%d: &a%[1]d [*a%d, *a%[2]d]\n", i+1, i)
	}
	for text, want := range map[string]string{
		"{span: 1,200 mm}": "splits `1,200 mm`", "[4,8 kPa]": "splits", "{why: cheap, light}": "no colon",
		"{a: 1 b: 2}": "second colon", "a: 1\n  b: 2": "f:2: there is a colon", "a:\n\tb: 1": "f:2: the line is indented with a tab",
		"a: 1\nb: 2\na: 3": `f:3: the key "a" is given twice, first on line 1`, `{"a":1,"a":2}`: "twice",
		"a: .inf": "finite", "a: &x [*x]": "no anchor", "a: [1,\n": "f:1: the bracket", bomb: "aliases make",
		"{\"a\":1}\n{\"a\":1 \"b\":2}": "f:2: found", `{"a":`: "ends too soon",
		strings.Repeat("[", 1e5): "deep", strings.Repeat("- ", 1e5): "deep", strings.Repeat(`{"a":`, 1e5): "deep",
		"[" + strings.Repeat("0,", 2e5): "pair of brackets",
	} {
		if err := Read("f", []byte(text), func(*Node) error { return nil }); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Read(%.40q): %v, want %q", text, err, want)
		}
	}
}

func TestParseValue(t *testing.T) {
	for text, want := range map[string]string{
		`12'-6"`: `<12'-6">`, "true": "true", "[1, 2]": "[1 2]", `{text: "=x"}`: "{text@1=<=x>}",
		`"7"`: "<7>", "a: b # c": "<a: b # c>", `"A" grade`: `<"A" grade>`, "": "<>",
	} {
		if n, err := ParseValue(text); err != nil || show(n) != want {
			t.Errorf("ParseValue(%q) = %+v, %v; want %s", text, n, err, want)
		}
	}
}

func FuzzPiecesAgreeWithWhole(f *testing.F) {
	for text := range readable {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		text = string(textfile.Decode([]byte(text))) // as Read does
		var trees [2][]*Node
		var errs [2]error
		for i, size := range []int{maxPieceBytes, 1} {
			errs[i] = readPieces("f", text, size, nil, func(n *Node) error { trees[i] = append(trees[i], n); return nil })
		}
		if _, known := readable[text]; errs[0] != nil || errs[1] != nil && !known {
			return // the library lets some bad indentation pass that cutting finds
		}
		if diff := cmp.Diff(trees[0], trees[1]); diff != "" {
			t.Errorf("%q: %v\n%s", text, errs[1], diff)
		}
	})
}
