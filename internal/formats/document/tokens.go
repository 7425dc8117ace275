package document

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

var (
	literalHeader = regexp.MustCompile(`^[|>](?:[-+]?\d?|\d[-+])(?:[\s\p{Zs}]+(?:#.*)?)?$`)
	// After a bare number and a comma, this is more likely the rest of 1,200 mm than an item.
	restOfQuantity = regexp.MustCompile(`^,\d+(?:\.\d+)?(?:[ \p{Zs}]?[^\PLeE]|[ \p{Zs}]?[°%'"])[^,\]}]*`)
)

// tokens reads the rest of a line.
func (o *outliner) tokens(rest string) (err error) {
	start, keyed := -1, false // where a key would start; whether the line has had one
	for rest = o.blanks(rest); rest != "" && err == nil; rest = o.blanks(rest) {
		if start < 0 {
			start = o.column()
		}
		c, flow, alone := rest[0], o.inFlow(), startsBlank(rest[1:])
		if c != '&' && c != '!' {
			o.properties = 0
		}
		switch {
		case c == '#' && o.last == plainText && o.column() > start && len(rest) > 1 && isDigit(rest[1]):
			return o.refuse(o.line, "%s would be a comment, and cut the text short; put the whole text in quotes, or a space after the #", excerpt(rest))
		case c == '#':
			if o.last == plainText {
				o.last = complete
			}
			return nil
		case flow && (c == ',' || c == ']' || c == '}'):
			rest, err = o.endEntry(rest)
		case c == ':' && (alone || flow && o.last >= plainText):
			err = o.colon(start, keyed)
			rest, keyed = strings.TrimPrefix(rest[1:], " "), true
		case o.last == plainText && (!flow || c != '[' && c != '{'):
			rest, keyed = o.plainScalar(rest), true
		case o.last >= plainText && (flow || o.column() > start):
			err = o.refuse(o.line, "found %s straight after a value; add a comma if one is missing, "+
				"or put the whole value in quotes", excerpt(rest))
		case c == '-' && alone && !flow && !keyed:
			err = o.entry(o.column(), true)
			rest, start = o.take(rest, 1, opening), -1
		default:
			rest, err = o.value(rest)
		}
	}
	return err
}

// value reads the token at the start of a key or value.
func (o *outliner) value(rest string) (string, error) {
	switch c := rest[0]; c {
	case '[', '{':
		return o.take(rest, 1, opening), o.push(frame{closer: c + ']' - '['})
	case '"', '\'':
		o.quote, o.quoteLine = c, o.line
		return o.quoted(o.take(rest, 1, complete)), nil
	case '&', '!', '*':
		name := strings.IndexFunc(rest, func(r rune) bool { return isBlank(r) || strings.ContainsRune(",[]{}", r) })
		if name < 0 {
			name = len(rest)
		}
		if o.properties++; name == 1 || o.properties > 2 {
			break
		}
		if c == '*' {
			return o.take(rest, name, complete), nil
		}
		return o.take(rest, name, pending), nil
	case '|', '>':
		if o.literal = !o.inFlow() && literalHeader.MatchString(rest); o.literal {
			o.take(rest, 1+len(rest[1:])-len(strings.TrimLeft(rest[1:], "+-0123456789")), complete)
			return "", nil
		}
	case ']', '}', ',', '@', '`', '%':
	default:
		if c != '?' && c != '-' || !startsBlank(rest[1:]) {
			return o.plainScalar(rest), nil
		}
	}
	return "", o.refuse(o.line, "a value cannot start with %c, as %s does; put it in quotes if it is text", rest[0], excerpt(rest))
}

// take copies n bytes, which are a token of the given class, and returns the rest.
func (o *outliner) take(rest string, n int, class symbol) string {
	o.text, o.last, o.scalar = append(o.text, rest[:n]...), class, rest[:n]
	return rest[n:]
}

// quoted copies the part of the open string that is in this line.
func (o *outliner) quoted(rest string) string {
	end := closingQuote(rest, o.quote)
	if end < 0 {
		return o.take(rest, len(rest), complete)
	}
	o.quote = 0
	return o.take(rest, end+1, complete)
}

