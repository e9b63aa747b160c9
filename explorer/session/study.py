"""Saving what a visitor has on screen as a study, and finding it again in one."""

import io
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from urllib.parse import parse_qsl, urlencode
from zipfile import ZipFile

import numpy as np

from explorer.animation.scene import Scene
from explorer.session.address import PAGES_WITH_OWN_NETWORK, Address, parse_address
from explorer.session.methods import why_unavailable
from explorer.session.names import names_for
from explorer.session.sources import LIMITS
from explorer.session.state import State
from explorer.session.uploads import Upload
from lpaf import InputError, Network
from lpaf.core.filtering import before_filter, filtered
from lpaf.core.provenance import provenance_of
from lpaf.io.study import Study, with_saved_partition
from lpaf.io.writers.study import write_study
from lpaf.methods.registry import ATTRIBUTE_PREFIX
from lpaf.runs.run import Run


def study_writer(state: State) -> Callable[[], bytes]:
    """Return a function, to be called in any thread, that writes the study as it is now."""
    # An upload's key opens it for anyone, so it must not travel in a file.
    address = state.address()._replace(network=None, names=(), presenting=False, guessing=False)
    result, places, view = state.result, state.dragged, address.query()
    if (groups := state.focus.groups) is not None and "groups" not in dict(parse_qsl(view)):
        view += "&" + urlencode({"groups": groups})  # they count on every page
    names = names_for(before_filter(result.network), state.names)
    return lambda: b"".join(write_study(result, places, view, names))


def why_too_large(study: bytes) -> str:
    """Return a warning if the app could not open this study again."""
    if sum(each.file_size for each in ZipFile(io.BytesIO(study)).infolist()) <= LIMITS.size:
        return ""
    return (
        f"Unpacked, this study is over the {LIMITS.megabytes} MB that can be dropped here. "
        "Open it with the command lpaf explore, or with lpaf.read_result."
    )


def scene_at(network: Network, address: Address, about: str) -> Scene:
    run = Run.prepare(network, address.seed, address.method, markov_time=address.markov_time)
    scene = Scene(run, about)
    for force in address.forces:
        scene = scene.forced(force)
    return scene


def reopened(upload: Upload, study: Study) -> tuple[Upload, Scene, Address, str]:
    """Return the study's upload, run and address, and a notice if the run cannot be repeated."""
    saved, address = study.result, _saved_address(study)
    upload = replace(upload, filter=study.filter)
    network = filtered(study.original, study.filter)
    if not (why := why_unavailable(saved.method, network)):
        with suppress(InputError):  # a what-if that does not fit
            scene = scene_at(network, address, upload.title)
            if np.array_equal(scene.result.labels, saved.labels):
                if not study.given_names:  # a partition's own names may have been removed
                    names = dict.fromkeys(scene.result.names, "") | dict(saved.names)
                    address = address._replace(names=tuple(names.items()))
                return upload, scene, address, ""
        why = "The method and the seed alone do not repeat the saved run."
    original = with_saved_partition(study)
    method = ATTRIBUTE_PREFIX + provenance_of(original).partitions[-1]
    address = address._replace(method=method, markov_time=1.0, forces=(), page="inspect")
    scene = scene_at(filtered(original, study.filter), address, upload.title)
    time = ", at Markov time 1" * (saved.markov_time != 1)
    notice = f"{why} This is the saved partition as it is, without its steps{time}."
    return replace(upload, has_saved_partition=True), scene, address, notice


def _saved_address(study: Study) -> Address:
    """Return the view that was saved. Only the run matters, so a faulty view is passed over."""
    address = Address(step=-1)
    with suppress(InputError):
        if query := {name: value.encode() for name, value in parse_qsl(study.view)}:
            address = parse_address(query, ())
    saved = study.result
    return address._replace(
        page="watch" if address.page in PAGES_WITH_OWN_NETWORK else address.page,
        seed=saved.seed,
        method=saved.method,
        markov_time=saved.markov_time,
        names=() if study.given_names else tuple(saved.names.items()),
    )
