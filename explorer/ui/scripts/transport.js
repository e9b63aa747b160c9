// Drives playback by the clock and by the keys.

export function render({ model }) {
  return mountMarkup({ model }, (root, channel) => {
    const clock = new Clock(channel)
    const onKey = (event) => {
      const action = actionForKey(event)
      const app = ancestorAcrossShadows(root, ".app")
      const ours = !app?.matches(".embedded") || event.composedPath().includes(app)
      if (!action || !ours || !root.isConnected) return
      event.preventDefault()
      event.stopPropagation()
      if (!event.repeat || (event.key !== " " && !channel.busy)) channel.send(...action)
    }
    // Capturing, so that a notebook around the app does not act on the key first.
    window.addEventListener("keydown", onKey, true)
    model.on("remove", () => {
      window.removeEventListener("keydown", onKey, true)
      clock.setDwell(0)
    })
    return () => clock.setDwell(Number(root.firstElementChild.dataset.dwell))
  })
}
