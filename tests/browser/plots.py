"""Finding things in Bokeh's plots, which are drawn on a canvas."""

from contextlib import suppress

from playwright.sync_api import TimeoutError

_VIEWS = """
  const views = [...Bokeh.index.all_views()].filter((view) => view.model.type === "GlyphRenderer"
    && view.plot_view.el.checkVisibility() && view.has_finished()
    && column in view.model.data_source.data)
"""


def with_renderers(page, column, code, **values):
    """Wait until `code` returns something, given the `views` of the renderers with that column."""
    names = ", ".join(["column", *values])
    function = f"({{ {names} }}) => {{ {_VIEWS}; if (views.length) {{ {code} }} }}"
    return page.wait_for_function(function, arg={"column": column, **values}).json_value()


def spot_of(page, column, value):
    """Return where on the page the first point with that value is."""
    code = """
      for (const view of views) {
        const row = [...view.model.data_source.data[column]].indexOf(value)
        // A glyph has no place on the screen until it is first painted.
        if (row < 0 || !(view.glyph.sx ?? view.glyph.sleft ?? view.glyph.sxs)) continue
        const [x, y] = view.glyph.scenterxy(row), box = view.plot_view.el.getBoundingClientRect()
        if (x > 0 && y > 0) return [box.left + x, box.top + y]
      }"""
    return with_renderers(page, column, code, value=value)


def expect_marked(page, column, value):
    code = """
      const { data, selected } = views[0].model.data_source
      const marked = [...selected.indices].map((row) => data[column][row])
      return marked.length > 0 && marked.every((each) => each === value)"""
    assert with_renderers(page, column, code, value=value)


def tooltip_at(page, spot):
    page.mouse.move(*spot, steps=3)
    return page.locator(".bk-tooltip-content:visible").first


def click_point(page, column, value):
    """A chart that has just been shown may still move, so first find the point by its tooltip."""
    for _ in range(10):
        spot = spot_of(page, column, value)
        with suppress(TimeoutError):
            tooltip_at(page, spot).wait_for(timeout=3000)
            if spot_of(page, column, value) == spot:
                return page.mouse.click(*spot)
    raise AssertionError(f"No point with {column} {value} came to rest.")
