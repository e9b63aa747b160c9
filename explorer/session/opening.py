"""Opening a visitor's file: receiving it, reading it, and rereading it after each correction."""

import base64
from dataclasses import replace
from typing import Any, NamedTuple

from explorer.animation.scene import Scene
from explorer.session.address import Address
from explorer.session.methods import why_unavailable
from explorer.session.playback import Playback
from explorer.session.sources import LIMITS, Source
from explorer.session.state import State
from explorer.session.uploads import Opened, Upload, upload_store
from lpaf import InputError
from lpaf.io.parsing.decoding import LEGACY_ENCODINGS
from lpaf.io.reading import Reading
from lpaf.io.tables.columns import Roles
from lpaf.runs.run import Run
from lpaf.support.messages import shortened

ENCODINGS = {"utf-8": "UTF-8", "utf-16": "UTF-16", **LEGACY_ENCODINGS}
_YES_OR_NO = {"": None, "yes": True, "no": False}
_SWITCHES = ("ignore_weights", "count_repeats", "largest_component")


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

    def recall(self, key: str) -> None:
        """Add the stored upload that an address names to the visitor's networks."""
        source, self._uploads[key] = upload_store.get(key)
        self._state.sources = {key: source, **self._state.sources}

    def adopt(self, source: Source, opened: Opened, *, is_shown: bool) -> None:
        """Let the visitor correct a file that the server's owner opened, and show any doubt."""
        if opened.upload and opened.reading:
            self._uploads[source.key] = opened.upload
            if is_shown:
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
        if self._incoming:
            (purpose, name, data), self._incoming = self._incoming, None
            if purpose == "groups":
                self._read(replace(self._current(), groups=bytes(data)), keep_if_bad=False)
            else:
                self._read(Upload(name, bytes(data)))

    def describe_current(self) -> None:
        """Make the file panel describe the network on screen."""
        state = self._state
        upload = self._uploads.get(state.source.key)
        if state.opened and state.opened.upload is upload:
            return
        state.opened = None
        if upload:
            self._read(upload, again=True)

    def correct(self, name: str, value: Any) -> None:
        opened = self._state.opened
        if not (opened and opened.upload and opened.reading):
            return
        changes: dict[str, Any]
        if name == "role":
            column, role = value.split()
            columns = _columns_with(opened.reading, int(column), role)
            changes = {"columns": columns, "weight": None}
            if role == "weight":
                changes["ignore_weights"] = False
        elif name == "remedy":
            changes = dict(opened.reading.doubts[int(value)].options)
            if len(changes.get("columns", ())) > 2:
                changes["weight"] = None
        elif name in _SWITCHES:
            changes = {name: bool(value)}
        else:
            is_question = name in ("directed", "header", "two_mode")
            changes = {name: _YES_OR_NO[value] if is_question else value or None}
            if name in ("format", "separator", "part"):
                changes |= {"columns": None, "weight": None}
        if name == "encoding" and value not in ("", *ENCODINGS):  # a codec lookup runs an import
            raise InputError("Choose one of the encodings on offer.")
        self._read(opened.upload.corrected(**changes))

    def refuse(self, why: str) -> None:
        if self._incoming:
            self._state.opened, self._incoming = Opened(self._incoming.name, error=why), None

    def _check_size(self, size: int) -> None:
        try:
            LIMITS.check_size(size)
        except InputError as error:
            self.refuse(f"{error} The command lpaf detect reads larger ones.")

    def _current(self) -> Upload:
        source = self._state.source
        return self._uploads.get(source.key) or Upload(f"{source.title}, with groups", source)

    def _read(self, upload: Upload, keep_if_bad: bool = True, again: bool = False) -> None:
        state, reading = self._state, Reading(upload.options)
        shown, address = self._current(), state.run_address()._replace(names=())
        if upload.origin is not shown.origin:
            address = Address(seed=state.seed, show=state.show)
        elif upload.options != shown.options:
            address = address._replace(forces=())  # they name steps of the run before

        def work() -> tuple[Scene, str] | str:
            try:
                network = upload.read(reading)
            except InputError as error:
                return str(error)
            if again and state.frame:
                return state.frame.scene, ""
            why = why_unavailable(address.method, network)
            method = "lpaf" if why else address.method
            run = Run.prepare(network, address.seed, method, markov_time=address.markov_time)
            scene = Scene(run, upload.name)
            for force in address.forces:
                scene = scene.forced(force)
            return scene, why and f"{why} This is LPAf."

        def show(outcome: tuple[Scene, str] | str) -> None:
            if isinstance(outcome, str):
                kept = Opened(upload.name, upload, reading) if keep_if_bad else state.opened
                state.opened = (kept or Opened(state.source.title))._replace(error=outcome)
                return
            scene, warning = outcome
            state.opened = Opened(upload.name, upload, reading, scene.network)
            if not again:
                state.opening = state.opening or bool(reading.doubts)
                self._add_to_menu(upload, source := upload_store.put(upload, scene.network))
                state.notice = warning or state.notice
                # Open at the result, which is what the visitor wants first. Play restarts the run.
                last = len(scene.steps(address.every_visit)) - 1
                self._playback.present(scene, address._replace(network=source.key, step=last))
                state.page = "watch" if state.page == "learn" else state.page

        state.playing = False
        self._playback.worker.start(f"Reading {upload.name}…", work, show)

    def _add_to_menu(self, upload: Upload, source: Source) -> None:
        """Add the upload to the menu, replacing one of the same name. Keep the newest five."""
        others = [key for key, each in self._uploads.items() if each.name != upload.name][-4:]
        gone = self._uploads.keys() - others
        self._uploads = {**{key: self._uploads[key] for key in others}, source.key: upload}
        kept = {key: each for key, each in self._state.sources.items() if key not in gone}
        self._state.sources = {source.key: source, **kept}


def roles_of(reading: Reading) -> dict[str, int]:
    """Return the column, counted from 1, that has each role in use."""
    roles = reading.guesses.roles or Roles(0, 1)
    return {role: k + 1 for role, k in roles._asdict().items() if k is not None}


def _columns_with(reading: Reading, column: int, role: str) -> list[int]:
    """Return the option `columns` in which this column has the role.

    Edges need both ends, so an end that takes another role swaps with the column that had it.
    """
    roles = roles_of(reading)
    old = next((each for each in roles if roles[each] == column), None)
    if old in ("source", "target"):
        if role not in roles:
            raise InputError(f"Make another column the {old} first.")
        roles[old] = roles[role]
    elif old:
        del roles[old]
    roles[role] = column
    return [roles[each] for each in Roles._fields if each in roles]
