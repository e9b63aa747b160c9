"""What one visitor has chosen. Views watch this, and never each other."""

from contextlib import AbstractContextManager
from typing import NamedTuple

import param

from explorer import DEFAULT_SEED
from explorer.address import SHOWS, Address
from explorer.frame import Frame
from explorer.sources import BUNDLED, Source
from explorer.uploads import Upload
from lpaf import Network
from lpaf.reading import Reading

SPEEDS = (0.25, 0.5, 1, 2, 5, 10, 20)
"""Steps a second."""


class Opened(NamedTuple):
    """The last attempt to open a file."""

    name: str
    upload: Upload | None = None
    reading: Reading | None = None
    network: Network | None = None
    error: str = ""


class State(param.Parameterized):
    source: param.Parameter[Source] = param.Parameter()
    seed: param.Parameter[int] = param.Parameter(DEFAULT_SEED)
    frame: param.Parameter[Frame | None] = param.Parameter(
        doc="What is on screen; None until a run is ready."
    )
    show: param.Parameter[str] = param.Parameter(SHOWS[0])
    playing: param.Parameter[bool] = param.Parameter(False)
    speed: param.Parameter[float] = param.Parameter(1)
    opening: param.Parameter[bool] = param.Parameter(False, doc="Whether the file panel shows.")
    opened: param.Parameter[Opened | None] = param.Parameter()
    busy: param.Parameter[str] = param.Parameter("", doc="What the visitor is waiting for.")
    notice: param.Parameter[str] = param.Parameter("", doc="What the visitor should know.")

    def __init__(self, own: Source | None = None) -> None:
        self.sources = {own.key: own, **BUNDLED} if own else dict(BUNDLED)
        super().__init__(source=next(iter(self.sources.values())))

    def batch(self) -> AbstractContextManager[None]:
        """Views hear of the changes made within it together, at its end."""
        return param.parameterized.batch_call_watchers(self)

    def address(self) -> Address:
        step, every_visit = (self.frame.step, self.frame.every_visit) if self.frame else (0, False)
        return Address(self.source.key, self.seed, step, every_visit, self.show)
