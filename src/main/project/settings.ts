import * as v from 'valibot'
import { RULES } from '../../core/lookup/findings/rules'
import type { Files, Note } from '../../core/workspace'
import { absolute, child, isWithin } from './files/paths'

export const SETTINGS_FILE = '.eigenscope.json'

/** Paths are absolute. */
export interface Settings {
  loadPaths: string[]
  exclude: string[]
  entryPoints: string[]
  environment: string | undefined
  silencedRules: string[]
}

const LIST = 'must be a list of strings'
const WORD = 'must be a word, such as "development"'
const text = v.pipe(v.string(LIST), v.nonEmpty('has an empty string'), v.maxLength(4096, 'has too long a string'))

function schemas(root: string, files: Files): { [Key in keyof Settings]: v.GenericSchema<unknown, Settings[Key]> } {
  // The file comes with code that the user may not trust, so it cannot open anything outside the project.
  const paths = (kind: 'file' | 'directory', noun: string): v.GenericSchema<unknown, string[]> =>
    v.array(
      v.pipe(
        text,
        v.check(
          (path) => isWithin(root, absolute(root, path)) && files.kind(absolute(root, path)) === kind,
          (issue) => `has ${issue.received}, which is not a ${noun} inside the project`
        ),
        v.transform((path) => absolute(root, path))
      ),
      LIST
    )
  const rule = v.picklist(RULES, (issue) => `has ${issue.received}, which is none of ${RULES.join(', ')}`)
  return {
    loadPaths: paths('directory', 'folder'),
    exclude: v.array(text, LIST),
    entryPoints: paths('file', 'file'),
    environment: v.pipe(v.string(WORD), v.regex(/^[\w-]+$/, WORD)),
    silencedRules: v.array(rule, LIST)
  }
}

/** Reads `.eigenscope.json`. A key with a mistake costs a note, and the other keys still count. */
export function readSettings(root: string, files: Files): { settings: Settings; notes: Note[] } {
  const file = child(root, SETTINGS_FILE)
  const settings: Settings = { loadPaths: [], exclude: [], entryPoints: [], environment: undefined, silencedRules: [] }
  const notes: Note[] = []
  const note = (message: string): void => void notes.push({ kind: 'settings', file, message })
  const keys = schemas(root, files)
  const isKey = (key: string): key is keyof Settings => Object.hasOwn(keys, key)
  const take = <Key extends keyof Settings>(key: Key, value: unknown): void => {
    const result = v.safeParse<v.GenericSchema<unknown, Settings[Key]>>(keys[key], value, { abortEarly: true })
    if (result.success) settings[key] = result.output
    else note(`${SETTINGS_FILE}: "${key}" ${result.issues[0].message}, so it was passed over.`)
  }
  for (const [key, value] of entriesOf(files.read(file), note)) {
    if (isKey(key)) take(key, value)
    else note(`${SETTINGS_FILE}: "${key}" is not a setting. The settings are ${Object.keys(keys).join(', ')}.`)
  }
  return { settings, notes }
}

function entriesOf(source: string | undefined, note: (message: string) => void): [string, unknown][] {
  if (source === undefined || source.trim() === '') return []
  try {
    const value: unknown = JSON.parse(source)
    if (typeof value === 'object' && value !== null && !Array.isArray(value)) return Object.entries(value)
    note(`${SETTINGS_FILE} was passed over: it must hold an object.`)
  } catch (error) {
    note(`${SETTINGS_FILE} was passed over: it is not valid JSON (${error instanceof Error ? error.message : error}).`)
  }
  return []
}
