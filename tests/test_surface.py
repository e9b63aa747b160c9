"""What programs and links may rely on. Names can join these lists, but none may leave."""

import dataclasses
import inspect

import explorer
import lpaf
from explorer.animation.scene import Force
from explorer.cli.arguments import build_parser
from explorer.session.address import Address, Focus, Pair, parse_address
from lpaf.methods.registry import METHODS


def public_functions():
    namespaces = (lpaf.metrics, lpaf.analysis, lpaf.generators, lpaf.experiments, lpaf.plot)
    for module in (lpaf, *namespaces):
        for name in module.__all__:
            if inspect.isfunction(thing := getattr(module, name)):
                yield f"{module.__name__}.{name}", thing
    yield "explorer.Explorer", explorer.Explorer.__init__


def public_classes():
    """The analysis records are not imported by name, so they are found as what is returned."""
    network = lpaf.load("karate")
    result, analysis = lpaf.detect(network, seed=1), lpaf.analysis
    records = (
        analysis.border(network, result)[0],
        analysis.chance_range(network, [0, 1]),
        analysis.overlap(network, result),
        analysis.communities(network, result)[0],
        analysis.compare(network, result),
        analysis.hierarchy(network, seed=1),
        analysis.match(network, result, result),
        analysis.node(network, result, "1"),
        analysis.pooled_ncp([result]),
        analysis.stability([result]),
        analysis.summary(network, result),
    )
    yield from ((f"lpaf.analysis.{type(each).__name__}", type(each)) for each in records)
    for module in (lpaf, lpaf.events):
        for name in module.__all__:
            if dataclasses.is_dataclass(thing := getattr(module, name)):
                yield f"{module.__name__}.{name}", thing


def surface():
    for name, kind in public_classes():
        members = {*dir(kind), *(field.name for field in dataclasses.fields(kind))}
        yield from (f"{name}.{member}" for member in members if not member.startswith("_"))
    for module in (lpaf, lpaf.events, lpaf.experiments, lpaf.plot):
        yield from (f"{module.__name__}.{name}" for name in module.__all__)
    yield from (f"lpaf.{name}" for name in dir(lpaf))
    for name, function in public_functions():
        yield from (f"{name}({argument})" for argument in inspect.signature(function).parameters)
    yield from (f"method={name}" for name in METHODS)
    for name, parser in build_parser()._subparsers._group_actions[0].choices.items():
        yield from (f"lpaf {name} {flag}" for flag in parser._option_string_actions)


def test_nothing_has_left_the_surface_and_additions_are_recorded(request):
    promised = request.path.with_name("surface.txt").read_text().splitlines()
    assert sorted(set(surface())) == promised


def test_every_parameter_of_a_link_keeps_its_meaning():
    link = (
        "network=gn&mu=0.35&seed=3&step=5&method=lpa&visits=all&show=names&force=9.1.2&guess=on"
        "&present=on&page=compare&lesson=2&tab=node&view=map&colour=confidence&groups=age"
        "&community=1&node=7&left=truth&left_seed=4&right=nsdlpa&right_seed=6&sweep=lfr"
    )
    query = {name: value.encode() for name, value in (p.split("=") for p in link.split("&"))}
    assert parse_address(query, ["gn"], n_lessons=8) == Address(
        network="gn",
        mu=0.35,
        seed=3,
        step=5,
        method="lpa",
        every_visit=True,
        show="names",
        forces=(Force(9, 1, 2),),
        guessing=True,
        presenting=True,
        page="compare",
        lesson=2,
        focus=Focus("node", "map", "confidence", "age", 1, 7),
        pair=Pair("truth", 4, "nsdlpa", 6, "lfr"),
    )
