// Keeps the page's address in step with the state, and copies it.

/** Browsers ignore a page that rewrites its address more than about 100 times in 10 seconds. */
function addressWriter() {
  let recent = []
  let timer = null
  let wanted = ""
  const write = () => {
    timer = null
    recent.push(performance.now())
    history.replaceState(null, "", wanted)
  }
  return (search) => {
    wanted = search
    if (timer || search === location.search) return
    recent = recent.filter((time) => time > performance.now() - 10000)
    if (recent.length < 50) write()
    else timer = setTimeout(write, 200)
  }
}

async function copyLink(button, link) {
  try {
    await navigator.clipboard.writeText(link)
  } catch {
    // The clipboard is closed to a page that a class reaches over plain HTTP.
    prompt("Copy this link:", link)
    return
  }
  button.textContent = "Copied"
  setTimeout(() => (button.textContent = "Copy link"), 1500)
}

/** A menu closes on Escape, and on a click anywhere else. */
function closeMenusWhenLeft(root, model) {
  const close = (event) => {
    for (const menu of root.querySelectorAll(".menu[open]")) {
      if (event.type === "keydown" ? event.key === "Escape" : !event.composedPath().includes(menu)) menu.open = false
    }
  }
  for (const type of ["keydown", "pointerdown"]) {
    window.addEventListener(type, close)
    model.on("remove", () => window.removeEventListener(type, close))
  }
}

export function render({ model }) {
  return mountMarkup({ model }, (root) => {
    closeMenusWhenLeft(root, model)
    const writeAddress = addressWriter()
    const query = () => root.firstElementChild.dataset.query
    root.addEventListener("click", ({ target }) => {
      if (target.closest(".exports button")) target.closest(".menu").open = false
      if (target.matches(".copy")) copyLink(target, new URL(`?${query()}`, location.href).href)
    })
    return () => query() && writeAddress(`?${query()}`)
  })
}
