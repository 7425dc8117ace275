package cli

import (
	"cmp"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/pflag"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/ops/broker"
)

// An external is what it takes to join the server that --nats names.
type external struct {
	credentials broker.Credentials
	domain      string
}

// An externalFlag sets one field of an [external].
type externalFlag struct {
	value       *string
	name, usage string
}

func (f externalFlag) variable() string {
	return "PENTIMENTO_" + strings.ToUpper(strings.ReplaceAll(f.name, "-", "_"))
}

func (e *external) flags() []externalFlag {
	return []externalFlag{
		{&e.credentials.Creds, "nats-creds", "a user's credentials file"},
		{&e.credentials.NKey, "nats-nkey", "a file with a user's nkey seed"},
		{&e.credentials.CA, "nats-ca", "the authority that signed the server's certificate, in PEM"},
		{&e.credentials.Cert, "nats-cert", "a client certificate, in PEM"},
		{&e.credentials.Key, "nats-key", "that certificate's key"},
		{&e.domain, "nats-domain", "the JetStream domain that keeps the streams"},
	}
}

func (e *external) addFlags(set *pflag.FlagSet) {
	for _, f := range e.flags() {
		set.StringVar(f.value, f.name, "", fmt.Sprintf("with --nats, %s (%s)", f.usage, f.variable()))
	}
}

// check refuses flags that would have no effect. Variables are let pass, so that a shell that has them can still use a data folder.
func (e *external) check(url string) error {
	for _, f := range e.flags() {
		if *f.value != "" && url == "" {
			return fault.New(fault.Usage, "--%s is for an external server: give its URL with --nats, or leave the flag out", f.name)
		}
	}
	return nil
}

// withEnvironment fills in what no flag has set. Variables are no defaults of the flags, since help would show a secret put there by mistake.
func (e *external) withEnvironment() external {
	filled := *e
	for _, f := range filled.flags() {
		*f.value = cmp.Or(*f.value, os.Getenv(f.variable()))
	}
	return filled
}
