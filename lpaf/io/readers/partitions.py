"""Files that hold a partition: lpaf's JSON, Infomap's .clu, .tree and .ftree, and Pajek's .clu."""

import json
import re
from collections.abc import Mapping
from typing import Any

from lpaf.io.parsing.draft import clean_name
from lpaf.io.parsing.numbers import typed
from lpaf.io.parsing.options import MAX_NESTING
from lpaf.io.readers.nodelink import parse_json
from lpaf.io.tables.nodetable import NodeTable
from lpaf.io.writers.stamp import PARTITION, check_stamp
from lpaf.support.arrays import FrozenDict
from lpaf.support.errors import InputError
from lpaf.support.messages import quoted

COMMUNITY = "community"
"""The title of a partition's column. A tree's deeper levels add ", level 2" and so on."""

_COMMENTS = r"(?:\s*+[%#].*+)*+\s*+"
_CLU_HEADER = re.compile(r"(?m)^# ?node(_id)? (module|cluster)")
_PAJEK = re.compile(rf"(?i){_COMMENTS}\*vertices.*")
_TREE_ROW = re.compile(r'(\d{1,9}(?::\d{1,9})*+) +[-+.\deE]++ +"(.*)"((?: +\d++)*+)\s*')
_TREE = re.compile(rf'{_COMMENTS}\d++(?::\d++)++ +[-+.\deE]++ +"')
_TREE_HEADER = re.compile(r"(?m)^# ?path flow name")
_CSV_HEADER = re.compile(
    r'(?i)\s*"?node"?([,;\t]) ?"?community"?(\1 ?"?community_name"?)?[ \t]*(\n|$)'
)


def saved_partition(text: str) -> NodeTable | None:
    """Return the partition in the text, or None if it is in none of these formats."""
    if text.lstrip().startswith("{"):
        return _from_json(parse_json(text))
    if _is_tree(text):
        return _from_tree(text)._replace(group_names=_module_names(text))
    if _CLU_HEADER.search(_head(text)):
        return partition_table(_from_clu(text), _module_names(text))
    if pajek := _PAJEK.match(text):
        pairs = {str(i): typed(word) for i, word in enumerate(text[pajek.end() :].split(), 1)}
        return partition_table(pairs)._replace(is_positional=True)
    return None


def is_only_a_partition(text: str) -> bool:
    """Return whether the text is a partition, and could not be a network or another table."""
    if text.lstrip().startswith("{"):
        return bool(re.search(rf'"format"\s*:\s*"{PARTITION}"', text))
    if pajek := _PAJEK.match(text):
        return bool(re.compile(r"(?:\s*\n[ \t]*+-?\d++)++\s*").fullmatch(text, pajek.end()))
    return bool(_is_tree(text) or _CLU_HEADER.search(_head(text)) or _CSV_HEADER.match(text))


def partition_table(pairs: dict[str, Any], names: Mapping[Any, str] = FrozenDict({})) -> NodeTable:
    return NodeTable(list(pairs), {COMMUNITY: list(pairs.values())}, COMMUNITY, group_names=names)


def _module_names(text: str) -> dict[int, str]:
    """Return the names that lpaf wrote in comments, by the modules' numbers from 0."""
    comments = re.findall(r'(?m)^# module (\d{1,9}) "(.*)"$', _head(text))
    return {int(number) - 1: _unescaped(name) for number, name in comments}


def _head(text: str) -> str:
    """Return the start of the text, with all its leading comments."""
    comments = re.match(_COMMENTS, text)
    return text[: max(5000, comments.end() if comments else 0)]


def _is_tree(text: str) -> bool:
    return bool(_TREE_HEADER.search(_head(text)) or _TREE.match(text))


def _from_json(data: dict[str, Any]) -> NodeTable:
    if "format" in data:
        check_stamp(data, PARTITION)
    pairs = data.get("partition") if "format" in data else data
    if not isinstance(pairs, dict) or any(isinstance(v, list | dict) for v in pairs.values()):
        raise InputError("The JSON does not give one group for each node's name.")
    given = data.get("names")
    names = given.items() if isinstance(given, dict) else ()
    return partition_table(pairs, {typed(k): name for k, name in names if isinstance(name, str)})


def _from_clu(text: str) -> dict[str, Any]:
    names = {id: parse_json(name) for id, name in re.findall(r'(?m)^# name (\d+) (".*")$', text)}
    pairs = {}
    for number, line in enumerate(text.split("\n"), 1):
        if (words := line.split()) and not line.startswith("#"):
            if len(words) < 2 or not isinstance(module := typed(words[1]), int):
                raise InputError(f"Line {number} does not give a node and its module's number.")
            pairs[names.get(words[0], words[0])] = module - 1
    return pairs


def _from_tree(text: str) -> NodeTable:
    """Return a column for each level. A node on a short branch keeps its deepest module."""
    is_from_infomap = bool(re.match(r"\s*# (v\d|')", text))
    rows: dict[str, tuple[str, tuple[int, ...]]] = {}
    for number, line in enumerate(text.split("\n"), 1):
        if line.startswith("*"):  # an .ftree goes on with the links
            break
        if not line.strip() or line.startswith("#"):
            continue
        if not (row := _TREE_ROW.fullmatch(line)):
            raise InputError(f"Line {number} does not give a node's path, flow and name in quotes.")
        steps = tuple(map(int, row[1].split(":")))
        if len(steps) > MAX_NESTING:
            raise InputError(f"Line {number} has more levels than the limit of {MAX_NESTING}.")
        name = clean_name(row[2]) if is_from_infomap else _unescaped(row[2])
        # In a tree of states, the state's id comes before the node's.
        id = (row[3].split()[:2] or [name])[-1]
        if id in rows:
            raise InputError(
                f"Line {number} lists the node {quoted(name)} again, "
                "but a partition has each node in one module."
            )
        rows[id] = name, steps[:-1] or steps  # the last step is the node's rank in its module
    if not rows:
        raise InputError("The tree has no nodes.")
    names, paths = zip(*rows.values(), strict=True)
    columns = {COMMUNITY: [path[0] - 1 for path in paths]}
    for level in range(2, max(map(len, paths)) + 1):
        numbers = {module: i for i, module in enumerate(sorted({p[:level] for p in paths}))}
        columns[f"{COMMUNITY}, level {level}"] = [numbers[path[:level]] for path in paths]
    keys = names if len(set(names)) == len(names) else rows
    return NodeTable(list(keys), columns, COMMUNITY, ids=list(rows))


def _unescaped(name: str) -> str:
    """Return a name that lpaf wrote as the inside of a JSON string. Other programs do not."""
    try:
        return str(json.loads(f'"{name}"'))
    except ValueError:
        return name
