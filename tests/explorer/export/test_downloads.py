import lpaf
from explorer.export.downloads import export
from lpaf.drawing.placement import place


def test_dragged_places_count_only_for_their_own_network(start):
    frame = start()[0].frame
    network = frame.scene.network
    points = place(network).points[::-1]
    plain = export(frame, "", "graphml")
    assert export(frame, "", "graphml", (lpaf.load("dolphins"), points)) == plain
    assert export(frame, "", "graphml", (network, points)) != plain
