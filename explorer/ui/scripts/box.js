export function render({ model, view }) {
  const box = document.createElement("div")
  box.className = model.layout
  model.on("layout", () => (box.className = model.layout))
  // A click anywhere in an embedded app then gives it the keyboard.
  if (box.classList.contains("embedded")) box.tabIndex = -1
  // After two quick changes of the parts, Panel renders before it has built the second's, and not again.
  const isBuilt = () => !model.get_child("parts").includes(undefined)
  const renderWhenBuilt = () => box.isConnected && (isBuilt() ? view.render_esm() : setTimeout(renderWhenBuilt, 20))
  if (isBuilt()) box.append(...model.get_child("parts"))
  else setTimeout(renderWhenBuilt, 20)
  return box
}
