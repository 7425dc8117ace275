"""A running bill of quantities for the discipline cost. It needs only Python's standard library.

    PENTIMENTO_TOKEN=... python3 bill.py URL PROJECT STATE_FILE

It counts the elements of each branch by class, prices them, and keeps the total on the entity "bill" up to date.
It also prices whatever is tagged as a tender.
"""

import http.client
import json
import os
import pathlib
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
TOTAL = "evaluation.general.price.total"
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
    act: str
    branch: str
    changes: list[Change]
    stale: list[Value]
    name: str  # of a branch or a tag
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

    def events(self, state: State) -> http.client.HTTPResponse:
        return self.open("events", discipline=DISCIPLINE, all="true", after=state["seq"], hash=state["hash"])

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


def messages(events: http.client.HTTPResponse) -> Iterator[Message]:
    for line in events:
        if line.startswith(b"data: ") and line.endswith(b"\n"):  # a stream may end within a line
            yield json.loads(line.removeprefix(b"data: "))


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


def count(view: View) -> Counter[str]:
    counts: Counter[str] = Counter()
    for entity, values in view.items():
        classes = values.get("classes")
        if entity != NAME and isinstance(classes, list) and not values.get("design.import.withdrawn"):
            counts.update(map(str, classes))
    return counts


def price(counts: Counter[str]) -> int:
    return sum(number * RATES.get(name, 0) for name, number in counts.items())


def show(title: str, counts: Counter[str]) -> None:
    lines = [f"  {name:<24} {number:>5} x {RATES.get(name, 'no rate')}" for name, number in sorted(counts.items())]
    print(f"{title}: {price(counts)}", *lines, sep="\n", flush=True)


def reconcile(engine: Engine, state: State, branch: str, even_if_same: bool = False) -> None:
    """Records a branch's total if the view holds another, whatever the cause. So its own acts need no answer.

    The act follows from the state alone, so one that is sent twice is stored once.
    """
    view = state["branches"][branch]
    counts = count(view)
    if view.get(NAME, {}).get(TOTAL) == price(counts) and not even_if_same:
        return
    show(f"{branch} after act {state['seq']}", counts)
    engine.record({
        "id": f"{DISCIPLINE}/{NAME}/{state['hash']}/{branch}", "branch": branch, "author": NAME, "discipline": DISCIPLINE,
        "act": "evaluate", "entity": NAME, "component": "price", "values": {"total": price(counts)}, "computed": True,
        "why": f"for the quantities after act {state['seq']}",
    })


def handle(engine: Engine, state: State, message: Message) -> None:
    state["seq"] = message["seq"]
    state["hash"] = message["hash"]
    if message["act"] == "branch":
        state["branches"][message["name"]] = engine.view_at(message["target"])
        reconcile(engine, state, message["name"])
    elif message["act"] == "tag" and message["name"].startswith("tender"):
        show(message["name"], count(engine.view_at(message["target"])))
    elif message["changes"] or message["stale"]:
        apply(state["branches"][message["branch"]], message["changes"])
        reconcile(engine, state, message["branch"], even_if_same=bool(message["stale"]))


def save(state: State, path: str) -> None:
    """The place is saved with the values, in one step, so after a kill neither is ahead of the other."""
    with open(path + ".part", "w", encoding="utf-8") as file:
        json.dump(state, file)
        file.flush()
        os.fsync(file.fileno())
    os.replace(path + ".part", path)


def follow(engine: Engine, path: str) -> None:
    """Goes on from the saved state, or joins with a snapshot. It returns when the stream ends."""
    joining = not os.path.exists(path)
    if joining:
        state = engine.snapshot()
    else:
        with open(path, encoding="utf-8") as file:
            state = json.load(file)
    with engine.events(state) as events:  # which checks the place, before anything is written
        for branch in state["branches"]:  # a restore may have lost an answer, and one may be stale from before joining
            reconcile(engine, state, branch, even_if_same=joining)
        save(state, path)
        for message in messages(events):
            handle(engine, state, message)
            save(state, path)


def run(engine: Engine, path: str) -> None:
    told = ""
    while True:
        trouble = ""
        try:
            follow(engine, path)
        except urllib.error.HTTPError as error:
            if error.code == 409:
                print("starting again:", detail(error), flush=True)
                pathlib.Path(path).unlink(missing_ok=True)
            elif error.code in (404, 429, 502, 503, 504):  # 404: the project may yet come
                trouble = detail(error)
            else:
                sys.exit(detail(error))
        except (urllib.error.URLError, http.client.HTTPException, ConnectionError, TimeoutError) as error:
            trouble = str(error)  # the engine is away; what was not saved comes again
        if trouble and trouble != told:
            print("waiting:", trouble, file=sys.stderr)
        told = trouble
        time.sleep(0.25)


if __name__ == "__main__":
    if len(sys.argv) != 4 or "PENTIMENTO_TOKEN" not in os.environ:
        sys.exit("usage: PENTIMENTO_TOKEN=... python3 bill.py URL PROJECT STATE_FILE")
    try:
        run(Engine(sys.argv[1], sys.argv[2], os.environ["PENTIMENTO_TOKEN"]), sys.argv[3])
    except KeyboardInterrupt:
        pass
