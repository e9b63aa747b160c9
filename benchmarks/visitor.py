"""A simulated visitor that speaks Bokeh's protocol. Thirty real browsers would skew the times."""

import json
import re
from collections.abc import Iterator
from itertools import count
from typing import Any
from urllib.parse import urlsplit

from tornado.httpclient import AsyncHTTPClient
from tornado.websocket import WebSocketClientConnection, websocket_connect


class Visitor:
    def __init__(self, socket: WebSocketClientConnection) -> None:
        self._socket, self._numbers = socket, count(1)
        self._views: dict[str, tuple[str, str]] = {}
        """By view name: the id of its Bokeh model, and the id of its data model."""
        self._seen: dict[tuple[str, str], Any] = {}
        self._kinds: set[str] = set()

    @classmethod
    async def arrive(cls, url: str) -> "Visitor":
        """Open the page, and return the visitor once a run is on screen."""
        page = (await AsyncHTTPClient().fetch(url, request_timeout=120)).body.decode()
        token, parts = re.findall(r'"token":"([^"]+)"', page)[0], urlsplit(url)
        address = f"ws://{parts.netloc}{parts.path.rstrip('/')}/ws"
        visitor = cls(await websocket_connect(address, subprotocols=["bokeh", token]))
        visitor._socket.protocol.set_nodelay(True)  # type: ignore[union-attr]  # as browsers do
        await visitor._receive()
        await visitor._send("PULL-DOC-REQ", {})
        await visitor._receive()
        await visitor._event("document_ready", {})
        await visitor.wait_for("caption", "Step")
        return visitor

    def html(self, view: str) -> str:
        return str(self._seen.get((self._views.get(view, ("", ""))[1], "html"), ""))

    async def wait_for(self, view: str, text: str) -> str:
        while text not in self.html(view):
            await self._receive()
        return self.html(view)

    async def wait_for_model(self, kind: str) -> None:
        """Wait for a Bokeh model of this class, such as "Figure"."""
        while kind not in self._kinds:
            await self._receive()

    async def act(self, view: str, action: str, value: object = None) -> None:
        """Send an action to a view, and wait for the server's answer."""
        number, (id, data) = next(self._numbers), self._views[view]
        message = _as_map({"action": action, "value": value, "number": number})
        await self._event("data_event", {"model": {"id": id}, "data": message})
        while self._seen.get((data, "answered")) != number:
            await self._receive()

    def leave(self) -> None:
        self._socket.close()

    async def _event(self, name: str, values: dict[str, Any]) -> None:
        data = {"type": "event", "name": name, "values": _as_map(values)}
        event = {"kind": "MessageSent", "msg_type": "bokeh_event", "msg_data": data}
        await self._send("PATCH-DOC", {"events": [event]})

    async def _send(self, kind: str, content: dict[str, Any]) -> None:
        for part in ({"msgid": str(next(self._numbers)), "msgtype": kind}, {}, content):
            await self._socket.write_message(json.dumps(part))

    async def _receive(self) -> None:
        header, _, content = [json.loads(await self._socket.read_message() or "") for _ in range(3)]
        for _ in range(2 * header.get("num_buffers", 0)):  # a chart's or a table's arrays
            await self._socket.read_message()
        if header["msgtype"] == "ERROR":
            raise RuntimeError(content["text"])
        for event in content.get("events", [content]):
            if event.get("kind") == "ModelChanged":
                self._seen[event["model"]["id"], event["attr"]] = event["new"]
            self._note_views(event)

    def _note_views(self, tree: Any) -> None:
        for model in _models(tree):
            self._kinds.add(model["name"].rpartition(".")[2])
            data = model["attributes"].get("data")
            names = list(model["attributes"].get("css_classes", ()))
            if isinstance(data, dict) and data.get("name", "").startswith("Table"):
                names.append("tabulator")
            for name in names if data else ():
                self._views[name.removesuffix("-view")] = model["id"], data["id"]
                self._seen[data["id"], "html"] = data["attributes"].get("html", "")


def _as_map(values: dict[str, Any]) -> dict[str, Any]:
    return {"type": "map", "entries": list(values.items())}


def _models(tree: Any) -> Iterator[dict[str, Any]]:
    if isinstance(tree, dict) and "attributes" in tree:
        yield tree
    for branch in (
        tree.values() if isinstance(tree, dict) else tree if isinstance(tree, list) else ()
    ):
        yield from _models(branch)
