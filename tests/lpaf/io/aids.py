import io
import warnings
import zipfile
from pathlib import Path

import lpaf

FILES = Path(__file__).with_name("files")


def read(content, **options):
    data = content.encode() if isinstance(content, str) else content
    if isinstance(options.get("groups"), str):
        options["groups"] = io.StringIO(options["groups"])
    return lpaf.read(io.BytesIO(data), **options)


def read_with_doubts(content, **options):
    """The network, and the text of its warnings."""
    with warnings.catch_warnings(record=True, action="always", category=lpaf.InputWarning) as told:
        network = read(content, **options)
    return network, " ".join(str(each.message) for each in told)


def edges(network):
    """Such as "a-b:2 b-c", or with > if directed."""
    found = []
    for u, v, weight in network.to_networkx().edges(data="weight"):
        ends = f"{u}>{v}" if network.directed else "-".join(sorted(map(str, (u, v))))
        found.append(ends + (f":{weight:g}" if weight != 1 else ""))
    return " ".join(sorted(found))


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()
