import { actionNames, shortcutOf, type ActionName } from '../../protocol/actions'
import { isAvailable, perform } from './perform'

export const isMac = /Mac/.test(navigator.platform)

const macSymbols: Readonly<Record<string, string>> = { CmdOrCtrl: '⌘', Shift: '⇧', Alt: '⌥' }
const otherSymbols: Readonly<Record<string, string>> = { CmdOrCtrl: 'Ctrl', Left: '←', Right: '→' }

/** An accelerator as the user's keyboard spells it. */
export function spell(shortcut: string): string {
  return shortcut
    .split('+')
    .map((key) => (isMac ? macSymbols : otherSymbols)[key] ?? key)
    .join(isMac ? '' : ' ')
}

export function keysOf(action: ActionName): string | undefined {
  const shortcut = shortcutOf(action, isMac)
  return shortcut && spell(shortcut)
}

export function listenForShortcuts(): void {
  const onKey = (event: KeyboardEvent): void => {
    const pressed = acceleratorOf(event)
    const action = actionNames.find((name) => shortcutOf(name, isMac) === pressed)
    if (!action || !isAvailable(action)) return
    event.preventDefault()
    event.stopPropagation()
    perform(action)
  }
  addEventListener('keydown', onKey, { capture: true })
}

function acceleratorOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const name = key.length === 1 ? key.toUpperCase() : key.replace('Arrow', '')
  const [command, other] = isMac ? [metaKey, ctrlKey] : [ctrlKey, metaKey]
  return [command && 'CmdOrCtrl', other && 'Super', altKey && 'Alt', shiftKey && 'Shift', name]
    .filter(Boolean)
    .join('+')
}
