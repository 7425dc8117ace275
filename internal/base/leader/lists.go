package leader

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/nats-io/nats.go/jetstream"
)

// The lists of nats.go are not to be trusted. The server leaves out whatever has no leader just then, which
// nats.go does not tell, and then miscounts its pages by. So names are listed, and each is asked about.

// maxAsking is how many streams or consumers are asked about at once.
const maxAsking = 16

// StreamNames returns, sorted, those whose subjects match a filter. It has every stream that existed throughout the call.
func StreamNames(ctx context.Context, js jetstream.JetStream, filter string) ([]string, error) {
	return allPages(func(offset int) (page, error) {
		a, err := call(ctx, js, "STREAM.NAMES", pageRequest{offset, filter})
		return page{a.Streams, a.Total}, err
	})
}

// Streams describes some streams, in their order, less any that are gone. With an error it returns those that did answer.
func Streams(ctx context.Context, js jetstream.JetStream, names []string) ([]*jetstream.StreamInfo, error) {
	return describe(names, func(name string) (*jetstream.StreamInfo, error) {
		stream, err := OpenStream(ctx, js, name)
		if err != nil {
			return nil, err
		}
		return stream.CachedInfo(), nil
	})
}

// Consumers describes all those of a stream, sorted by name.
func Consumers(ctx context.Context, js jetstream.JetStream, stream string) ([]*jetstream.ConsumerInfo, error) {
	names, err := allPages(func(offset int) (page, error) {
		a, err := call(ctx, js, "CONSUMER.NAMES."+stream, pageRequest{Offset: offset})
		return page{a.Consumers, a.Total}, err
	})
	if err != nil {
		return nil, err
	}
	return describe(names, func(name string) (*jetstream.ConsumerInfo, error) {
		a, err := call(ctx, js, "CONSUMER.INFO."+stream+"."+name, struct{}{})
		return a.ConsumerInfo, err
	})
}

type pageRequest struct {
	Offset  int    `json:"offset"`
	Subject string `json:"subject,omitempty"`
}

// A page is a stretch of a sorted list, which may change between pages.
type page struct {
	names []string
	total int
}

// allPages has each page overlap the one before, since a deletion would otherwise move a name into the part already read.
func allPages(get func(offset int) (page, error)) (names []string, err error) {
	for offset := 0; ; {
		p, err := get(offset)
		if err != nil {
			return nil, err
		}
		if offset > 0 && (len(p.names) == 0 || p.names[0] > names[len(names)-1]) {
			offset /= 2
			continue
		}
		names = append(names, p.names...)
		slices.Sort(names)
		names = slices.Compact(names)
		if offset+len(p.names) >= p.total {
			return names, nil
		}
		if len(p.names) < 2 {
			return nil, fmt.Errorf("NATS has %d names, and gives %d from number %d", p.total, len(p.names), offset)
		}
		offset += len(p.names) - 1
	}
}

func describe[Info any](names []string, ask func(name string) (*Info, error)) ([]*Info, error) {
	infos := make([]*Info, len(names))
	errs := make([]error, len(names))
	var asking sync.WaitGroup
	for first := range min(maxAsking, len(names)) {
		asking.Go(func() {
			for i := first; i < len(names); i += maxAsking {
				info, err := ask(names[i])
				if err == nil {
					infos[i] = info
				} else if !errors.Is(err, jetstream.ErrStreamNotFound) && !errors.Is(err, jetstream.ErrConsumerNotFound) {
					errs[i] = fmt.Errorf("%s does not answer: %w", names[i], err)
				}
			}
		})
	}
	asking.Wait()
	return slices.DeleteFunc(infos, func(info *Info) bool { return info == nil }), cmp.Or(errs...)
}
