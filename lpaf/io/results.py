"""Opening a saved study as the result that it holds."""

from lpaf.io.files import File, read_bytes
from lpaf.io.parsing.options import Limits
from lpaf.io.study import study_in
from lpaf.runs.result import Result
from lpaf.support.errors import InputError


def read_result(file: File) -> Result:
    """Read the result in a study, which `write` or the app's Save made.

    Parameters
    ----------
    file : str, path or open file
        The .lpaf file.

    Returns
    -------
    Result
        The saved partition with its names, method, seed and Markov time. The method is not run
        again. Its `network` is filtered as it was, and has its attributes and any dragged places.
        The nodes' names keep their Python values if they are text, numbers or tuples of those.

    Raises
    ------
    InputError
        If the file is no study, is damaged, exceeds the limits of `read`, or needs a newer lpaf.

    Examples
    --------
    >>> import io, lpaf
    >>> result = lpaf.detect(lpaf.load("karate"), seed=1).rename({2: "Five friends"})
    >>> lpaf.write(result, file := io.BytesIO(), format="lpaf")
    >>> again = lpaf.read_result(io.BytesIO(file.getvalue()))
    >>> again, again.names
    (<Result: 3 communities, L 4.3118 bits, lpaf, seed 1>, {2: 'Five friends'})
    """
    if not (study := study_in(read_bytes(file)[0], Limits())):
        raise InputError(
            "The file is not a study (.lpaf). Use lpaf.read for a network, and "
            "lpaf.read_partition for a partition."
        )
    return study.result
