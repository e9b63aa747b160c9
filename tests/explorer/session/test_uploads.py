import weakref
from types import SimpleNamespace

import pytest

import lpaf
from explorer.session import opening, uploads
from explorer.session.sources import LIMITS
from explorer.session.uploads import Attached, Upload, UploadStore

HOUR = 3600
SMALL = Upload("a.csv", b"a,b\nb,c")
NETWORK = SMALL.read()


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    clock = SimpleNamespace(now=1e6, monotonic=lambda: clock.now)
    monkeypatch.setattr(uploads, "time", clock)
    return clock


@pytest.fixture
def store():
    return UploadStore()


def largest():
    """Zeros take no memory until they are touched."""
    return bytes(LIMITS.size)


def kept(store, keys):
    def is_kept(key):
        try:
            return store.get(key)[0].key == key
        except lpaf.InputError:
            return False

    return [is_kept(key) for key in keys]


def test_a_file_is_found_again_by_its_key_alone(store):
    key = store.put(SMALL, NETWORK).key
    source, upload = store.get(key)
    assert (upload, source.title, list(source.load().nodes)) == (SMALL, "a.csv", ["a", "b", "c"])
    with pytest.raises(lpaf.InputError, match="no longer on the server"):
        store.get(key[:-1])


def test_each_file_expires_twelve_hours_after_it_came(store, clock):
    keys = [store.put(SMALL, NETWORK).key]
    clock.now += HOUR
    keys.append(store.put(SMALL, NETWORK).key)
    clock.now += 11 * HOUR - 1
    assert kept(store, keys) == [True, True]
    clock.now += 2
    assert kept(store, keys) == [False, True]
    clock.now += HOUR
    assert kept(store, keys) == [False, False]


def test_past_500_files_the_oldest_make_room(store):
    keys = [store.put(SMALL, NETWORK).key for _ in range(502)]
    assert kept(store, keys) == [False] * 2 + [True] * 500


def test_past_four_of_the_largest_files_the_oldest_make_room(store):
    keys = [store.put(Upload("a", largest()), NETWORK).key for _ in range(4)]
    assert kept(store, keys) == [True] * 4
    keys.append(
        store.put(Upload("a", largest(), attached=(Attached("b", largest()),)), NETWORK).key
    )
    assert kept(store, keys) == [False, False, True, True, True]


def test_corrections_of_one_file_count_its_bytes_once(store):
    upload = Upload("a", largest())
    keys = [store.put(upload.corrected(separator=mark), NETWORK).key for mark in ",;:| "]
    assert kept(store, keys) == [True] * 5


def test_room_is_made_when_a_file_comes_though_nobody_asks_for_one(store, clock):
    upload = Upload("a.csv", b"a,b")
    store.put(upload, NETWORK)
    held = weakref.ref(upload)
    del upload
    assert held() is not None
    clock.now += 13 * HOUR
    store.put(SMALL, NETWORK)
    assert held() is None


def test_a_slider_leaves_only_the_stops_at_which_it_rested(start, store, clock, monkeypatch):
    monkeypatch.setattr(opening, "upload_store", store)
    state, playback = start(network="lesmis")
    opener, keys = opening.FileOpener(state, playback), []
    for least, pause in [(2, 0.1), (3, 5), (4, 0.1), (5, 0)]:
        opener.refilter("min_weight", least)
        keys.append(state.source.key)
        clock.now += pause
    assert kept(store, keys) == [False, True, False, True]
