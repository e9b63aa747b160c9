"""A sentence for a methods section, with its references."""

from collections.abc import Iterator, Mapping
from string import Formatter
from typing import Any

from lpaf.core.network import Network, edges_of
from lpaf.core.provenance import provenance_of
from lpaf.io import references
from lpaf.io.references import Reference
from lpaf.io.writers.stamp import software
from lpaf.methods.registry import is_imported, method_named
from lpaf.runs.result import Result, origin_of
from lpaf.support.errors import InputError
from lpaf.support.messages import count, listed, quoted

# A name in braces stands for the citation of that reference.
_METHODS = {
    "lpaf": "LPAf ({LPAF}), a label propagation that minimises the map equation ({MAP_EQUATION})",
    "lpaf-refined": "LPAf ({LPAF}) and a refinement that is not part of that work, both of which "
    "minimise the map equation ({MAP_EQUATION})",
    "lpa": "label propagation ({LPA})",
    "nsdlpa": "neighbourhood strength driven label propagation ({NSDLPA})",
    "louvain": "the Louvain method ({LOUVAIN}) as implemented in NetworKit ({NETWORKIT})",
    "infomap": "one two-level trial of Infomap, which minimises the map equation ({MAP_EQUATION})",
    "finetune": "FineTune, which maximises modularity density ({FINETUNE})",
}
_NEGATIVE = {"drop": "dropping negative weights", "absolute": "taking absolute weights"}


def cite(result: Result, *, format: str = "text") -> str:
    """Return a sentence for a methods section that says how a result was found, and its references.

    Parameters
    ----------
    result : Result
        What `lpaf.detect` returned.
    format : {"text", "bibtex"}, default "text"
        "text" gives the sentence, an empty line, and a line for each reference. "bibtex" gives the
        references alone.

    Returns
    -------
    str
        The sentence names the method, the seed, the Markov time, any filters and our version. It
        does not cite the network's data.

    Raises
    ------
    InputError
        If the format is neither of these.
    TypeError
        If `result` is not a `Result`.

    Examples
    --------
    >>> import lpaf
    >>> lpaf.cite(lpaf.detect(lpaf.load("karate"), seed=1))[:85]
    'We found 3 communities in an undirected network of 34 nodes and 78 edges with LPAf (H'
    """
    if not isinstance(result, Result):
        raise TypeError(f"Expected the Result of lpaf.detect, not {type(result).__name__}.")
    if format not in ("text", "bibtex"):
        raise InputError(f"There is no format {quoted(format)}; choose 'text' or 'bibtex'.")
    sentence, cited = methods_sentence(result)
    if format == "bibtex":
        return "\n\n".join(each.bibtex() for each in cited) + "\n"
    return "\n".join([sentence, "", *(each.in_full() for each in cited)]) + "\n"


def methods_sentence(result: Result) -> tuple[str, list[Reference]]:
    cited: set[Reference] = set()

    def citing(text: str) -> str:
        keys = (key for _, key, _, _ in Formatter().parse(text) if key)
        works = {key: getattr(references, key) for key in keys}
        cited.update(works.values())
        return text.format(**{key: work.in_text() for key, work in works.items()})

    found = count(len(result.communities), "community", "communities")
    found += f" in {_network(result.network)}"
    if is_imported(result.method):
        title = quoted(method_named(result.method).title, 80)
        sentence = f"we took {found} from the partition {title}"
        sentence += citing(" and scored them with the map equation ({MAP_EQUATION})")
    else:
        sentence = f"we found {found} with {citing(_METHODS[result.method])}"
    if result.markov_time != 1:
        sentence += citing(f" at Markov time {result.markov_time:.12g} ({{MARKOV_TIME}})")
    if steps := list(_preparations(result.network)):
        sentence = f"after {listed(steps)}, {sentence}"
    versions = listed(f"{package} {version}" for package, version in software(result).items())
    details = "; ".join([*_settings(result), f"codelength {result.codelength:z.4f} bits"])
    return f"{sentence[0].upper()}{sentence[1:]}, using {versions} ({details}).", sorted(cited)


def _network(network: Network) -> str:
    kind = ("a directed" if network.directed else "an undirected") + ", weighted" * network.weighted
    sources, targets, _ = edges_of(network)
    edges = count(network.n_edges, "edge")
    if loops := int((sources == targets).sum()):
        edges += f" (including {count(loops, 'self-loop')})"
    return f"{kind} network of {count(network.n_nodes, 'node')} and {edges}"


def _settings(result: Result) -> Iterator[str]:
    run, stopped_after = origin_of(result)
    if method_named(result.method).is_random:
        yield f"random seed {result.seed}"
    if run.effort is not None:
        yield f"effort {run.effort}"
    if run.has_initial:
        yield "started from a given partition"
    if stopped_after is not None:
        yield f"stopped after {count(stopped_after, 'event')}"


def _preparations(network: Network) -> Iterator[str]:
    provenance = provenance_of(network)
    if negative := _NEGATIVE.get(str(provenance.options.get("negative"))):
        yield negative
    for step in (provenance.options, *provenance.filters):
        yield from _phrases(step)


def _phrases(step: Mapping[str, Any]) -> Iterator[str]:
    if step.get("ignore_weights") or step.get("weight", "") is None:
        yield "ignoring weights"
    if not step.get("self_loops", True):
        yield "removing self-loops"
    if isinstance(least := step.get("min_weight"), int | float):
        yield f"removing edges with a weight below {least:.12g}"
    if isinstance(k := step.get("strongest"), int):
        yield f"keeping each node's {count(k, 'strongest edge')}"
    if step.get("largest_component"):
        yield "keeping the largest connected component"
    if isinstance(nodes := step.get("nodes"), list):
        yield f"selecting {count(len(nodes), 'node')}"
