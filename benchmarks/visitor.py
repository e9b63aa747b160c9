"""A simulated visitor that speaks Bokeh's protocol. A hundred browsers would skew the times."""

import asyncio
import json
import re
from collections.abc import Callable, Iterator
from itertools import count
from typing import Any
from urllib.parse import urlsplit

from tornado.httpclient import AsyncHTTPClient
from tornado.websocket import WebSocketClientConnection, websocket_connect

from benchmarks.simulated_player import SimulatedPlayer


class Visitor:
    def __init__(self, socket: WebSocketClientConnection) -> None:
        self._socket, self._numbers = socket, count(1)
        self._views: dict[str, tuple[str, str]] = {}
        """By view name: the id of its Bokeh model, and the id of its data model."""
        self._seen: dict[tuple[str, str], Any] = {}
        self._kinds: set[str] = set()
        self.player = SimulatedPlayer(self._tell_player)
        self.n_bytes = 0
        self._news = asyncio.Event()
        self._reader: asyncio.Task[None] | None = None

    @classmethod
    async def arrive(cls, url: str) -> "Visitor":
        """Open the page, and return the visitor once a run is on screen."""
        client = AsyncHTTPClient(force_instance=True)
        page = (await client.fetch(url, request_timeout=120, connect_timeout=120)).body.decode()
        client.close()
        token, parts = re.findall(r'"token":"([^"]+)"', page)[0], urlsplit(url)
        address = f"ws://{parts.netloc}{parts.path.rstrip('/')}/ws"
        visitor = cls(await websocket_connect(address, subprotocols=["bokeh", token]))
        visitor._socket.protocol.set_nodelay(True)  # type: ignore[union-attr]  # as browsers do
        await visitor._receive()
        visitor._send("PULL-DOC-REQ", {})
        await visitor._receive()
        visitor._reader = asyncio.create_task(visitor._read())
        visitor._event("document_ready", {})
        await visitor.until(lambda: visitor.player.is_ready)
        return visitor

    async def until(self, condition: Callable[[], object]) -> None:
        while not condition():
            if self._reader and self._reader.done():
                self._reader.result()
            self._news.clear()
            await self._news.wait()

    def html(self, view: str) -> str:
        return str(self._seen.get((self._views.get(view, ("", ""))[1], "html"), ""))

    async def wait_for(self, view: str, text: str) -> str:
        await self.until(lambda: text in self.html(view))
        return self.html(view)

    async def wait_for_model(self, kind: str) -> None:
        """Wait for a Bokeh model of this class, such as "Figure"."""
        await self.until(lambda: kind in self._kinds)

    async def act(self, view: str, action: str, value: object = None) -> None:
        """Send an action to a view, and wait for the server's answer."""
        self.player.report()
        number, (id, data) = next(self._numbers), self._views[view]
        self._message(id, {"action": action, "value": value, "number": number})
        await self.until(lambda: self._seen.get((data, "answered")) == number)

    def leave(self) -> None:
        self.player.stop()
        if self._reader:
            self._reader.cancel()
        self._socket.close()

    def _tell_player(self, message: dict[str, Any]) -> None:
        self._message(self._views["player"][0], message)

    def _message(self, id: str, message: dict[str, Any]) -> None:
        self._event("data_event", {"model": {"id": id}, "data": _as_maps(message)})

    def _event(self, name: str, values: dict[str, Any]) -> None:
        entries = {"type": "map", "entries": list(values.items())}
        data = {"type": "event", "name": name, "values": entries}
        event = {"kind": "MessageSent", "msg_type": "bokeh_event", "msg_data": data}
        self._send("PATCH-DOC", {"events": [event]})

    def _send(self, kind: str, content: dict[str, Any]) -> None:
        for part in ({"msgid": str(next(self._numbers)), "msgtype": kind}, {}, content):
            self._socket.write_message(json.dumps(part))

    async def _read(self) -> None:
        try:
            while True:
                await self._receive()
                self._news.set()
        finally:
            self._news.set()

    async def _receive(self) -> None:
        parts = [await self._socket.read_message() or "" for _ in range(3)]
        self.n_bytes += sum(map(len, parts))
        header, _, content = map(json.loads, parts)
        for _ in range(2 * header.get("num_buffers", 0)):  # a chart's or a table's arrays
            await self._socket.read_message()
        if header["msgtype"] == "ERROR":
            raise RuntimeError(content["text"])
        for event in content.get("events", [content]):
            if event.get("kind") == "ModelChanged":
                self._seen[event["model"]["id"], event["attr"]] = event["new"]
                if (event["attr"], event["model"]["id"]) == ("cue", self._views["player"][1]):
                    self.player.cue(json.loads(event["new"]))
            elif event.get("kind") == "MessageSent":
                message = dict(event["msg_data"].get("values", {}).get("entries", ())).get("data")
                if "frames" in (fields := dict((message or {}).get("entries", ()))):
                    self.player.receive(fields["run"], fields["batch"], fields["frames"])
            if event.get("kind") != "MessageSent":
                self._note_views(event)

    def _note_views(self, tree: Any) -> None:
        for model in _models(tree):
            self._kinds.add(model["name"].rpartition(".")[2])
            data = model["attributes"].get("data")
            names = list(model["attributes"].get("css_classes", ()))
            if isinstance(data, dict) and data.get("name", "").startswith("Table"):
                names.append("tabulator")
            if isinstance(data, dict) and data.get("name", "").startswith("Player"):
                names.append("player")
            for name in names if data else ():
                self._views[name.removesuffix("-view")] = model["id"], data["id"]
                self._seen[data["id"], "html"] = data["attributes"].get("html", "")


def _as_maps(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    return {"type": "map", "entries": [(key, _as_maps(each)) for key, each in value.items()]}


def _models(tree: Any) -> Iterator[dict[str, Any]]:
    if isinstance(tree, dict) and "attributes" in tree:
        yield tree
    for branch in (
        tree.values() if isinstance(tree, dict) else tree if isinstance(tree, list) else ()
    ):
        yield from _models(branch)
