import jinja2
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from explorer.pages.learn.lessons import texts


@pytest.fixture(scope="module")
def task(tmp_path_factory):
    """The task that a teacher's text gives."""
    folder = tmp_path_factory.mktemp("text")

    def filled_in(text, **facts):
        (folder / "a.md").write_text(f"# Mine\n{text}", "utf-8")
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(texts, "FOLDER", folder)
            return texts.lesson_text("a", facts).task.strip()

    return filled_in


def blocks(inner):
    fact, maybe = st.sampled_from("abc"), st.just("")
    return st.builds(
        "{{% if {} %}}{}{}{}{{% endif %}}".format,
        fact,
        inner,
        maybe | st.builds("{{% elif {} %}}{}".format, fact, inner),
        maybe | st.builds("{{%else%}}{}".format, inner),
    )


passages = st.recursive(
    st.text("xyz", max_size=2), lambda inner: st.lists(blocks(inner) | inner).map("".join)
)


@settings(max_examples=60, derandomize=True)
@given(passages, st.fixed_dictionaries(dict.fromkeys("abc", st.sampled_from([0, 2, "", True]))))
def test_passages_are_chosen_as_jinja_would(task, text, facts):
    assert task(f"-{text}-x", **facts) == f"<p>-{jinja2.Template(text).render(facts)}-x</p>"


def test_a_tag_on_its_own_line_does_not_break_the_paragraph(task):
    text = "One\r\n{% if a %}\r\n*two*\r\n{% else %}\r\n{{ absent }}\r\n{% endif %}\r\nthree"
    assert task(text, a=True) == "<p>One\n<em>two</em>\nthree</p>"


@pytest.mark.parametrize(
    ("text", "mark"),
    [
        ("{% if b %}x{% endif %}", "has no b; it has a]"),
        ("{% if a %}x", "lacks an {% endif %}"),
        ("x{% else %}", "has {% else %} without an {% if name %}"),
        ("{% if a > 1 %}x", "has {% if a &gt; 1 %}, which is not {% if name %}"),
        ("{% if a %}x{% end if %}{% endif %}", "has {% end if %}, which is not"),
        ("{% if a }x", "has {% if a }, which is not"),
    ],
)
def test_a_slip_in_a_condition_is_pointed_out(task, text, mark):
    assert f"<mark>[a.md {mark}" in task(text, a=False)


def test_a_name_is_never_read_as_a_tag(task):
    name = "{% endif %}*<b>{{ a }}*"
    assert task("{% if a %}{{ a }}{% endif %}", a=name) == "<p>{% endif %}*&lt;b&gt;{{ a }}*</p>"
