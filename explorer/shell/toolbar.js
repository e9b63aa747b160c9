// Keeps the page's address in step with the state, and copies it.

import { Address } from "./address.mjs"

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

function stopPresentingOnEscape(root, model, channel) {
  const stop = ({ key, repeat }) => {
    if (key === "Escape" && !repeat && root.querySelector(".presenting")) channel.send("present")
  }
  window.addEventListener("keydown", stop)
  model.on("remove", () => window.removeEventListener("keydown", stop))
}

export function render({ model }) {
  return mountMarkup({ model }, (root, channel) => {
    stopPresentingOnEscape(root, model, channel)
    closeMenusWhenLeft(root, model)
    const address = new Address((query) => channel.send("address", query))
    const writeAddress = () => query() && address.show(query(), root.firstElementChild.dataset.place, Number(root.firstElementChild.dataset.returns))
    model.on("remove", () => address.dispose())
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
      writeAddress()
    }
    window.addEventListener("lpaf-step", onStep)
    model.on("remove", () => window.removeEventListener("lpaf-step", onStep))
    root.addEventListener("click", ({ target }) => {
      if (target.closest(".exports button")) closeMenu(target.closest(".menu"))
      if (target.matches(".more")) target.ariaExpanded = root.classList.toggle("unfolded")
      if (target.matches(".copy")) copyLink(target, new URL(`?${query()}`, location.href).href)
    })
    return writeAddress
  })
}
