import csv
import io
import json

import pytest

import lpaf
from explorer.animation.scene import Force
from explorer.export.downloads import EXPORTS, download_name, exporter
from tests.explorer.players import frames_in


def export(state, format):
    return exporter(state, format)()


def test_dragged_places_reach_the_network_for_gephi(start):
    state, _ = start()
    points = state.frame.scene.placement.points[::-1]
    state.dragged = {"layout": points}
    network = lpaf.read(io.BytesIO(export(state, "graphml")))
    assert network.attributes["x"] == pytest.approx(points[:, 0], abs=1e-4)


NOT_PLAIN = {"lpaf", "pdf", "png", "slide-pdf", "slide-png", "gif", "jsonl", "html"}


@pytest.mark.parametrize("format", sorted(EXPORTS.keys() - NOT_PLAIN))
def test_an_export_uses_the_communities_names(start, format):
    state, playback = start()
    playback.seek(state.frame.last_step)
    state.rename(1, "Teachers")
    assert b"Teachers" in export(state, format)


def test_a_replay_ends_with_the_communities_names(start):
    state, _ = start()
    state.rename(1, "Teachers")
    (last,) = frames_in(export(state, "html"))[-1]["sides"]
    assert "Teachers" in last["html"]["deltas"]
    assert list(last["moment"]["names"].values()) == ["Teachers"]


def test_the_tables_are_exported_whole_and_their_text_stays_text(start):
    state, _ = start(network="netsci")
    state.rename(0, "=1+1")
    nodes, communities = (
        list(csv.DictReader(io.StringIO(export(state, each).decode())))
        for each in ("nodes", "communities")
    )
    table = lpaf.analysis.node_table(state.result.network, state.result)
    assert [row["node"] for row in nodes] == list(table.index)
    assert [float(row["flow"]) for row in nodes] == table["flow"].tolist()
    assert [set(row["members"].split("; ")) for row in communities] == state.result.communities
    assert communities[0]["name"] == "'=1+1"
    assert download_name(state, "nodes") == "netsci-seed40.nodes.csv"


def test_the_exports_of_a_what_if_say_so(start):
    state, _ = start(forces=(Force(40, 2, 33),))
    data = json.loads(export(state, "json"))
    arguments = {key: data[key] for key in ("method", "seed", "initial")}
    again = lpaf.detect(state.frame.scene.network, **arguments)
    assert again.labels.tolist() == list(data["partition"].values())
    assert b"<h1>LPAf on Karate club, seed 40, after a what-if</h1>" in export(state, "html")
    assert state.file_name("json") == "karate-seed40-what-if.json"
    assert start()[0].file_name("json") == "karate-seed40.json"


@pytest.mark.parametrize(
    ("page", "focus", "ending"),
    [
        ("watch", {"view": "map"}, ""),
        ("inspect", {"view": "layout"}, ""),
        ("inspect", {"view": "circles", "colour": "overlap"}, "-circles-overlap"),
        ("inspect", {"view": "map", "colour": "overlap"}, "-map"),
        ("inspect", {"tab": "levels", "module": "0.3"}, "-module-0-3"),
        ("compare", {}, "-compare"),
    ],
)
def test_a_pictures_name_tells_its_view_and_colouring(start, page, focus, ending):
    state, _ = start()
    state.param.update(page=page, focus=state.focus._replace(**focus))
    assert download_name(state, "pdf") == f"karate-seed40{ending}.pdf"
