package broker

import (
	"fmt"
	"strings"
	"sync"

	"github.com/nats-io/nats.go"
)

// logger passes on the server's warnings and keeps its first fatal error,
// which is the only way the server tells of a failed start.
type logger struct {
	mu    sync.Mutex
	warn  func(string)
	fatal error

	trouble *trouble
}

func (l *logger) Tracef(string, ...any)  {}
func (l *logger) Debugf(string, ...any)  {}
func (l *logger) Noticef(string, ...any) {}

func (l *logger) Errorf(format string, args ...any) { l.Warnf(format, args...) }

func (l *logger) Warnf(format string, args ...any) {
	l.mu.Lock()
	defer l.mu.Unlock()
	warning := fmt.Sprintf(format, args...)
	if l.warn != nil {
		l.warn(strings.TrimSpace(warning))
	}
	l.trouble.hear(warning)
}

func (l *logger) Fatalf(format string, args ...any) {
	l.Warnf(format, args...)
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.fatal == nil {
		l.fatal = fmt.Errorf(format, args...)
	}
}

func (l *logger) clientError(_ *nats.Conn, _ *nats.Subscription, err error) { l.Warnf("%v", err) }

func (l *logger) failure() error {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.fatal
}
