"""Opening a visitor's file: receiving it, reading it, and rereading it after each correction."""

import base64
from dataclasses import replace
from typing import Any, NamedTuple

from explorer.animation.scene import Scene
from explorer.session.address import PAGES_WITH_OWN_NETWORK, Address
from explorer.session.corrections import changed_filter, changed_options
from explorer.session.methods import why_unavailable
from explorer.session.playback import Playback
from explorer.session.sources import LIMITS, Source
from explorer.session.state import State
from explorer.session.study import reopened, scene_at
from explorer.session.uploads import Attached, Opened, Upload, upload_store
from lpaf import InputError, Network
from lpaf.core.filtering import Filter, before_filter, filter_of, filtered, without_weak_edges
from lpaf.core.provenance import provenance_of
from lpaf.io.groups import is_partition_file
from lpaf.io.parsing.options import NegativeWeights
from lpaf.io.reading import Reading
from lpaf.methods.registry import ATTRIBUTE_PREFIX, is_imported
from lpaf.support.messages import shortened

_MAX_ATTACHED = 20
_PAUSE_WHILE_SLIDING = 0.12
_MAX_PARTITION_BYTES = 20_000_000
"""A larger file is taken for a network without a look, which would hold up the server."""


class _Outcome(NamedTuple):
    upload: Upload
    scene: Scene
    address: Address
    notice: str = ""


class _Incoming(NamedTuple):
    purpose: str
    name: str
    data: bytearray


