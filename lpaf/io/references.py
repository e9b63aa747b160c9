"""The works that a methods section should cite, as text and as BibTeX."""

from typing import NamedTuple

from lpaf.support.messages import listed


class Reference(NamedTuple):
    authors: str
    """Each as "Surname, Initials", joined by " and "."""
    year: int
    title: str
    venue: str
    volume: str = ""
    pages: str = ""
    doi: str = ""
    is_in_proceedings: bool = False

    def in_text(self) -> str:
        """Return the authors and the year, as a sentence cites them.

        >>> LPAF.in_text(), MAP_EQUATION.in_text()
        ('Han et al. 2016', 'Rosvall and Bergstrom 2008')
        """
        surnames = [author.split(",")[0] for author in self.authors.split(" and ")]
        return f"{listed(surnames) if len(surnames) < 3 else surnames[0] + ' et al.'} {self.year}"

    def in_full(self) -> str:
        place = ", ".join(filter(None, (f"{self.venue} {self.volume}".strip(), self.pages)))
        link = f" https://doi.org/{self.doi}" if self.doi else ""
        return f"{listed(self.authors.split(' and '))} ({self.year}). {self.title}. {place}.{link}"

    def bibtex(self) -> str:
        kind = "inproceedings" if self.is_in_proceedings else "article"
        venue = "booktitle" if self.is_in_proceedings else "journal"
        fields = {
            "author": self.authors,
            "title": f"{{{self.title}}}",
            venue: self.venue,
            "year": self.year,
            "volume": self.volume,
            "pages": self.pages.replace("–", "--"),
            "doi": self.doi,
        }
        lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items() if value)
        return f"@{kind}{{{self.authors.split(',')[0].lower()}{self.year},\n{lines}}}"


LPAF = Reference(
    "Han, J. and Li, W. and Su, Z. and Zhao, L. and Deng, W.",
    2016,
    "Community detection by label propagation with compression of flow",
    "The European Physical Journal B",
    doi="10.1140/epjb/e2016-70264-6",
)
MAP_EQUATION = Reference(
    "Rosvall, M. and Bergstrom, C. T.",
    2008,
    "Maps of random walks on complex networks reveal community structure",
    "Proceedings of the National Academy of Sciences",
    *("105", "1118–1123", "10.1073/pnas.0706851105"),
)
MARKOV_TIME = Reference(
    "Kheirkhahzadeh, M. and Lancichinetti, A. and Rosvall, M.",
    2016,
    "Efficient community detection of network flows for varying Markov times and bipartite "
    "networks",
    "Physical Review E",
    *("93", "032309", "10.1103/PhysRevE.93.032309"),
)
LPA = Reference(
    "Raghavan, U. N. and Albert, R. and Kumara, S.",
    2007,
    "Near linear time algorithm to detect community structures in large-scale networks",
    "Physical Review E",
    *("76", "036106", "10.1103/PhysRevE.76.036106"),
)
NSDLPA = Reference(
    "Xie, J. and Szymanski, B. K.",
    2011,
    "Community detection using a neighborhood strength driven label propagation algorithm",
    "IEEE Network Science Workshop",
    is_in_proceedings=True,
)
LOUVAIN = Reference(
    "Blondel, V. D. and Guillaume, J.-L. and Lambiotte, R. and Lefebvre, E.",
    2008,
    "Fast unfolding of communities in large networks",
    "Journal of Statistical Mechanics: Theory and Experiment",
    *("2008", "P10008", "10.1088/1742-5468/2008/10/P10008"),
)
NETWORKIT = Reference(
    "Staudt, C. L. and Sazonovs, A. and Meyerhenke, H.",
    2016,
    "NetworKit: A tool suite for large-scale complex network analysis",
    "Network Science",
    *("4", "508–530", "10.1017/nws.2016.20"),
)
FINETUNE = Reference(
    "Chen, M. and Kuzmin, K. and Szymanski, B. K.",
    2014,
    "Community detection via maximization of modularity and its variants",
    "IEEE Transactions on Computational Social Systems",
    *("1", "46–65"),
)
