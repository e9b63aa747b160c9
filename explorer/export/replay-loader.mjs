// Runs the modules that a replay carries compressed. Each names those before it by their number.

import { unpacked } from "../ui/scripts/player-frames.mjs"

/** @type {string[]} */
const sources = await unpacked(document.getElementById("modules")?.textContent ?? "")
/** @type {string[]} */
const urls = []
for (const source of sources) {
  const linked = source.replace(/"module:(\d+)"/g, (_, number) => `"${urls[number]}"`)
  urls.push(`data:text/javascript;charset=utf-8,${encodeURIComponent(linked)}`)
}
await import(urls[urls.length - 1])
