import { create } from 'zustand'
import { fonts, palettes, type Theme } from '../../core/graph/tokens'
import { useHost } from '../state/host'

/** The theme in force: the user's choice, else the system's. */
export const useTheme = create<Theme>(() => 'light')

/** Gives the page the canvas's tokens as CSS variables: `mutedText` becomes `--muted-text`. */
export function followTheme(): void {
  const systemIsDark = matchMedia('(prefers-color-scheme: dark)')
  const { style, dataset } = document.documentElement
  const apply = (): void => {
    const choice = useHost.getState().preferences.theme ?? 'system'
    const theme = choice !== 'system' ? choice : systemIsDark.matches ? 'dark' : 'light'
    if (dataset.theme === theme) return
    dataset.theme = style.colorScheme = theme
    for (const [name, colour] of Object.entries(palettes[theme])) {
      style.setProperty(`--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`, colour)
    }
    useTheme.setState(theme, true)
  }
  style.setProperty('--sans', fonts.sans)
  style.setProperty('--mono', fonts.mono)
  systemIsDark.addEventListener('change', apply)
  useHost.subscribe(apply)
  apply()
}
