"""Decoding the player's batches of frames, as explorer/ui/scripts/player-frames.mjs does."""

import base64
import gzip
import json
import re
from typing import Any


def unpacked(packed: str) -> Any:
    return json.loads(gzip.decompress(base64.b64decode(packed)))


def next_merges(packed: str) -> list[int]:
    """Return each frame's next merge round. Parsing the rest would take time from the server."""
    text = gzip.decompress(base64.b64decode(packed))
    return [int(step) for step in re.findall(rb',"merge":(\d+)', text)]


def decoded_frames(packed: str) -> list[dict[str, Any]]:
    """Return the frames, each with the whole HTML and moment of each of its sides."""
    frames: list[dict[str, Any]] = []
    for change in unpacked(packed):
        before = frames[-1]["sides"] if frames else [{"html": {}}] * len(change["sides"])
        frames.append({**change, "sides": list(map(_applied, before, change["sides"]))})
    return frames


def _applied(before: dict[str, Any], change: dict[str, Any]) -> dict[str, Any]:
    html = dict(before["html"])
    for view, edits in change["html"].items():
        old = html.get(view, "").split("\n")
        parts = (edit if isinstance(edit, str) else "\n".join(old[slice(*edit)]) for edit in edits)
        html[view] = "\n".join(parts)
    start = before.get("moment", change["moment"])
    labels, active = list(start["labels"]), list(start["active"])
    for node, label in zip(*change.get("relabelled", ()), strict=True):
        labels[node] = label
    for node in change.get("flipped", ()):
        active[node] = "01"[active[node] == "0"]
    moment = {**change["moment"], "labels": labels, "active": "".join(active)}
    return {"html": html, "moment": moment}
