// Joins the canvas to the server's state.

import { Patches } from "./network-patches.mjs"

export function render({ model }) {
  return mountMarkup({ model }, (root, channel) => {
    let canvas = null
    let seen = {}
    const isNew = (name) => seen[name] !== model[name] && (seen[name] = model[name])
    const update = () => {
      const stage = root.querySelector(".stage")
      if (!stage || !model.geometry || !model.moment) return
      if (canvas?.stage !== stage) {
        canvas?.dispose()
        canvas = new NetworkCanvas(stage, (action, value) => channel.send(action, value))
        seen = { raster: model.raster }
      }
      if (isNew("raster")) canvas.setRaster(JSON.parse(model.raster))
      if (isNew("geometry")) {
        const geometry = JSON.parse(model.geometry)
        canvas.setGeometry(geometry, geometry.patches && new Patches(geometry, canvas.camera, THEME))
        seen.moment = null
      }
      if (isNew("moment")) canvas.setMoment(JSON.parse(model.moment))
      if (isNew("look")) canvas.setLook(model.look, root)
    }
    // The parts of one change arrive one by one; act when all are in.
    const updateSoon = () => queueMicrotask(update)
    model.on(["geometry", "moment", "look", "raster"], updateSoon)
    model.on("remove", () => canvas?.dispose())
    return updateSoon
  })
}
