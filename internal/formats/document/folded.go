package document

import (
	"encoding/binary"
	"math"
)

// A Folded is a node in a fraction of the memory, with no pointers for the collector to follow.
type Folded string

// Fold returns all that there is to a node.
func (n *Node) Fold() Folded {
	var room [256]byte
	return Folded(n.appendTo(room[:0], 0))
}

// appendTo writes each line as its distance from that of the holder, which may be negative for an alias.
func (n *Node) appendTo(data []byte, from int) []byte {
	text := func(s string) { data = append(binary.AppendVarint(data, int64(len(s))), s...) }
	head := byte(n.Kind) << 2
	if n.Bool {
		head |= 1
	}
	if n.Quoted {
		head |= 2
	}
	data = binary.AppendVarint(append(data, head), int64(n.Line-from))
	switch text(n.Text); n.Kind {
	case Number:
		data = binary.LittleEndian.AppendUint64(data, math.Float64bits(n.Number))
	case List:
		data = binary.AppendVarint(data, int64(len(n.Items)))
		for _, item := range n.Items {
			data = item.appendTo(data, n.Line)
		}
	case Map:
		data = binary.AppendVarint(data, int64(len(n.Fields)))
		for _, f := range n.Fields {
			text(f.Key)
			data = f.Value.appendTo(binary.AppendVarint(data, int64(f.Line-n.Line)), n.Line)
		}
	}
	return data
}

// Unfold undoes [Node.Fold].
func (f Folded) Unfold() *Node {
	n := new(Node)
	f.takeNode(n, 0)
	return n
}

func (f *Folded) takeNode(n *Node, from int) {
	head := f.take(1)[0]
	n.Kind, n.Bool, n.Quoted = Kind(head>>2), head&1 != 0, head&2 != 0
	n.Line = from + f.takeInt()
	switch n.Text = f.take(f.takeInt()); n.Kind {
	case Number:
		n.Number = math.Float64frombits(binary.LittleEndian.Uint64([]byte(f.take(8))))
	case List:
		items := make([]Node, f.takeInt())
		for i := range items {
			f.takeNode(&items[i], n.Line)
			n.Items = append(n.Items, &items[i])
		}
	case Map:
		values := make([]Node, f.takeInt())
		n.Fields = make([]Field, len(values))
		for i := range values {
			key := f.take(f.takeInt())
			n.Fields[i] = Field{key, n.Line + f.takeInt(), &values[i]}
			f.takeNode(&values[i], n.Line)
		}
	}
}

func (f *Folded) take(bytes int) string {
	taken := (*f)[:bytes]
	*f = (*f)[bytes:]
	return string(taken)
}

func (f *Folded) takeInt() int {
	x, width := binary.Varint([]byte((*f)[:min(len(*f), binary.MaxVarintLen64)]))
	f.take(width)
	return int(x)
}
