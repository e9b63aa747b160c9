"""What a view sends while the server is slow. The test plays the server."""

import pytest

from explorer.ui.rendering import scripts

CONTROLS = """
<input type="range" data-action="a"><input type="range" data-action="b">
<button data-action="go" value="now">Go</button>
"""
MOUNT = """(html) => {
  const listeners = {}
  window.heard = []
  const model = {
    html,
    answered: 0,
    on: (name, listener) => (listeners[name] = listener),
    send_msg: ({ action, value }) => heard.push(`${action}=${value}`),
  }
  window.answerAll = async () => {
    while (model.answered < heard.length) {
      model.answered += 1
      await listeners.answered()
      await new Promise((resolve) => setTimeout(resolve))
    }
    return heard.join(" ")
  }
  document.body.append(mountMarkup({ model }))
}"""


@pytest.mark.parametrize(
    ("done", "sent"),
    [
        ("a=1 a=2 a=3", "a=1 a=3"),
        ("go=now a=1 a=2", "go=now a=2"),
        ("a=1 a=2 b=1 b=2", "a=1 a=2 b=2"),
        ("a=1 a=2 go=now", "a=1 a=2 go=now"),
    ],
)
def test_each_sliders_last_value_arrives_in_its_turn(new_page, done, sent):
    page = new_page("about:blank")
    module = scripts("ui/scripts/markup") + "\nwindow.mountMarkup = mountMarkup"
    page.add_script_tag(content=module, type="module")
    page.wait_for_function("window.mountMarkup !== undefined")
    page.evaluate(MOUNT, CONTROLS)
    for action, value in (each.split("=") for each in done.split()):
        control = page.locator(f"[data-action={action}]")
        if action == "go":
            control.click()
        else:
            control.fill(value)
    assert page.evaluate("answerAll()") == sent