// plainScalar copies the part of an unquoted scalar that is in this line.
func (o *outliner) plainScalar(rest string) string {
	flow, top := o.inFlow(), o.top()
	endsAt := func(i int) bool {
		switch rest[i] {
		case ':':
			// In braces, {span:6} can only mean a key and its value.
			return startsBlank(rest[i+1:]) || flow && (top.closer == '}' && !top.keyed || strings.IndexByte(",]}", rest[i+1]) >= 0)
		case '#':
			before, _ := utf8.DecodeLastRuneInString(rest[:i])
			return isBlank(before)
		case ',', '[', ']', '{', '}':
			return flow
		}
		return false
	}
	end := 1
	for end < len(rest) && !endsAt(end) {
		end++
	}
	scalar := strings.TrimRightFunc(rest[:end], isBlank)
	written := strings.ReplaceAll(scalar, "\t", " ") // the library would drop a tab
	// It would make a map of [10:30], and a merge of any key that ends in <<.
	likeMap := top.closer == ']' && strings.Contains(written, ":")
	likeMerge := strings.HasSuffix(written[1:], "<<") && strings.HasPrefix(rest[end:], ":")
	if o.last != plainText && (likeMap || likeMerge) {
		written = "'" + strings.ReplaceAll(written, "'", "''") + "'"
	}
	o.take(written, len(written), plainText)
	return rest[len(scalar):]
}

// colon ends a key, which starts at the given column if it is in a block.
func (o *outliner) colon(column int, keyed bool) error {
	switch flow := o.inFlow(); {
	case flow && o.top().keyed:
		return o.refuse(o.line, "there is a second colon after %s; add a comma before the next key, "+
			"or put text that has a colon in quotes", excerpt(o.scalar))
	case !flow && keyed:
		return o.refuse(o.line, "there is a colon in the value, after %s; put text that has a colon in quotes, "+
			"or line a key up with those above it", excerpt(o.scalar))
	case !flow:
		if err := o.entry(column, false); err != nil {
			return err
		}
	}
	top := &o.open[len(o.open)-1]
	top.keyed = true
	if top.path += len(o.scalar); top.path > maxPathBytes {
		return o.refuse(o.line, "this key and those above it are longer than %d bytes; shorten them", maxPathBytes)
	}
	o.take(": ", 2, pending)
	return nil
}

// endEntry reads a comma or a closing bracket.
func (o *outliner) endEntry(rest string) (string, error) {
	top := &o.open[len(o.open)-1]
	if o.last == plainText && len(rest) > 1 && isDigit(rest[1]) && decimal.MatchString(o.scalar) {
		if tail := restOfQuantity.FindString(rest); tail != "" && !strings.Contains(tail, ":") {
			return "", o.refuse(o.line, "in brackets the comma splits %s in two; if it is one value, "+
				"put it in quotes or write it with no comma, and if not, put a space after the comma", excerpt(o.scalar+tail))
		}
	}
	switch {
	case rest[0] != ',' && rest[0] != top.closer:
		return "", o.refuse(o.line, "found %c where a %c should close what opens on line %d", rest[0], top.closer, top.line)
	case top.closer == '}' && !top.keyed && o.last != opening:
		return "", o.refuse(o.line, "%s has no colon and no value; in braces a comma ends a value, "+
			"so put a value that has one in quotes", excerpt(o.scalar))
	case o.last == opening && rest[0] == ',':
		return "", o.refuse(o.line, "there is no value before the comma; remove it")
	case o.last == pending:
		o.text = append(o.text, " ~"...) // the library moves all later tokens to fit in a null of its own
	}
	if o.last != opening {
		if err := o.count(); err != nil {
			return "", err
		}
	}
	closed := *top
	o.open = o.open[:len(o.open)-1]
	if rest[0] != ',' {
		return o.take(rest, 1, complete), nil
	}
	o.open = append(o.open, frame{closer: closed.closer, line: closed.line, path: o.top().path})
	return o.take(rest, 1, opening), nil
}
