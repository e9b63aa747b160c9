"""Each node's community as CSV, JSON or Infomap's .clu."""

import json
import re
from collections.abc import Iterable, Iterator
from numbers import Real

from lpaf.core.flow import flow_of
from lpaf.io.writers.names import text_names
from lpaf.io.writers.stamp import PARTITION, describe_run, stamp
from lpaf.runs.result import Result
from lpaf.support.csv_escape import escape_formula

# Quote more than CSV requires: also other programs' separators and comment marks.
_NEEDS_QUOTES = re.compile(r'[",;|\t\r\n]|^[#%/`\s]|\s$')


def csv_row(cells: Iterable[object]) -> str:
    """Return one CSV line, escaped so that it is safe to open in a spreadsheet."""
    texts = (str(cell) if isinstance(cell, Real) else escape_formula(str(cell)) for cell in cells)
    quoted = ('"' + t.replace('"', '""') + '"' if _NEEDS_QUOTES.search(t) else t for t in texts)
    return ",".join(quoted) + "\n"


def write_csv(result: Result) -> Iterator[str]:
    columns = {"node": text_names(result.network), "community": result.labels.tolist()}
    if result.names:
        columns["community_name"] = [result.names.get(k, "") for k in columns["community"]]
    yield csv_row(columns)
    yield from map(csv_row, zip(*columns.values(), strict=True))


def write_json(result: Result) -> Iterator[str]:
    partition = dict(zip(text_names(result.network), result.labels.tolist(), strict=True))
    data = {**stamp(PARTITION, result), "codelength": result.codelength}
    data |= {**({"names": result.names} if result.names else {}), "partition": partition}
    yield json.dumps(data, ensure_ascii=False, indent=1) + "\n"


def infomap_ids(names: list[str]) -> list[str]:
    """Return the names themselves if all are numbers, or else positions from 1."""
    numbered = all(re.fullmatch(r"0|[1-9][0-9]{0,8}", name) for name in names)
    return names if numbered else [str(i + 1) for i in range(len(names))]


def module_names(result: Result) -> Iterator[str]:
    """Yield a comment for each named community, with its number as Infomap counts."""
    for number, name in result.names.items():
        yield f"# module {number + 1} {json.dumps(name, ensure_ascii=False)}\n"


def write_clu(result: Result) -> Iterator[str]:
    """Yield a .clu file. Infomap identifies nodes only by number, so other names go in comments."""
    names = text_names(result.network)
    ids = infomap_ids(names)
    yield f"# {describe_run(result)}\n"
    yield f"# codelength {result.codelength:.9g} bits\n"
    yield from module_names(result)
    yield "# node_id module flow\n"
    flows = flow_of(result.network).nodes["flow"].tolist()
    for id, label, flow in zip(ids, result.labels.tolist(), flows, strict=True):
        yield f"{id} {label + 1} {flow:.9g}\n"
    if ids is not names:
        for id, name in zip(ids, names, strict=True):
            yield f"# name {id} {json.dumps(name, ensure_ascii=False)}\n"
