"""The columns of the tables of communities and of nodes, as shown and as downloaded."""

from collections.abc import Sequence
from dataclasses import replace

from markupsafe import Markup, escape

from explorer.animation.scene import Chip
from explorer.pages.inspect.findings import Findings
from explorer.ui.table_columns import Column, columns_of
from lpaf import analysis
from lpaf.analysis.communities import Community
from lpaf.core.attributes import distinct_attributes

_LIST_ALL = Markup('<button class="link if-selected">list all</button>')
_OPEN = Markup('<button class="link if-selected" title="See what is inside it">open</button>')
_MOVE_COST = (
    "The bits per step that the node's cheapest move to a neighbouring community would add to L. "
    "It is empty if all its neighbours are in its own community."
)


def community_columns(findings: Findings) -> list[Column]:
    rows = findings.communities
    numbers, is_directed = range(len(rows)), findings.network.directed
    # The names take what they need of the room that they share with the leaders.
    room, most = (14, 8.5) if is_directed else (20, 13)
    longest = max(map(len, findings.result.names.values()), default=0)
    width = min(max(0.52 * longest + 1.2, 5), most)
    names = [replace(each, width=width) for each in _names(findings)]
    inward = Column("inward", [row.in_conductance for row in rows], decimals=3, tip="inward")
    return [
        Column("community", numbers, html=_chips(findings), button="Community", width=8),
        *names,
        Column("nodes", [row.size for row in rows], decimals=0, largest_first=True),
        flow_column([row.flow for row in rows], 1 if findings.decimals == 4 else 2),
        Column(
            "conductance",
            [row.conductance for row in rows],
            decimals=3,
            tip="outward" if is_directed else "conductance",
        ),
        *[inward] * is_directed,
        Column(
            "density", [row.density for row in rows], decimals=3, tip="density", largest_first=True
        ),
        replace(
            leaders_column(rows),
            values=[" · ".join(map(str, row.members)) for row in rows],
            tip="The three with most flow. The filter searches all members.",
            title="leaders" if names else "leading members",
            width=room - width if names else 11,
        ),
        Column("all members", numbers, html=[_LIST_ALL] * len(rows), width=4, is_action=True),
        Column("open", numbers, html=[_OPEN] * len(rows), width=3, is_action=True),
    ]


def community_download(findings: Findings) -> list[Column]:
    rows = findings.communities
    measures = ("size", "flow", "conductance", "density")
    inward = Column("in_conductance", [row.in_conductance for row in rows])
    return [
        Column("community", range(len(rows))),
        *_names(findings),
        *(Column(name, [getattr(row, name) for row in rows]) for name in measures),
        Column("members", ["; ".join(map(str, row.members)) for row in rows]),
        *[inward] * findings.network.directed,
    ]


def _names(findings: Findings) -> list[Column]:
    """Return the column of the communities' names, if any has one."""
    names, numbers = findings.result.names, range(len(findings.communities))
    return [Column("name", [names.get(number, "") for number in numbers])] if names else []


def node_columns(findings: Findings) -> list[Column]:
    """Return the measures, and the attributes but for positions. Slow on a large network."""
    name, community, *rest = node_download(findings)
    names = [rest.pop(0)] if rest[0].title == "community_name" else []
    flow, degree, strength, participation, cost, *attributes = rest
    weighted = [] if list(strength.values) == list(degree.values) else [strength]
    hidden = {"x", "y", *findings.network.attributes.keys() - distinct_attributes(findings.network)}
    return [
        replace(name, button="Node", grows=True),
        replace(community, html_by_value=_chips(findings), width=8),
        *(replace(each, title="its name", width=8) for each in names),
        flow_column(list(flow.values), findings.decimals - 2),
        replace(degree, decimals=0, largest_first=True),
        *(
            replace(each, tip="The total weight of its edges.", largest_first=True)
            for each in weighted
        ),
        replace(participation, decimals=3, tip="participation", largest_first=True),
        replace(cost, title="move cost", decimals=findings.decimals, tip=_MOVE_COST),
        *(each for each in attributes if each.title not in hidden),
    ]


def node_download(findings: Findings) -> list[Column]:
    frame = analysis.node_table(findings.network, findings.result)
    return [Column("node", findings.names), *columns_of(frame.reset_index(drop=True))]


def _chips(findings: Findings) -> list[Markup]:
    return [chip_html(findings.chip(number)) for number in range(len(findings.colours))]


def chip_html(chip: Chip) -> Markup:
    style = f"background:{chip.colour};color:{chip.ink}"
    return Markup(f'<span class="chip" style="{style}">{escape(chip.tag)}</span>')


def leaders_column(rows: Sequence[Community]) -> Column:
    return Column(
        "leading members",
        [" · ".join(map(str, row.leaders)) for row in rows],
        html=[
            Markup(" · ".join(f"<bdi>{escape(str(x))}</bdi>" for x in row.leaders)) for row in rows
        ],
        width=11,
        grows=True,
    )


def flow_column(shares: list[float], decimals: int) -> Column:
    percents = [100 * share for share in shares]
    return Column("flow", percents, decimals, unit=" %", tip="flow", largest_first=True)
