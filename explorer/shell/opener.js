// Sends a chosen, dropped or pasted file to the server, a piece at a time.

const PIECE = 2 ** 21

function base64Of(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader()
    reader.onload = () => resolve(reader.result.slice(reader.result.indexOf(",") + 1))
    reader.onerror = reject
    reader.readAsDataURL(blob)
  })
}

class Uploader {
  constructor(root, channel) {
    Object.assign(this, { root, channel })
  }

  /** Files go one after another. Only a network gives way to the next network. */
  send(file, purpose) {
    if (purpose === "network" && this.purpose === "network") this.current = null
    this.queue = Promise.resolve(this.queue).then(() => this.upload(file, purpose))
  }

  async upload(file, purpose) {
    const bar = this.root.querySelector("progress")
    const tooLarge = file.size > Number(this.root.querySelector(".opener").dataset.mostBytes)
    Object.assign(this, { current: file, purpose })
    await this.channel.send("begin", { name: file.name, size: file.size, purpose })
    try {
      for (let start = 0; start < file.size && !tooLarge; start += PIECE) {
        Object.assign(bar, { hidden: start === 0, max: file.size, value: start })
        const piece = await base64Of(file.slice(start, start + PIECE))
        if (this.current !== file) return
        await this.channel.send("piece", piece)
      }
      if (this.current === file) this.channel.send("end")
    } catch {
      this.channel.send("unreadable")
    } finally {
      bar.hidden = true
    }
  }
}

/** Dropping works anywhere in the app, and on the row for groups or a partition it attaches them. */
function acceptDrops(root, model, uploader) {
  const isOurs = (event) =>
    event.dataTransfer?.types.includes("Files") && event.composedPath().includes(ancestorAcrossShadows(root, ".app"))
  const onDrag = (event) => {
    const over = event.type === "dragover" && isOurs(event)
    root.querySelector(".curtain").hidden = !over || !root.querySelector(".opener").hidden
    if (event.type === "dragleave" || !isOurs(event)) return
    event.preventDefault()
    const [file] = event.dataTransfer.files
    const row = ["groups", "partition"].find((name) => event.composedPath().includes(root.querySelector(`.${name}`)))
    if (event.type === "drop" && file) uploader.send(file, row ?? "network")
  }
  for (const type of ["dragover", "dragleave", "drop"]) {
    window.addEventListener(type, onDrag)
    model.on("remove", () => window.removeEventListener(type, onDrag))
  }
}

function focusedElement(scope) {
  const element = scope.activeElement
  return (element?.shadowRoot && focusedElement(element.shadowRoot)) ?? element
}

/** The panel covers other controls, on which the focus could not be seen. */
function keepTabWithin(root) {
  root.addEventListener("keydown", (event) => {
    if (event.key !== "Tab") return
    const stops = [...root.querySelectorAll("button, summary, select, textarea, input")].filter((e) => e.checkVisibility())
    const [first, last] = [stops[0], stops.at(-1)]
    const leaves = event.shiftKey ? event.target === first || event.target.matches(".opener") : event.target === last
    if (!leaves) return
    event.preventDefault()
    ;(event.shiftKey ? last : first).focus()
  })
}

export function render({ model }) {
  return mountMarkup({ model }, (root, channel) => {
    const uploader = new Uploader(root, channel)
    acceptDrops(root, model, uploader)
    root.addEventListener("click", ({ target }) => {
      if (target.dataset.picks) root.querySelector(`[data-purpose=${target.dataset.picks}]`).click()
      if (target.hasAttribute("data-pastes")) {
        uploader.send(new File([root.querySelector("textarea").value], "Pasted edges"), "network")
      }
    })
    root.addEventListener("change", ({ target }) => {
      if (!target.files?.length) return
      uploader.send(target.files[0], target.dataset.purpose)
      target.value = "" // so that the same file, once mended, can be chosen again
    })
    const onEscape = ({ key }) => key === "Escape" && !root.querySelector(".opener").hidden && channel.send("close")
    window.addEventListener("keydown", onEscape)
    model.on("remove", () => window.removeEventListener("keydown", onEscape))
    keepTabWithin(root)
    let [wasOpen, opener] = [false, null]
    return () => {
      const panel = root.querySelector(".opener")
      if (!panel.hidden && !wasOpen) {
        opener = focusedElement(document)
        panel.focus({ preventScroll: true })
      } else if (panel.hidden && wasOpen) opener?.focus({ preventScroll: true })
      wasOpen = !panel.hidden
    }
  })
}
