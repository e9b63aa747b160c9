// Joins the canvas to the server's state.

export function render({ model }) {
  return mountMarkup({ model }, (root) => {
    let canvas = null
    const seen = {}
    const isNew = (name) => seen[name] !== model[name] && (seen[name] = model[name])
    const update = () => {
      const stage = root.querySelector(".stage")
      if (!stage || !model.geometry || !model.moment) return
      canvas ??= new NetworkCanvas(stage)
      if (isNew("geometry")) {
        canvas.setGeometry(JSON.parse(model.geometry))
        seen.moment = null
      }
      if (isNew("moment")) canvas.setMoment(JSON.parse(model.moment))
      if (isNew("show_text")) {
        root.querySelector("select").value = model.show_text
        canvas.showNames(root.classList.toggle("names", model.show_text === "names"))
      }
    }
    // The parts of one change arrive one by one; act when all are in.
    const updateSoon = () => queueMicrotask(update)
    model.on(["geometry", "moment", "show_text"], updateSoon)
    model.on("remove", () => canvas?.dispose())
    root.addEventListener("click", ({ target }) => {
      if (target.dataset.zoom) canvas.camera.zoomBy(Number(target.dataset.zoom))
    })
    return updateSoon
  })
}
