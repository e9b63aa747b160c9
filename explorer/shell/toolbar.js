// Keeps the page's address in step with the state, and copies it.

const ICON = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><path d="M4 4 12 5 7 12Z" fill="none" stroke="#8b93a3"/><g fill="#0072b2"><circle cx="4" cy="4" r="3"/><circle cx="12" cy="5" r="3"/><circle cx="7" cy="12" r="3" fill="#e8710a"/></g></svg>',
)}`

/** Browsers ignore a page that rewrites its address more than about 100 times in 10 seconds. */
function addressWriter() {
  let recent = []
  let timer = null
  let wanted = ""
  const write = () => {
    // Chromium fetches the page's icon again after each change of the address.
    for (const link of document.querySelectorAll("link[rel=icon]:not([href^=data])")) Object.assign(link, { type: "image/svg+xml", href: ICON })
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

/** One that was used by keyboard gives the keyboard back to its button. */
function closeMenu(menu) {
  if (menu.querySelector(":focus-visible")) menu.querySelector("summary").focus()
  menu.open = false
}

/** A menu closes on Escape, and when a click or Tab leads anywhere else. */
function closeMenusWhenLeft(root, model) {
  const close = (event) => {
    for (const menu of root.querySelectorAll(".menu[open]")) {
      const isLeft = (event.type === "pointerdown" || event.key === "Tab") && !event.composedPath().includes(menu)
      if (isLeft || event.key === "Escape") closeMenu(menu)
    }
  }
  for (const type of ["keyup", "pointerdown"]) {
    window.addEventListener(type, close)
    model.on("remove", () => window.removeEventListener(type, close))
  }
}

export function render({ model }) {
  return mountMarkup({ model }, (root) => {
    closeMenusWhenLeft(root, model)
    const writeAddress = addressWriter()
    // The player knows the step before the server does.
    let playing = null
    const query = () => {
      const { query } = root.firstElementChild.dataset
      if (!playing?.grid.isConnected) return query
      const show = playing.showsNames && !query.includes("&show=names") && query.includes("&step=") ? "&show=names" : ""
      return (playing.showsNames ? query : query.replace("&show=names", "")).replace(/\bstep=\d+/, `step=${playing.step}`) + show
    }
    const onStep = ({ detail }) => {
      playing = detail
      if (query()) writeAddress(`?${query()}`)
    }
    window.addEventListener("lpaf-step", onStep)
    model.on("remove", () => window.removeEventListener("lpaf-step", onStep))
    root.addEventListener("click", ({ target }) => {
      if (target.closest(".exports button")) closeMenu(target.closest(".menu"))
      if (target.matches(".copy")) copyLink(target, new URL(`?${query()}`, location.href).href)
    })
    return () => query() && writeAddress(`?${query()}`)
  })
}
