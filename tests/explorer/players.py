"""A player's browser end, as far as a test of the server needs it."""

import json
import re

from benchmarks.batches import decoded_frames


def tell(player, action, value=None):
    player._handle_msg({"action": action, "value": value, "cue": json.loads(player.cue)["number"]})


def move_to(player, step, playing=False):
    tell(player, "at", {"step": step, "playing": playing, "speed": 1, "byHand": not playing})


def cued(player):
    """The views of the frame that the server last asked the browser to show."""
    (frame,) = decoded_frames(json.loads(player.cue)["frame"])
    return frame["sides"][0]["html"]


def frames_in(replay):
    batches = re.search(rb'id="frames">([^<]+)', replay)[1].decode().split("\n")
    return [frame for batch in batches for frame in decoded_frames(batch)]
