package identity

import (
	"math"

	"github.com/pentimento/pentimento/events"
)

// A digest stands for some content. Adding digests gives that of a set, whatever its order.
type digest uint64

// with returns the digest of a sequence. It stirs as SplitMix64 does.
func (d digest) with(others ...digest) digest {
	for _, other := range others {
		d = d*0x9e3779b97f4a7c15 + other + 1
		d = (d ^ d>>30) * 0xbf58476d1ce4e5b9
		d = (d ^ d>>27) * 0x94d049bb133111eb
		d ^= d >> 31
	}
	return d
}

// textDigest is FNV-1a, stirred.
func textDigest(text string) digest {
	d := digest(0xcbf29ce484222325)
	for i := range len(text) {
		d = (d ^ digest(text[i])) * 0x100000001b3
	}
	return d.with(0)
}

func valueDigest(v events.Value) digest {
	d := digest(v.Kind())
	switch v.Kind() {
	case events.KindNumber:
		return d.with(digest(math.Float64bits(v.Number())))
	case events.KindText:
		return d.with(textDigest(v.Text()))
	case events.KindList:
		for _, item := range v.Items() {
			d = d.with(valueDigest(item))
		}
		return d
	}
	return d.with(textDigest(v.String()))
}
