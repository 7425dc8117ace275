package form

import (
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/formats/document"
)

// Words are fields as a command line or a URL gives them: one word or several under each name.
type Words map[string][]string

// Empty is the error for a word that is given and empty. Taking it for none would turn an unset variable into "all" or "the latest".
func Empty(name string) error {
	return fault.New(fault.Usage, "%s is empty: give it a value, or leave it out", name)
}

// CheckNoneEmpty refuses an empty word.
func (w Words) CheckNoneEmpty() error {
	for _, name := range slices.Sorted(maps.Keys(w)) {
		if slices.Contains(w[name], "") {
			return Empty(name)
		}
	}
	return nil
}

// WordsOf reads a flat map, in JSON or YAML.
func WordsOf(text []byte) (Words, error) {
	words := Words{}
	return words, document.Read("", text, func(n *document.Node) error {
		if n.Kind != document.Map {
			return fault.Refuse("this must be a map of fields, not %s", n.Kind)
		}
		for _, field := range n.Fields {
			for _, item := range append(field.Value.Items, field.Value) {
				if item.Kind == document.Map {
					return fault.Refuse("%s must be a value or a list of them, not a map", field.Key)
				} else if item.Kind != document.List && item.Kind != document.Null {
					words[field.Key] = append(words[field.Key], item.Text)
				}
			}
		}
		return nil
	})
}

// Node returns the words as a map for [Input.Fill], reading each as the type of its field asks.
func (w Words) Node(targets ...any) (*document.Node, error) {
	n := &document.Node{Kind: document.Map}
	for _, name := range slices.Sorted(maps.Keys(w)) {
		kind := reflect.TypeFor[string]()
		if field, _ := find(name, targets); field != nil {
			kind = field.Type
		}
		value, err := nodeOf(name, w[name], kind)
		if err != nil {
			return nil, err
		}
		n.Fields = append(n.Fields, document.Field{Key: name, Value: value})
	}
	return n, nil
}

// Fill is [Input.Fill] for words. They may name files only if open is not nil.
func (w Words) Fill(what string, target any, open func(name string) ([]byte, error)) error {
	given, err := w.Node(target)
	if err != nil {
		return err
	}
	return (&Input{Open: open}).Fill(what, given, target)
}

func nodeOf(name string, words []string, t reflect.Type) (*document.Node, error) {
	bracketed := len(words) == 1 && (strings.HasPrefix(words[0], "{") || strings.HasPrefix(words[0], "["))
	switch {
	case t.Kind() == reflect.Pointer:
		return nodeOf(name, words, t.Elem())
	case t.Kind() == reflect.Slice && (!bracketed || words[0][0] == '{' || t.Elem().Kind() == reflect.String):
		list := &document.Node{Kind: document.List}
		for _, word := range words {
			item, err := nodeOf(name, []string{word}, t.Elem())
			if err != nil {
				return nil, err
			}
			list.Items = append(list.Items, item)
		}
		return list, nil
	case bracketed && t.Kind() != reflect.String:
		return document.ParseValue(words[0])
	case t.Kind() == reflect.Map:
		return pairs(name, words)
	case len(words) != 1:
		return nil, fault.New(fault.Usage, "%s is given %d times: give it once", name, len(words))
	}
	return &document.Node{Kind: document.Text, Text: words[0]}, nil
}

func pairs(name string, words []string) (*document.Node, error) {
	n := &document.Node{Kind: document.Map}
	for _, word := range words {
		key, text, ok := strings.Cut(word, "=")
		if !ok {
			return nil, fault.New(fault.Usage, `each of %s is NAME=VALUE, and %q is not: put a value with spaces in quotes, as in "span=6 m"`, name, word)
		}
		value := &document.Node{Kind: document.Text, Text: text}
		if !strings.HasPrefix(text, "=") { // an expression is not YAML
			var err error
			if value, err = document.ParseValue(text); err != nil {
				return nil, err
			}
		}
		n.Fields = append(n.Fields, document.Field{Key: key, Value: value})
	}
	return n, nil
}
