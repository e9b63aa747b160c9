"""Node names as unique strings, for writing to a file."""

from collections import Counter

from lpaf.core.network import Network
from lpaf.support.errors import InputError
from lpaf.support.messages import quoted


def text_names(network: Network) -> list[str]:
    names = [str(node) for node in network.nodes]
    if len(set(names)) < len(names):
        shared = Counter(names).most_common(1)[0][0]
        raise InputError(f"Two nodes would both be written as {quoted(shared)}; rename one.")
    return names
