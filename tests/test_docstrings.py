"""Every public name has a numpydoc docstring that agrees with its signature.

The names are found from `__all__` and from return annotations, so new ones are checked too.
"""

import dataclasses
import doctest
import inspect
import re
import sys
import types
import typing
from collections.abc import Iterator
from functools import cached_property

import pytest

import explorer
import lpaf

PROPERTIES = (property, cached_property)


def is_ours(thing):
    return getattr(thing, "__module__", "").partition(".")[0] in ("lpaf", "explorer")


def classes_in(annotation, module):
    """Yield the project's classes that an annotation mentions, at any depth."""
    if isinstance(annotation, str):
        parts = [vars(module).get(word) for word in re.findall(r"\w+", annotation)]
    else:
        parts = typing.get_args(annotation)
    if inspect.isclass(annotation) and is_ours(annotation):
        yield annotation
    for part in parts:
        if not isinstance(part, str):
            yield from classes_in(part, module)


def public_members(kind):
    """Return the public methods and properties that the project defines, inherited ones too."""
    members = {}
    for base in filter(is_ours, reversed(kind.__mro__)):
        for name, member in vars(base).items():
            member = getattr(member, "__func__", member)  # a class method or a static method
            if name[0] != "_" and (inspect.isfunction(member) or isinstance(member, PROPERTIES)):
                members[name] = member
    return members


def public_objects(*packages):
    """Return by name the modules, functions, classes and members that a user can reach."""
    found = {}
    queue = [(package.__name__, package) for package in packages]
    for name, thing in queue:
        if any(thing is other for other in found.values()):
            continue
        if inspect.ismodule(thing):
            names = dir(thing) if thing is lpaf else thing.__all__
            queue += [(f"{name}.{each}", getattr(thing, each)) for each in names]
        elif inspect.isclass(thing):
            queue += [(f"{name}.{each}", member) for each, member in public_members(thing).items()]
        elif inspect.isfunction(function := inspect.unwrap(thing)):
            returned = inspect.signature(function).return_annotation
            records = classes_in(returned, sys.modules[function.__module__])
            queue += [(f"{name.rpartition('.')[0]}.{each.__name__}", each) for each in records]
        elif not isinstance(thing, PROPERTIES):
            continue  # a constant or a type alias cannot have a docstring
        found[name] = thing
    return found


def sections_of(docstring):
    _, *parts = re.split(r"(?m)^(\w[\w ]*)\n-{3,}\n", docstring)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def entries_of(section):
    """Return the name, type and description of each entry. `a, b : int` is two entries."""
    return [
        (name.lstrip("*"), kind, description.strip())
        for names, kind, description in re.findall(
            r"(?m)^(\S.*?)(?: : (.*))?$((?:\n(?: .*)?$)*)", section
        )
        for name in names.split(", ")
    ]


def entry_faults(title, sections, names, untyped=()):
    entries = entries_of(sections.get(title, ""))
    if (listed := [name for name, _, _ in entries]) != names:
        yield f"{title} lists {listed}, not {names}"
    for name, kind, description in entries:
        if not kind and name not in untyped:
            yield f"{name} has no type"
        if not description:
            yield f"{name} has no description"


def parameter_faults(function, sections):
    parameters = dict(inspect.signature(function).parameters)
    for implicit in ("self", "cls"):
        parameters.pop(implicit, None)
    starred = [
        name for name, p in parameters.items() if p.kind in (p.VAR_POSITIONAL, p.VAR_KEYWORD)
    ]
    yield from entry_faults("Parameters", sections, list(parameters), starred)
    for name, kind, _ in entries_of(sections.get("Parameters", "")):
        if (
            name in parameters
            and (default := parameters[name].default) is not inspect.Parameter.empty
        ):
            ending = "optional" if default is None else f"default {default!r}".replace("'", '"')
            if not kind.replace("'", '"').endswith(ending):
                yield f"the type of {name} does not end in: {ending}"


