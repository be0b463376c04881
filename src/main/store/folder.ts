import { homedir } from 'node:os'
import { join } from 'node:path'

/** Where the user's own data lives: the platform's folder for settings, unless `EIGENSCOPE_HOME` names another. */
export function storeFolder(env: NodeJS.ProcessEnv = process.env, platform: string = process.platform): string {
  if (env.EIGENSCOPE_HOME) return env.EIGENSCOPE_HOME
  if (platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Eigenscope')
  if (platform === 'win32') return join(env.APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Eigenscope')
  return join(env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'eigenscope')
}
