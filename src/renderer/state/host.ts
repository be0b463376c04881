import { create } from 'zustand'
import type { SessionState, Start } from '../../protocol/bridge'
import type { Preferences } from '../../protocol/stored'
import { send } from './bridge'
import { attempt } from './notices'

interface HostState extends Pick<Start, 'preferences' | 'recent' | 'project' | 'sessions'> {
  readonly started: boolean
  readonly connected: boolean
}

const closed: SessionState = { phase: 'closed', hasFiles: false, revision: 0 }

/** What the host has told the page. */
export const useHost = create<HostState>(() => ({
  started: false,
  connected: true,
  preferences: {},
  recent: [],
  project: null,
  sessions: { project: closed, scratchpad: closed }
}))

export function setPreferences(changes: Preferences): void {
  useHost.setState(({ preferences }) => ({ preferences: { ...preferences, ...changes } }))
  attempt(send('setPreferences', changes))
}
