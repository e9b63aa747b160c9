export function render({ model }) {
  const box = document.createElement("div")
  box.className = model.layout
  model.on("layout", () => (box.className = model.layout))
  // A click anywhere in an embedded app then gives it the keyboard.
  if (box.classList.contains("embedded")) box.tabIndex = -1
  box.append(...model.get_child("parts"))
  return box
}
