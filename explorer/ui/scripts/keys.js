// The keys that drive playback, as [action, value].

const KEYS = {
  " ": ["toggle"],
  ArrowLeft: ["jump", "back"],
  ArrowRight: ["jump", "step"],
  PageUp: ["jump", "back"], // as a presenter's remote sends them
  PageDown: ["jump", "step"],
  Home: ["jump", "restart"],
  End: ["jump", "finish"],
  "+": ["faster"],
  "=": ["faster"],
  "-": ["slower"],
  "−": ["slower"],
}

/** What a key press asks for, unless it belongs to the browser or to the control in focus. */
function actionForKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return null
  const [target] = event.composedPath()
  const takesKey =
    target.isContentEditable ||
    target.matches?.("select, textarea, input:not([type=checkbox], [type=range])") ||
    (event.key !== " " && target.matches?.("[data-action=mu], [data-action=threshold]")) ||
    (event.key === " " && target.matches?.("button, summary, [type=checkbox]"))
  return takesKey ? null : KEYS[event.key]
}

/** Claim a key for the controls in `root`, and return its action. An embedded app needs the focus for that. */
function takeKey(event, root, app) {
  const action = actionForKey(event)
  const ours = !app?.matches(".embedded") || event.composedPath().includes(app)
  if (!action || !ours || !root.isConnected) return null
  event.preventDefault()
  event.stopPropagation()
  return action
}
