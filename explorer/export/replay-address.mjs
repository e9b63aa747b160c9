// A replay's address after the #. It has the app's own parameters, and works from a file too.

/** @import { Address } from "./replay.d.ts" */

/** @param {Address} address */
export function hashOf({ step, guessing, presenting, show }) {
  return `#step=${step}${show === "names" ? "&show=names" : ""}${guessing ? "&guess=on" : ""}${presenting ? "&present=on" : ""}`
}

/**
 * Return what is usable of an address, and a complaint about the rest. Unknown parameters are ignored.
 * @param {string} hash
 * @param {number} last
 * @returns {[Address, string]}
 */
export function parseHash(hash, last) {
  const given = new URLSearchParams(hash.slice(1))
  /** @type {string[]} */
  const complaints = []
  /** @type {(name: string, ...choices: string[]) => string} */
  const choice = (name, ...choices) => {
    const value = given.get(name) ?? choices[0]
    if (choices.includes(value)) return value
    complaints.push(`The address asks for ${name} “${value.slice(0, 40)}”, not ${choices.join(" or ")}.`)
    return choices[0]
  }
  const step = given.get("step") ?? "0"
  const exists = /^\d+$/.test(step) && Number(step) <= last
  if (!exists) complaints.push(`The address asks for step “${step.slice(0, 40)}”, but this run has steps 0 to ${last}. This is its start instead.`)
  const address = {
    step: exists ? Number(step) : 0,
    guessing: choice("guess", "off", "on") === "on",
    presenting: choice("present", "off", "on") === "on",
    show: choice("show", "labels", "names"),
  }
  return [address, complaints.join(" ")]
}
