// Gives the player the frames that the page carries, in the server's place.

/** @import { Scripts } from "../ui/scripts/player.d.ts" */

import { decodedFrames, Player, unpacked } from "../ui/scripts/player.mjs"

/** @param {Scripts} scripts */
export async function replay(scripts) {
  const { layout, run, geometry } = await unpacked(document.getElementById("run")?.textContent ?? "")
  const batches = document.getElementById("frames")?.textContent?.split("\n") ?? []
  /** @type {Player} */
  const player = new Player(document.querySelector("main") ?? document.body, layout, scripts, {
    fetch: (batch) => player.receive(batch, batches[batch]),
    send() {},
    moved() {},
  })
  player.screen.geometries = [geometry]
  player.load(run)
  player.cue(0, (await decodedFrames(batches[0]))[0])
}
