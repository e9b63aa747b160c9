"""What is said of each label before a guess, and the hint after a wrong one."""

import math

import numpy as np
from markupsafe import Markup, escape

from explorer.animation.choices import choices_at, decimals_for
from explorer.animation.frame import Frame
from explorer.animation.guessing import LabelStats, label_stats_at, wrong_guess
from explorer.animation.scene import Scene
from explorer.ui.fractions import edge_ends
from explorer.ui.rendering import render
from lpaf.core.mapequation import TOLERANCE, each_plogp
from lpaf.engine.breakdown import break_down
from lpaf.support.messages import count


def stats_text(frame: Frame, stats: LabelStats) -> str:
    scene = frame.scene
    is_weighted = scene.network.weighted
    links = f"link weight {stats.links:.4g}" if is_weighted else count(round(stats.links), "link")
    if frame.counts_votes:
        return links
    return f"{links}; flow {_share(scene, stats.flow)}, exits {_crossing(scene, stats.exit)}"


def hint_for(frame: Frame) -> Markup:
    """Return one sentence on why the guess lost to the winner, or "" if it did not."""
    if not (pair := wrong_guess(frame)):
        return Markup()
    guess, winner = pair
    lost, won = "label {guess}", "label {winner}"  # the template puts in their chips
    choices, _ = choices_at(frame)
    scores, own = {c.labels[0]: c.score for c in choices}, frame.labels[frame.visited]
    bits = f"{abs(scores.get(winner if guess == own else guess, 0)):.{decimals_for(choices)}f} bits"
    if frame.counts_votes:
        votes = _against(scores[winner], scores.get(guess, 0))
        sentence = f"{won} has more votes than {lost}: {votes}"
    elif guess == own:
        sentence = f"staying saves nothing, and {won} shortens the description by {bits}"
    elif winner == own and scores[guess] > TOLERANCE:
        sentence = f"{lost} would lengthen the description by {bits}, so the node stays"
    elif winner == own:
        sentence = f"{lost} would not shorten the description, so the node stays"
    else:
        sentence = _why_the_winner_won(frame, pair, lost, won)
    text = escape(f"{sentence[0].upper()}{sentence[1:]}.")
    chips = {"guess": frame.chip(guess), "winner": frame.chip(winner)}
    return Markup(render("pages/watch/hint", sentence=text, **chips))


def _why_the_winner_won(frame: Frame, pair: tuple[int, int], lost: str, won: str) -> str:
    """Return what made the winner's ΔL lower than the guess's.

    More flow along the links always lowers ΔL. If the winner lacks that, its rates decided.
    """
    scene, flow, node = frame.scene, frame.scene.flow, frame.visited or 0
    span = slice(flow.indptr[node], flow.indptr[node + 1])
    links = [flow.links[span][frame.labels[flow.neighbours[span]] == x].sum() for x in pair]
    weights = {each.label: each.links for each in label_stats_at(frame)}
    is_even, is_ahead = math.isclose(*links), links[1] > links[0]
    if scene.network.directed:
        # Here a link's flow also depends on how often the walk comes to its source.
        more, same = "more flow along its links with the node", "the links carry the same flow"
        amounts = _shares(scene, max(links) / scene.markov_time, min(links) / scene.markov_time)
    else:
        more = f"{'more link weight' if scene.network.weighted else 'more links'} to the node"
        same = (
            "the links weigh the same"
            if scene.network.weighted
            else "both labels have as many links"
        )
        amounts = _against(*sorted((weights[label] for label in pair), reverse=True))
    if is_ahead and not is_even:
        return f"{won} has {more} than {lost} ({amounts}), so fewer steps cross a border"
    opening = same if is_even else f"{lost} has {more} ({amounts})"

    rates = break_down(flow, frame.labels, pair).rates
    guessed, winning = (rates[label] for label in pair)
    visited = flow.nodes[node]

    def growth(enter: float, exit: float, inside: float) -> float:
        """Return how the terms of a community grow if the node joins it by the winner's links."""
        before = np.array([enter, exit, exit + inside])
        added = np.array([visited["enter"], visited["exit"], visited["exit"] + visited["flow"]])
        return float((each_plogp(before + added - links[1]) - each_plogp(before)) @ [-1, -1, 1])

    # Borders grow with a community, so the guess is shrunk or enlarged as a whole.
    factor = winning.flow / guessed.flow if guessed.flow else 1
    between = growth(factor * guessed.enter, factor * guessed.exit, winning.flow)
    if between - growth(*guessed) <= growth(*winning) - between + TOLERANCE:
        amounts = _shares(scene, winning.flow, guessed.flow)
        if winning.flow < guessed.flow:
            return f"{opening}, but {won} has less flow ({amounts}), so its codebook stays smaller"
        return f"{opening}, but {won} has more flow ({amounts}), which pays at this Markov time"
    time = scene.markov_time
    exits = _shares(scene, winning.exit / time, guessed.exit / time)
    if scene.network.directed:
        enters = _shares(scene, winning.enter / time, guessed.enter / time)
        return f"{opening}, but the borders favour {won} (exits {exits}, entries {enters})"
    return f"{opening}, but the exits favour {won} ({exits})"


def _share(scene: Scene, rate: float, decimals: int = 2) -> str:
    ends = edge_ends(scene.network)
    return f"{round(rate * ends)}/{ends}" if ends else f"{100 * rate:.{decimals}f}\u00a0%"


def _crossing(scene: Scene, rate: float) -> str:
    time = scene.markov_time
    return f"{time:g} × " * (time != 1) + _share(scene, rate / time)


def _shares(scene: Scene, first: float, second: float) -> str:
    """Write two rates with the decimals that it takes to tell them apart."""
    decimals = next((d for d in range(2, 9) if round(first, d + 2) != round(second, d + 2)), 2)
    return " against ".join(_share(scene, rate, decimals) for rate in (first, second))


def _against(first: float, second: float) -> str:
    digits = next((d for d in range(4, 16) if f"{first:.{d}g}" != f"{second:.{d}g}"), 4)
    return f"{first:.{digits}g} against {second:.{digits}g}"