def faults_of(thing):
    """Yield what is missing from the object's own docstring, or wrong in it."""
    docstring = inspect.cleandoc(thing.__doc__ or "")
    summary, *rest = docstring.split("\n")
    if not summary.endswith(".") or any(rest[:1]):
        yield "no summary of one line"
    if inspect.ismodule(thing) or isinstance(thing, PROPERTIES):
        return
    sections = sections_of(docstring)
    if not inspect.isclass(thing):
        yield from parameter_faults(thing, sections)
        if inspect.signature(thing).return_annotation not in (None, "None"):
            entries = entries_of(sections.get("Returns") or sections.get("Yields", ""))
            if not entries or not all(description for _, _, description in entries):
                yield "no Returns or Yields with a description"
    elif dataclasses.is_dataclass(thing):
        fields = [field.name for field in dataclasses.fields(thing) if field.name[0] != "_"]
        yield from entry_faults("Attributes", sections, fields)
    elif issubclass(thing, tuple):
        yield from entry_faults("Attributes", sections, list(thing._fields))
    elif is_ours(thing.__init__):
        yield from parameter_faults(thing.__init__, sections)
    examples = doctest.DocTestParser().get_examples(sections.get("Examples", ""))
    if all(example.options.get(doctest.SKIP) for example in examples):
        yield "no Examples that run"


PUBLIC = public_objects(lpaf, explorer)


@pytest.mark.parametrize("name", PUBLIC)
def test_the_docstring_is_complete(name):
    assert list(faults_of(PUBLIC[name])) == []


def test_every_promised_function_and_class_is_checked(request):
    promised = request.path.with_name("surface.txt").read_text()
    functions = re.findall(r"(?m)^([\w.]+)\(", promised)
    classes = re.findall(r"(?m)^([a-z.]+\.[A-Z][a-z]\w*)\.", promised)
    members = ["lpaf.Stop", "lpaf.Result.communities", "explorer.Explorer.show"]
    assert {*functions, *classes, *members} - set(PUBLIC) == set()


GOOD = """Scale a number.

Parameters
----------
value : float
    The number.
factor : int, default 2
    What to multiply it by.

Returns
-------
float
    The product.

Examples
--------
>>> scale(1.5)
3.0
"""


def function_with(docstring):
    def scale(value: float, factor: int = 2) -> float: ...

    scale.__doc__ = docstring
    return scale


def test_a_complete_docstring_passes():
    assert list(faults_of(function_with(GOOD))) == []


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("Scale a number.", "Scale\na number.", "no summary"),
        ("value : float\n    The number.\n", "", "Parameters lists ['factor'], not"),
        ("value : float\n", "factor, value : int, default 2\n", "lists ['factor', 'value',"),
        ("value : float", "number : float", "Parameters lists ['number', 'factor'], not"),
        ("value : float", "value", "value has no type"),
        ("    The number.\n", "", "value has no description"),
        ("default 2", "default 3", "does not end in: default 2"),
        ("Returns", "Notes", "no Returns"),
        ("    The product.\n", "", "no Returns"),
        ("Examples", "Notes", "no Examples"),
        ("scale(1.5)", "scale(1.5)  # doctest: +SKIP", "no Examples"),
    ],
)
def test_a_planted_fault_is_noticed(old, new, fault):
    (found,) = faults_of(function_with(GOOD.replace(old, new)))
    assert fault in found


def test_a_new_namespace_is_checked_with_the_records_that_it_returns():
    @dataclasses.dataclass
    class Figure:
        """A figure."""

        __module__ = "lpaf.plot"
        width: int

        @property
        def area(self): ...

    def figures() -> Iterator[Figure]: ...

    package, plot = types.ModuleType("lpaf", "The library."), types.ModuleType("plot", "Plots.")
    vars(package).update(__all__=["plot"], plot=plot)
    vars(plot).update(__all__=["figures"], figures=figures)
    assert {name: list(faults_of(thing)) for name, thing in public_objects(package).items()} == {
        "lpaf": [],
        "lpaf.plot": [],
        "lpaf.plot.figures": [
            "no summary of one line",
            "no Returns or Yields with a description",
            "no Examples that run",
        ],
        "lpaf.plot.Figure": ["Attributes lists [], not ['width']", "no Examples that run"],
        "lpaf.plot.Figure.area": ["no summary of one line"],
    }
