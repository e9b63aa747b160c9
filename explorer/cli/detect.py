"""`lpaf detect`: find a network's communities, and print or save them."""

import sys
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import TypeVar

import lpaf
from explorer.cli.loading import load_source, saved_result
from explorer.cli.progress import progress_bar
from lpaf import analysis, metrics
from lpaf.analysis.verdict import Verdict, verdict
from lpaf.core.attributes import known_groups_name
from lpaf.core.filtering import filter_of, without_weak_edges
from lpaf.core.hierarchy import Hierarchy
from lpaf.core.network import describe
from lpaf.io.files import expand_home
from lpaf.io.parsing.doubt import without_doubts
from lpaf.io.writing import format_for
from lpaf.methods.registry import method_named
from lpaf.runs.result import at_markov_time
from lpaf.support.messages import count, quoted, shortened

Found = TypeVar("Found", lpaf.Result, Hierarchy)


def run(options: Namespace) -> None:
    options.runs = options.runs if method_named(options.method).is_random else 1
    files = [file for file in options.output or [] if file != "-"]
    printed = format_for("", options.to or "csv") if files != options.output else None
    for file in files:
        check_output(file, [options.network, *(options.groups or ())])
    formats = [format_for(file, options.to) for file in files]
    if wants_tree := "tree" in (printed, *formats):
        check_tree_options(options)
    with progress_bar(1 + options.runs * (1 + wants_tree) + len(files), options.quiet) as bar:
        bar.set_description("Reading", refresh=False)
        source, opened = load_source(options)
        network, saved = source.load(), saved_result(options, opened)
        bar.set_description("Detecting", refresh=False)
        bar.update()
        seed, time = (
            (saved.seed, saved.markov_time) if saved else (options.seed, options.markov_time)
        )
        seeds = range(seed, seed + options.runs)
        results = analysis.runs(
            network, seeds, method=options.method, effort=options.effort, markov_time=time
        )
        best, tree = saved or shortest(results, bar.update), None
        if wants_tree:
            trees = (analysis.hierarchy(network, seed=seed, markov_time=time) for seed in seeds)
            tree = shortest(trees, bar.update)

        def found_for(format: str) -> lpaf.Result | Hierarchy:
            return tree if tree and format == "tree" else best

        bar.set_description("Writing", refresh=False)
        for file, format in zip(files, formats, strict=True):
            bar.update()
            lpaf.write(found_for(format), file, format=format)
    if printed:
        lpaf.write(found_for(printed), sys.stdout.buffer, format=printed)
        sys.stdout.buffer.flush()
    if not options.quiet:
        lines = [*summary(best, options.runs, tree), *(f"Wrote {file}." for file in files)]
        print(*lines, sep="\n", file=sys.stderr)
    if options.cite:
        print("\n" * (not options.quiet) + lpaf.cite(best), end="", file=sys.stderr)


def shortest(candidates: Iterable[Found], on_each: Callable[[], object]) -> Found:
    """Return the first of those with the lowest L."""

    def length(found: Found) -> float:
        on_each()
        return round(found.codelength, 10)

    return min(candidates, key=length)


def check_tree_options(options: Namespace) -> None:
    if options.method not in ("lpaf", "lpaf-refined"):
        raise lpaf.InputError(
            f"A .tree holds the hierarchy that LPAf finds, so it cannot take the method "
            f"{quoted(options.method)}; leave out --method, or write a .clu."
        )
    if options.effort is not None:
        raise lpaf.InputError("The search for a .tree takes no --effort; use --runs for more.")


def check_output(file: str, inputs: list[str | None]) -> None:
    """Reject a missing folder, or a path that is an input, before any slow work starts."""
    path = expand_home(file)
    if not path.parent.is_dir():
        raise lpaf.InputError(
            f"Cannot write {file}: there is no folder {quoted(str(path.parent), 200)}."
        )
    given = (Path(name) for name in inputs if name)
    if path.is_file() and any(each.is_file() and path.samefile(each) for each in given):
        raise lpaf.InputError(f"Writing {file} would overwrite the input; choose another name.")


def summary(result: lpaf.Result, runs: int, tree: Hierarchy | None) -> Iterator[str]:
    network = result.network
    yield describe(network) + "."
    yield from (f"  {note}" for note in without_doubts(network.notes))
    one = metrics.codelength(network, result.labels * 0)
    found = count(len(result.communities), "community", "communities")
    chosen = f", the best of {runs:,} runs" if runs > 1 else ""
    ours = " (our extension, not the paper's)" * (result.method == "lpaf-refined")
    yield (
        f"{found}: L {result.codelength:z.4f} bits{at_markov_time(result)} "
        f"(as one community {one:z.4f}), "
        f"Q {metrics.modularity(network, result):z.4f}; "
        f"{result.method}{ours}, seed {result.seed}{chosen}."
    )
    if (said := verdict(result)).text:
        yield said.text + _advice(said, network)
    if broken := metrics.disconnected(network, result):
        yield f"These communities are in several pieces: {shortened(str(broken)[1:-1], 60)}."
    labels, known = metrics.with_known(result.labels, network.attributes.get("truth", ()))
    if known:
        nmi = metrics.nmi(labels, known)
        name = known_groups_name(network)
        column = "" if name == "truth" else f" (the column {quoted(name)})"
        yield f"NMI with the known groups of {count(len(known), 'node')}{column}: {nmi:z.4f}."
        yield f"AMI, which is 0 for chance: {metrics.ami(labels, known):z.4f}."
    if tree:
        yield tree_summary(tree, result, chosen)


def _advice(said: Verdict, network: lpaf.Network) -> str:
    if said.has_weak_edges:
        chosen = without_weak_edges(network, filter_of(network))
        flags = ["--no-self-loops"] * (not chosen.self_loops)
        flags += [f"--min-weight {chosen.min_weight:.12g}"] if chosen.min_weight else []
        flags += [f"--strongest {chosen.strongest}"] if chosen.strongest else []
        return f" To drop the weak edges, use {' '.join(flags)}."
    return " Try a smaller --markov-time." * said.needs_shorter_time


def tree_summary(tree: Hierarchy, result: lpaf.Result, chosen: str) -> str:
    top, finest = (len(set(tree.level(k).values())) for k in (1, tree.depth))
    modules = f"{top:,} at the top and {finest:,} at the bottom" if tree.depth > 1 else f"{top:,}"
    saving = 1 - tree.codelength / result.codelength if result.codelength else 0
    change = f"{abs(100 * saving):.2f} % {'shorter' if saving > 0 else 'longer'}"
    return (
        f"The tree has {count(tree.depth, 'level')} of modules ({modules}): "
        f"L {tree.codelength:z.4f} bits, {change if abs(saving) >= 5e-5 else 'no shorter'} than "
        f"the partition above; seed {tree.seed}{chosen}."
    )
