"""A running bill of quantities for the discipline cost. It needs only Python's standard library.

    PENTIMENTO_TOKEN=... python3 bill.py URL PROJECT STATE_FILE

It counts the elements of each branch by class, prices them, and records the total on the entity "bill".
It also prices whatever is tagged as a tender.
"""

import http.client
import json
import os
import sys
import time
import urllib.error
import urllib.parse
import urllib.request
from collections import Counter
from collections.abc import Iterator
from typing import TypeAlias, TypedDict

NAME = "bill"  # of the program, and of the entity that holds its total
DISCIPLINE = "cost"
RATES = {"IfcWall": 1200, "IfcSlab": 5000, "IfcDoor": 450, "IfcWindow": 600}  # for each element

Value: TypeAlias = "None | bool | float | str | list[Value] | dict[str, Value]"
View: TypeAlias = dict[str, dict[str, Value]]  # values by entity and path


class Change(TypedDict):
    entity: str
    path: str
    after: Value


class Message(TypedDict, total=False):
    """The keys of a feed message that this program reads."""

    seq: int
    hash: str
    previous: int
    act: str
    branch: str
    author: str
    changes: list[Change]
    stale: list[Value]
    name: str  # of a tag
    target: int


class State(TypedDict):
    """All that the program holds. It is a snapshot, kept up to date."""

    seq: int
    hash: str
    branches: dict[str, View]


class Engine:
    def __init__(self, url: str, project: str, token: str) -> None:
        self.root = f"{url.rstrip('/')}/api/v1/projects/{urllib.parse.quote(project, safe='')}/"
        self.token = token

    def open(self, route: str, body: bytes | None = None, **query: str | int) -> http.client.HTTPResponse:
        address = self.root + route + "?" + urllib.parse.urlencode(query)
        request = urllib.request.Request(address, body, {"Authorization": "Bearer " + self.token})
        return urllib.request.urlopen(request, timeout=60)  # a quiet feed says something every 15 seconds

    def snapshot(self, **query: int) -> State:
        with self.open("snapshot", discipline=DISCIPLINE, **query) as answer:
            return json.load(answer)

    def view_at(self, seq: int) -> View:
        (view,) = self.snapshot(at=seq)["branches"].values()
        return view

    def follow(self, state: State) -> Iterator[Message]:
        with self.open("events", discipline=DISCIPLINE, all="true", after=state["seq"], hash=state["hash"]) as lines:
            for line in lines:
                if line.startswith(b"data: ") and line.endswith(b"\n"):  # a stream may end within a line
                    yield json.loads(line.removeprefix(b"data: "))

    def record(self, act: dict[str, Value]) -> None:
        try:
            self.open("acts", json.dumps(act).encode()).close()
        except urllib.error.HTTPError as error:
            if error.code != 422:
                raise
            print("an act is refused, and passed over:", detail(error), file=sys.stderr)


def detail(error: urllib.error.HTTPError) -> str:
    if error.headers.get_content_type() == "application/problem+json":
        return json.load(error)["detail"]
    return str(error)


def apply(view: View, changes: list[Change]) -> None:
    for change in changes:
        entity, path, after = change["entity"], change["path"], change["after"]
        if path == "in_view":
            continue
        if path == "exists" and after is None:
            del view[entity]
        elif after is None:
            view.get(entity, {}).pop(path, None)
        else:
            view.setdefault(entity, {})[path] = after


def price(title: str, view: View) -> int:
    """Prints the bill of a view, and returns its total."""
    counts: Counter[str] = Counter()
    for values in view.values():
        classes = values.get("classes")
        if isinstance(classes, list) and not values.get("design.import.withdrawn"):
            counts.update(map(str, classes))
    total = sum(count * RATES.get(name, 0) for name, count in counts.items())
    lines = [f"  {name:<24} {count:>5} x {RATES.get(name, 'no rate')}" for name, count in sorted(counts.items())]
    print(f"{title}: {total}", *lines, sep="\n", flush=True)
    return total


def record_total(engine: Engine, state: State, branch: str) -> None:
    """The act follows from the state alone, so one that is sent twice is stored once."""
    total = price(f"{branch} after act {state['seq']}", state["branches"][branch])
    engine.record({
        "id": f"{DISCIPLINE}/{NAME}/{state['hash']}/{branch}", "branch": branch, "author": NAME, "discipline": DISCIPLINE,
        "act": "evaluate", "entity": NAME, "component": "price", "values": {"total": total}, "computed": True,
        "why": f"for the quantities after act {state['seq']}",
    })


def handle(engine: Engine, state: State, message: Message) -> None:
    branch = message["branch"]
    if branch not in state["branches"]:
        state["branches"][branch] = engine.view_at(message["previous"])
    apply(state["branches"][branch], message["changes"])
    state["seq"] = message["seq"]
    state["hash"] = message["hash"]
    if message["act"] == "tag" and message["name"].startswith("tender"):
        price(message["name"], engine.view_at(message["target"]))
    elif (message["changes"] or message["stale"]) and message["author"] != NAME:
        record_total(engine, state, branch)


def save(state: State, path: str) -> None:
    """The place is saved with the values, in one step, so after a kill neither is ahead of the other."""
    with open(path + ".part", "w", encoding="utf-8") as file:
        json.dump(state, file)
        file.flush()
        os.fsync(file.fileno())
    os.replace(path + ".part", path)


def load_or_join(engine: Engine, path: str) -> State:
    if os.path.exists(path):
        with open(path, encoding="utf-8") as file:
            return json.load(file)
    state = engine.snapshot()
    for branch in state["branches"]:
        record_total(engine, state, branch)
    save(state, path)
    return state


def run(engine: Engine, path: str) -> None:
    while True:
        try:
            state = load_or_join(engine, path)
            for message in engine.follow(state):
                handle(engine, state, message)
                save(state, path)
        except urllib.error.HTTPError as error:
            if error.code == 409:
                print("starting again:", detail(error), flush=True)
                os.remove(path)
            elif error.code not in (404, 429, 502, 503, 504):  # 404: the project may yet come
                sys.exit(detail(error))
        except (urllib.error.URLError, http.client.HTTPException, ConnectionError, TimeoutError):
            pass  # the engine is away; what was not saved comes again
        time.sleep(0.25)


if __name__ == "__main__":
    if len(sys.argv) != 4 or "PENTIMENTO_TOKEN" not in os.environ:
        sys.exit("usage: PENTIMENTO_TOKEN=... python3 bill.py URL PROJECT STATE_FILE")
    try:
        run(Engine(sys.argv[1], sys.argv[2], os.environ["PENTIMENTO_TOKEN"]), sys.argv[3])
    except KeyboardInterrupt:
        pass
