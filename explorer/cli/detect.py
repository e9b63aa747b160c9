"""`lpaf detect`: find a network's communities, and print or save them."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

import lpaf
from explorer.cli.loading import load_network
from explorer.cli.progress import progress_bar
from lpaf import analysis, metrics
from lpaf.core.network import describe
from lpaf.io.writing import format_for
from lpaf.methods.registry import method_named
from lpaf.runs.result import at_markov_time
from lpaf.support.messages import count, quoted, shortened


def run(options: Namespace) -> None:
    options.runs = options.runs if method_named(options.method).is_random else 1
    files = [file for file in options.output or [] if file != "-"]
    printed = format_for("", options.to or "csv") if files != options.output else None
    for file in files:
        check_output(file, [options.network, options.groups])
        format_for(file, options.to)
    with progress_bar(1 + options.runs + len(files), options.quiet) as bar:
        bar.set_description("Reading", refresh=False)
        network = load_network(options)
        bar.set_description("Detecting", refresh=False)
        bar.update()

        def results() -> Iterator[lpaf.Result]:
            seeds = range(options.seed, options.seed + options.runs)
            for result in analysis.runs(
                network,
                seeds,
                method=options.method,
                effort=options.effort,
                markov_time=options.markov_time,
            ):
                bar.update()
                yield result

        best = min(results(), key=lambda result: round(result.codelength, 10))
        bar.set_description("Writing", refresh=False)
        for file in files:
            bar.update()
            lpaf.write(best, file, format=options.to)
    if printed:
        lpaf.write(best, sys.stdout.buffer, format=printed)
        sys.stdout.buffer.flush()
    if not options.quiet:
        print(
            *summary(best, options.runs), *(f"Wrote {f}." for f in files), sep="\n", file=sys.stderr
        )


def check_output(file: str, inputs: list[str | None]) -> None:
    """Reject a missing folder, or a path that is an input, before any slow work starts."""
    path = Path(file).expanduser()
    if not path.parent.is_dir():
        raise lpaf.InputError(
            f"Cannot write {file}: there is no folder {quoted(str(path.parent), 200)}."
        )
    given = (Path(name) for name in inputs if name)
    if path.is_file() and any(each.is_file() and path.samefile(each) for each in given):
        raise lpaf.InputError(f"Writing {file} would overwrite the input; choose another name.")


def summary(result: lpaf.Result, runs: int) -> Iterator[str]:
    network = result.network
    yield describe(network) + "."
    yield from (f"  {note}" for note in network.notes)
    one = metrics.codelength(network, result.labels * 0)
    found = count(len(result.communities), "community", "communities")
    chosen = f", the best of {runs:,} runs" if runs > 1 else ""
    ours = " (our extension, not the paper's)" * (result.method == "lpaf-refined")
    yield (
        f"{found}: L {result.codelength:.4f} bits{at_markov_time(result)} "
        f"(as one community {one:.4f}), "
        f"Q {metrics.modularity(network, result):.4f}; "
        f"{result.method}{ours}, seed {result.seed}{chosen}."
    )
    if result.codelength > one - 1e-9:
        yield "No structure was found: one community describes the walk as well."
    if broken := metrics.disconnected(network, result):
        yield f"These communities are in several pieces: {shortened(str(broken)[1:-1], 60)}."
    labels, known = metrics.with_known(result.labels, network.attributes.get("truth", ()))
    if known:
        nmi = metrics.nmi(labels, known)
        yield f"NMI with the known groups of {count(len(known), 'node')}: {nmi:.4f}."
