// The types of what ES modules import from keys.js.

export function takeKey(event: KeyboardEvent, root: Element, app: Element | null): [string, string?] | null
