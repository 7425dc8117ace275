# The shell in which the manual's blocks run. Commands run as written, but for those below.
set -eEo pipefail
trap 'echo "status $? from: $BASH_COMMAND" >&2' ERR
trap 'trap - ERR; set +e; for job in $(jobs -p); do kill "$job"; done; wait' EXIT

# Models that several fixtures start from.
HUT=$CHECKOUT/internal/formats/ifc/testdata/hut.ifc
OFFICE=$CHECKOUT/internal/edge/cli/testdata/manual/office.yaml

# parsed checks a command and its flags against the real ones, and does not run it.
parsed() { command "$@" --help >/dev/null; }

# present checks that the paths of the checkout which a command names exist, and does not run it.
present() {
	for word; do
		case $word in ./* | examples*) ls -d "$CHECKOUT/${word%...}" >/dev/null ;; esac
	done
}

# elsewhere tells whether a command needs a cluster, a certificate or a public address, or another machine.
elsewhere() {
	[[ " $* " == *" --nats "* || " $* " == *" --tls-cert "* || " $* " == *" --insecure "* ]] ||
		[[ " $* " == *" --server "* && " $* " != *" --server $URL "* ]]
}

# serving gives an engine the terminal of its own that a reader would, and free ports in place of the usual ones.
serving() {
	local data=.pentimento
	if [[ " $* " =~ " --data "([^ ]+) ]]; then data=${BASH_REMATCH[1]}; fi
	"$(type -P engine)" "$@" --http 127.0.0.1:0 --nats-listen 127.0.0.1:0 >>serving.log 2>&1 &
	SERVING=$!
	until [[ -s $data/server.json ]]; do
		kill -0 $SERVING || { cat serving.log; return 1; }
		sleep 0.02
	done
	[[ $(<"$data/server.json") =~ \"http\":\ ?\"([^\"]+) ]] && URL=${BASH_REMATCH[1]}
	[[ $(<"$data/server.json") =~ \"token\":\ ?\"([^\"]+) ]] && OWNER=${BASH_REMATCH[1]}
}

stop_serving() { kill $SERVING && wait $SERVING; }

engine() {
	if elsewhere "$@" || [[ $1 == watch || " $* " == *" --git "* ]]; then # the one never ends, and the other needs git; intake_test.go runs both
		parsed engine "$@"
	elif [[ $1 == serve || $1 == demo && $* != *--no-serve* ]]; then
		serving "$@"
	else
		command engine "$@"
	fi
}

replay() {
	if elsewhere "$@"; then
		parsed replay "$@"
	elif [[ $1 == follow && $* != *--limit* ]]; then
		command replay "$@" --limit 1 # a reader would press Ctrl-C
	else
		command replay "$@"
	fi
}

curl() {
	[[ $URL && $* == *"$URL/"* ]] || { echo "curl may ask only the engine that the page serves"; return 1; }
	if [[ $1 == -N ]]; then
		# A stream of events never ends: the first will do.
		command curl --fail -sS "$@" >events.txt &
		until grep -q '^data:' events.txt; do kill -0 $! && sleep 0.02 || return 1; done
		kill $! && cat events.txt
	else
		command curl --fail-with-body -sS "$@"
	fi
}

# Tests, benchmarks and installs take minutes or the network, and package examples runs the sample consumers.
go() {
	if [[ $1 == run && $2 =~ ^./cmd/(engine|replay)$ ]]; then "${2#./cmd/}" "${@:3}"; else present "$@"; fi
}
npm() { present "$@"; }
node() { present "$@"; }
python3() { present "$@"; }

# says TEXT COMMAND... requires that text in what the command prints.
says() {
	local printed
	printed=$("${@:2}")
	[[ $printed == *"$1"* ]] || { echo "${*:2} does not say $1, but: $printed"; return 1; }
}
