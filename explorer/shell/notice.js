// The one message that the server cannot send: that it is gone.

export function render({ model }) {
  const root = mountMarkup({ model })
  const lost = root.querySelector(".lost")
  lost.querySelector("button").addEventListener("click", () => location.reload())
  lost.lastElementChild.addEventListener("click", () => (lost.hidden = true))
  model.document.on_event("connection_lost", () => (lost.hidden = false))
  return root
}