class FileOpener:
    def __init__(self, state: State, playback: Playback) -> None:
        self._state, self._playback = state, playback
        self._incoming: _Incoming | None = None
        self._uploads: dict[str, Upload] = {}
        """This visitor's uploads, by the key of their `Source`."""
        self._wanted: Upload | None = None
        state.param.watch(lambda _: self._drop_weak_edges(), "drop_weak_edges")

    @property
    def filter(self) -> Filter:
        """The filter last asked for, which may not be on screen yet."""
        return self._current().filter

    @property
    def attached(self) -> tuple[Attached, ...]:
        return self._shown().attached

    def recall(self, key: str) -> None:
        """Add the stored upload that an address names to the visitor's networks."""
        source, self._uploads[key] = upload_store.get(key)
        self._state.sources = {key: source, **self._state.sources}

    def adopt(self, source: Source, opened: Opened, *, is_shown: bool) -> None:
        """Let the visitor correct a file that the server's owner opened, and show any doubt."""
        if opened.upload and opened.reading:
            self._uploads[source.key] = opened.upload
            if is_shown and opened.reading.study:
                self._read(opened.upload, is_new=True)
            elif is_shown:
                self._state.param.update(opened=opened, opening=bool(opened.reading.doubts))

    def begin(self, file: dict[str, Any]) -> None:
        """Start receiving a file. It comes in pieces, since a websocket drops a large message."""
        name = shortened(" ".join(str(file["name"]).split()), 80)
        self._incoming = _Incoming(file["purpose"], name, bytearray())
        self._check_size(int(file["size"]))

    def receive(self, piece: str) -> None:
        if self._incoming:
            self._incoming.data.extend(base64.b64decode(piece))
            self._check_size(len(self._incoming.data))

    def end(self) -> None:
        if not self._incoming:
            return
        (purpose, name, received), self._incoming = self._incoming, None
        data = bytes(received)
        is_partition = purpose == "partition" or (
            purpose == "network"
            and len(data) <= _MAX_PARTITION_BYTES
            and is_partition_file(data, LIMITS)
        )
        if is_partition or purpose == "groups":
            self._attach(Attached(name, data, is_partition))
        else:
            self._read(Upload(name, data), is_new=True)

    def _attach(self, table: Attached) -> None:
        upload, wanted = self._current(), self._wanted
        if wanted and wanted is not upload and self._playback.worker.is_busy:
            raise InputError(f"{wanted.name} is still being read; then open {table.name} again.")
        others = tuple(each for each in upload.attached if each != table)
        if len(others) >= _MAX_ATTACHED:
            raise InputError(f"A network takes {_MAX_ATTACHED} tables at most; remove one first.")
        upload = replace(upload, attached=(*others, table))
        self._read(upload, keep_if_bad=False, shows_partition=table.is_partition)

    def detach(self, position: int) -> None:
        upload = self._shown()
        others = tuple(each for k, each in enumerate(upload.attached) if k != position)
        self._read(replace(upload, attached=others), keep_if_bad=False)

    def describe_current(self) -> None:
        """Make the file panel describe the network on screen."""
        state = self._state
        upload = self._uploads.get(state.source.key)
        if state.opened and state.opened.upload is upload:
            return
        state.opened = None
        if upload and (frame := state.frame):
            reading = upload.reading()
            opened = Opened(upload.name, upload, reading, frame.scene.network)
            self._playback.worker.start(
                f"Reading {upload.name}…",
                lambda: upload.unfiltered(reading),
                lambda _: state.param.update(opened=opened),
            )

    def correct(self, control: str, value: Any) -> None:
        opened = self._state.opened
        if opened and opened.upload and opened.reading:
            self._read(opened.upload.corrected(**changed_options(opened.reading, control, value)))

    def refilter(self, control: str, value: Any, *, is_sliding: bool = False) -> None:
        self._apply(changed_filter(self.filter, control, value), _PAUSE_WHILE_SLIDING * is_sliding)

    def _drop_weak_edges(self) -> None:
        if frame := self._state.frame:
            network, self._state.opening = frame.scene.network, True
            self._playback.worker.start(
                "Finding a threshold…",
                lambda: without_weak_edges(network, filter_of(network)),
                self._apply,
            )

    def _apply(self, chosen: Filter, after: float = 0) -> None:
        self._read(replace(self._current(), filter=chosen), keep_if_bad=False, after=after)

    def refuse(self, why: str) -> None:
        if self._incoming:
            self._state.opened, self._incoming = Opened(self._incoming.name, error=why), None

    def _check_size(self, size: int) -> None:
        try:
            LIMITS.check_size(size)
        except InputError as error:
            self.refuse(f"{error} The command lpaf detect reads larger ones.")

    def _shown(self) -> Upload:
        source, frame = self._state.source, self._state.frame
        chosen = filter_of(frame.scene.network) if frame else Filter()
        return self._uploads.get(source.key) or Upload(source.title, source, filter=chosen)

    def _current(self) -> Upload:
        """Return the upload on screen, with any changes that are still on their way."""
        shown, wanted = self._shown(), self._wanted
        is_pending = wanted and wanted.origin is shown.origin and self._playback.worker.is_busy
        return wanted if wanted and is_pending else shown

    def _read(
        self,
        upload: Upload,
        *,
        is_new: bool = False,
        keep_if_bad: bool = True,
        shows_partition: bool = False,
        after: float = 0,
    ) -> None:
        """Read the upload and show its run, or else the partition that was attached last."""
        state, address = self._state, self._address_for(upload)
        reading, original = self._already_read(upload) or (upload.reading(), None)

        def work() -> _Outcome | InputError:
            try:
                network = original or upload.unfiltered(reading)
                if is_new and reading.study:
                    return _Outcome(*reopened(upload, reading.study))
                return _run(upload, filtered(network, upload.filter), address, shows_partition)
            except InputError as error:
                return error

        def show(outcome: _Outcome | InputError) -> None:
            self._wanted = None
            if isinstance(outcome, _Outcome):
                self._show(outcome, reading, is_new)
                return
            kept = Opened(upload.name, upload, reading) if keep_if_bad else state.opened
            state.opened = (kept or Opened(state.source.title))._replace(
                error=str(outcome), has_negative_weights=isinstance(outcome, NegativeWeights)
            )

        state.playing, self._wanted = False, upload
        self._playback.worker.start(f"Reading {upload.name}…", work, show, after=after)

    def _address_for(self, upload: Upload) -> Address:
        """Return the run to show. It opens at the result, which is what a visitor wants first."""
        state, shown = self._state, self._shown()
        address = state.run_address()._replace(names=())
        if upload.origin is not shown.origin:
            address = Address(seed=state.seed, show=state.show)
        elif (upload.options, upload.filter) != (shown.options, shown.filter):
            address = address._replace(forces=())  # they name steps of the run before
        page = "watch" if state.page in PAGES_WITH_OWN_NETWORK else state.page
        return address._replace(step=-1, page=page)

    def _already_read(self, upload: Upload) -> tuple[Reading, Network] | None:
        """Return the last reading and its unfiltered network, if only the filter differs."""
        _, last, reading, network, *_ = self._state.opened or Opened("")
        if last and reading and network and replace(last, filter=upload.filter) == upload:
            return reading, before_filter(network)
        return None

    def _show(self, outcome: _Outcome, reading: Reading, is_new: bool) -> None:
        state, (upload, scene, address, notice) = self._state, outcome
        state.opened = Opened(upload.name, upload, reading, scene.network)
        state.opening = state.opening or bool(reading.doubts)
        self._add_to_menu(upload, source := upload_store.put(upload, scene.network))
        state.notice = notice or state.notice
        last = len(scene.steps(address.every_visit)) - 1
        step = address.step if 0 <= address.step <= last else last
        if study := reading.study if is_new else None:
            state.names = study.given_names
        self._playback.present(scene, address._replace(network=source.key, step=step))
        if study:
            state.param.update(dragged=study.places, focus=address.focus, pair=address.pair)
        if study or state.page in PAGES_WITH_OWN_NETWORK or is_imported(address.method):
            state.page = address.page

    def _add_to_menu(self, upload: Upload, source: Source) -> None:
        """Add the upload to the menu, replacing one of the same title. Keep the newest five."""
        others = [key for key, each in self._uploads.items() if each.title != upload.title][-4:]
        gone = self._uploads.keys() - others
        for key in gone:
            if self._uploads[key].filter != upload.filter:
                upload_store.forget_if_recent(key)
        self._uploads = {**{key: self._uploads[key] for key in others}, source.key: upload}
        kept = {key: each for key, each in self._state.sources.items() if key not in gone}
        self._state.sources = {source.key: source, **kept}


def _run(upload: Upload, network: Network, address: Address, shows_partition: bool) -> _Outcome:
    if shows_partition:
        names = provenance_of(network).partitions
        # A tree's deeper levels follow its top level, and are named after that.
        name = next(each for each in names if f"{names[-1]}, level ".startswith(f"{each}, level "))
        page = "inspect" if address.page == "watch" else address.page
        address = address._replace(
            method=ATTRIBUTE_PREFIX + name, markov_time=1.0, forces=(), page=page
        )
    if why := why_unavailable(address.method, network):
        why = "" if is_imported(address.method) else f"{why} This is LPAf."
        address = address._replace(method="lpaf")
    return _Outcome(upload, scene_at(network, address, upload.title), address, why)
