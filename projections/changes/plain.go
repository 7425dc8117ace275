package changes

import (
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/projections/stale"
)

// plain returns a value as it is in JSON.
func plain(v events.Value) feed.Value {
	switch v.Kind() {
	case events.KindNumber:
		return v.Number()
	case events.KindText:
		return v.Text()
	case events.KindBool:
		return v.Bool()
	case events.KindList:
		items := make([]feed.Value, len(v.Items()))
		for i, item := range v.Items() {
			items[i] = plain(item)
		}
		return items
	case events.KindRecord:
		fields := map[string]feed.Value{}
		for name, field := range v.Fields() {
			fields[name] = plain(field)
		}
		return fields
	case events.KindAttachment:
		f := v.File()
		return map[string]feed.Value{"name": f.Name, "media_type": f.MediaType, "size": float64(f.Size), "digest": f.Digest.String()}
	}
	return nil
}

func staleOf(e *stale.Entry) feed.Stale {
	s := feed.Stale{Kind: string(e.Kind), Entity: e.Entity, Seq: e.Seq, Alternative: e.Alternative, Path: e.Path, Applies: e.Applies, Reason: e.Reason}
	for _, c := range e.Changed {
		s.Changed = append(s.Changed, feed.Shift{Entity: c.Entity, Path: c.Path, Then: plain(c.Then), Now: plain(c.Now)})
	}
	return s
}
