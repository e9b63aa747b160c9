// The types of what ES modules import from markup.js.

/** A Panel component's parameters and events, as its `render` function gets them. */
export interface Model {
  on(events: string | string[], callback: (message: never) => void): void
  send_msg(message: unknown): void
  get_child(name: string): HTMLElement[]
}

export function ancestorAcrossShadows(element: Element, selector: string): HTMLElement | null

export interface Channel {
  readonly busy: boolean
  send(action: string, value?: unknown): Promise<void>
}

export function mountMarkup(
  props: { model: Model },
  enhance?: (root: HTMLElement, channel: Channel) => (() => void) | void,
): HTMLElement
