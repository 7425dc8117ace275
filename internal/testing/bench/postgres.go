package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A postgres is a private cluster, reached by a socket in its own folder.
type postgres struct {
	*bench
	bin, dir string
}

// eventTable has the keys that an event store needs: by number, and by entity.
const eventTable = `
drop table if exists events, entities;
create table events (seq bigserial, entity integer not null, body text not null);
copy events (entity, body) from stdin;
%s\.
alter table events add primary key (seq);
create index on events (entity, seq desc);
create table entities as select entity, min(seq) as since from events group by entity order by entity;
vacuum (freeze, analyze);
checkpoint;
`

// pastQueries are two ways to the latest row of each entity up to an act.
var pastQueries = []struct{ name, sql string }{
	{"index probes", `select last.* from entities, lateral (select * from events where entity = entities.entity and seq <= %d order by seq desc limit 1) last where since <= %[1]d`},
	{"DISTINCT ON", `select distinct on (entity) * from events where seq <= %d order by entity, seq desc`},
}

// postgresWith returns the cluster, with the project's acts in its table.
func (b *bench) postgresWith(p *project) *postgres {
	if b.postgres == nil {
		b.postgres = b.startPostgres()
	}
	if !p.inPostgres {
		var rows bytes.Buffer
		for seq := 1; seq <= p.acts; seq++ {
			fmt.Fprintf(&rows, "%d\t%s", p.subjects[seq], p.act(seq))
		}
		b.postgres.execute(fmt.Sprintf(eventTable, &rows))
		p.inPostgres = true
	}
	return b.postgres
}

func (b *bench) startPostgres() *postgres {
	found, _ := filepath.Glob("/usr/lib/postgresql/*/bin/initdb")
	if len(found) == 0 {
		check(errors.New("there is no PostgreSQL in /usr/lib/postgresql: install Debian's postgresql, or leave out the rows append and past"))
	}
	pg := &postgres{b, filepath.Dir(found[len(found)-1]), must(os.MkdirTemp("", "pentimento-postgres-"))}
	b.atEnd(func() { _ = os.RemoveAll(pg.dir) }) // it is among the temporary files
	var as []string
	if os.Geteuid() == 0 { // PostgreSQL will not run as root
		nobody := must(user.Lookup("nobody"))
		check(os.Chown(pg.dir, must(strconv.Atoi(nobody.Uid)), must(strconv.Atoi(nobody.Gid))))
		as = []string{"setpriv", "--reuid", nobody.Uid, "--regid", nobody.Gid, "--clear-groups"}
	}
	output(pg.tool(as, "initdb", "--pgdata=data", "--username=bench", "--auth=trust", "--no-locale", "--no-sync"))
	b.atEnd(start(pg.tool(as, "postgres", "-D", "data", "-k", pg.dir, "--listen_addresses=", "--fsync=on", "--synchronous_commit=on",
		"--shared_buffers=1GB", "--work_mem=256MB", "--max_wal_size=4GB", "--random_page_cost=1.1", "--jit=off")))
	b.await("PostgreSQL to start", time.Minute, func() bool { return pg.tool(nil, "pg_isready").Run() == nil })
	return pg
}

func (pg *postgres) tool(as []string, name string, args ...string) *exec.Cmd {
	line := slices.Concat(as, []string{filepath.Join(pg.bin, name)}, args)
	cmd := exec.CommandContext(pg.ctx, line[0], line[1:]...)
	cmd.Dir, cmd.Env = pg.dir, append(environmentWithout("PG"), "PGHOST="+pg.dir, "PGUSER=bench", "PGDATABASE=postgres", "LC_ALL=C")
	return cmd
}

func (pg *postgres) psql() *exec.Cmd {
	return pg.tool(nil, "psql", "--no-psqlrc", "--quiet", "--no-align", "--tuples-only", "--set=ON_ERROR_STOP=1")
}

func (pg *postgres) execute(sql string) string {
	cmd := pg.psql()
	cmd.Stdin = strings.NewReader(sql)
	return strings.TrimSpace(string(output(cmd)))
}

var pgbenchRate = regexp.MustCompile(`tps = ([\d.]+)`)

// insert returns the time that so many clients take over n inserts, each committed alone, once they are connected.
func (pg *postgres) insert(p *project, clients, n int) time.Duration {
	cmd := pg.tool(nil, "pgbench", "--no-vacuum", "--protocol=prepared", "--jobs=2", "--file=-", fmt.Sprint("--client=", clients), fmt.Sprint("--transactions=", n/clients))
	cmd.Stdin = strings.NewReader(fmt.Sprintf("\\set entity random(0, %d)\ninsert into events (entity, body) values (:entity, repeat('x', %d));\n", p.entities-1, actBytes))
	report := output(cmd)
	rate := pgbenchRate.FindSubmatch(report)
	if rate == nil {
		check(fmt.Errorf("pgbench gave no rate: %s", report))
	}
	return time.Duration(float64(n) / must(strconv.ParseFloat(string(rate[1]), 64)) * float64(time.Second))
}

// session returns a connection that times queries until their rows have arrived, and does not print them.
func (pg *postgres) session() *dialogue {
	d := newDialogue(pg.psql())
	d.ask("\\timing on\n\\o /dev/null\nselect 1;")
	return d
}

func pastRows(session *dialogue, p *project, query string, seq int) time.Duration {
	var milliseconds float64
	must(fmt.Sscanf(session.ask(fmt.Sprintf(query+";", seq)), "Time: %f ms", &milliseconds))
	expect("PostgreSQL's count of entities", session.ask(`\echo :ROW_COUNT`), strconv.Itoa(min(seq, p.entities)))
	return time.Duration(milliseconds * float64(time.Millisecond))
}

// checkPast compares the rows that a query picks with the model, by the sum of their numbers.
func (pg *postgres) checkPast(p *project, query string, seq int) {
	sum := 0
	for entity := range min(seq, p.entities) {
		sum += max(p.mark(entity, seq), entity+1)
	}
	expect("the sum of PostgreSQL's rows", pg.execute(fmt.Sprintf("select sum(seq) from ("+query+") latest", seq)), strconv.Itoa(sum))
}
