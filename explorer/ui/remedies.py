"""The actions behind the buttons that follow a verdict; see `remedy` in macros.html."""

from explorer.session.playback import Playback
from explorer.session.state import State
from explorer.ui.components import Actions
from lpaf.runs.run import MARKOV_TIMES


def remedies(state: State, playback: Playback) -> Actions:
    def shorten_time(_: object) -> None:
        """Go back to time 1 or one stop further, beside the slider that goes on from there."""
        now = state.run_address().markov_time
        time = max((each for each in MARKOV_TIMES if each < now and each <= 1), default=now / 2)
        state.param.update(page="inspect", focus=state.focus._replace(tab="scales"))
        playback.rerun(markov_time=time)

    return {"weak-edges": lambda _: state.param.trigger("drop_weak_edges"), "shorter": shorten_time}
