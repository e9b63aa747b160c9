"""How large a run may be for a file that holds all its steps. This imports nothing heavy."""

from typing import NamedTuple

from lpaf.support.errors import InputError
from lpaf.support.messages import listed


class Limits(NamedTuple):
    file: str
    most: dict[str, int]
    advice: str = ""

    def __str__(self) -> str:
        return listed(f"{most:,} {what}" for what, most in self.most.items())

    def check(self, n_nodes: int, n_edges: int, n_steps: int = 0) -> None:
        for (what, most), number in zip(
            self.most.items(), (n_nodes, n_edges, n_steps), strict=True
        ):
            if number > most:
                raise InputError(
                    f"{self.file} has a limit of {most:,} {what}, and this one has {number:,}."
                    + self.advice
                )


REPLAY_LIMITS = Limits("A replay", {"nodes": 500, "edges": 20_000, "steps": 2_000})
GIF_LIMITS = Limits(
    "A GIF",
    {"nodes": 500, "edges": 2_000, "steps": 300},
    f" A replay in HTML takes up to {REPLAY_LIMITS}.",
)
