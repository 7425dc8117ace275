package document

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// A Kind is the type of a node.
type Kind uint8

// The kinds.
const (
	Null Kind = iota
	Bool
	Number
	Text
	List
	Map
)

// String names the kind for use in a sentence: "a list".
func (k Kind) String() string {
	return [...]string{"null", "true or false", "a number", "text", "a list", "a map"}[k]
}

// A Node is a value in a document. Aliases share nodes, so treat it as read-only.
type Node struct {
	Kind   Kind
	Bool   bool
	Quoted bool // the text was in quotes, or in a block after | or >
	Line   int
	Text   string // any scalar as written, without its quotes, so that 007 and 1.10 survive
	Number float64
	Items  []*Node
	Fields []Field // in the order written; no key comes twice
}

// A Field is an entry of a map.
type Field struct {
	Key   string
	Line  int
	Value *Node
}

// Get returns the value of a key, or nil if n is nil, is not a map or lacks the key.
func (n *Node) Get(key string) *Node {
	if n == nil {
		return nil
	}
	for _, f := range n.Fields {
		if f.Key == key {
			return f.Value
		}
	}
	return nil
}

var decimal = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)

// plain gives the meaning of a scalar without quotes.
func (s source) plain(token string, line int) (*Node, error) {
	n := &Node{Kind: Text, Line: line, Text: token}
	switch token {
	case "", "~", "null", "Null", "NULL":
		n.Kind = Null
	case "true", "True", "TRUE":
		n.Kind, n.Bool = Bool, true
	case "false", "False", "FALSE":
		n.Kind = Bool
	case ".inf", ".Inf", ".INF", "+.inf", "+.Inf", "+.INF", "-.inf", "-.Inf", "-.INF", ".nan", ".NaN", ".NAN":
		return nil, s.refuse(line, "%s is not a finite number; give a number, or put it in quotes if it is text", token)
	default:
		if token[0] <= '9' && decimal.MatchString(token) {
			return s.number(token, line)
		}
		if plain := typewritten(token); plain != "" && decimal.MatchString(plain) {
			number, err := s.number(plain, line)
			if err == nil {
				number.Text = token // as a name, it stays as it was typed
			}
			return number, err
		}
	}
	return n, nil
}

// typewritten gives ASCII for a token that starts with a minus sign or a full-width character, and "" for any other.
func typewritten(token string) string {
	if r, _ := utf8.DecodeRuneInString(token); r != '−' && (r < '＋' || r > '９') {
		return ""
	}
	return strings.ReplaceAll(width.Fold.String(token), "−", "-")
}

// number reads a token that has the form of a decimal number.
func (s source) number(token string, line int) (*Node, error) {
	f, err := strconv.ParseFloat(token, 64)
	if err != nil {
		return nil, s.refuse(line, "the number %.40s is too large; put it in quotes if it is text", token)
	}
	return &Node{Kind: Number, Line: line, Text: token, Number: f}, nil
}

// checkKeys refuses a map with too many keys, or with the same key twice.
func (s source) checkKeys(fields []Field) error {
	twice := func(first, second Field) error {
		return s.refuse(second.Line, "the key %.80q is given twice, first on line %d; keep one of them",
			strings.ToValidUTF8(first.Key, ""), first.Line)
	}
	const fewKeys = 16 // comparing so few in pairs is faster than hashing them
	switch {
	case len(fields) > maxKeys:
		return s.refuse(fields[maxKeys].Line, "the map has more than %d keys; split it", maxKeys)
	case len(fields) <= fewKeys:
		for i, f := range fields {
			for _, earlier := range fields[:i] {
				if earlier.Key == f.Key {
					return twice(earlier, f)
				}
			}
		}
		return nil
	}
	seen := make(map[string]int, len(fields))
	for i, f := range fields {
		if earlier, ok := seen[f.Key]; ok {
			return twice(fields[earlier], f)
		}
		seen[f.Key] = i
	}
	return nil
}
