import json

import lpaf
from explorer.animation.scene import Force
from explorer.export.downloads import export
from lpaf.drawing.placement import place


def test_dragged_places_count_only_for_their_own_network(start):
    frame = start()[0].frame
    network = frame.scene.network
    points = place(network).points[::-1]
    plain = export(frame, "", "graphml")
    assert export(frame, "", "graphml", (lpaf.load("dolphins"), points)) == plain
    assert export(frame, "", "graphml", (network, points)) != plain


def test_the_exports_of_a_what_if_say_so(start):
    state, _ = start(forces=(Force(40, 2, 33),))
    data = json.loads(export(state.frame, "", "json"))
    arguments = {key: data[key] for key in ("method", "seed", "initial")}
    again = lpaf.detect(state.frame.scene.network, **arguments)
    assert again.labels.tolist() == list(data["partition"].values())
    assert b"<h1>LPAf on K, seed 40, after a what-if</h1>" in export(state.frame, "K", "html")
    assert state.file_name("json") == "karate-seed40-what-if.json"
    assert start()[0].file_name("json") == "karate-seed40.json"
