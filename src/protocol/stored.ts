/** What is kept for the user between runs. A field may be added if it is optional; any other change needs a new version. */
import * as v from 'valibot'
import { viewSchema } from '../core/api/requests'
import { editorNames } from './editors'

export const pathSchema = v.pipe(v.string(), v.minLength(1), v.maxLength(4096))
export const ordinalSchema = v.pipe(v.number(), v.integer(), v.minValue(1))

/** The user's own scratchpad; every other pad has the id of a lesson. */
export const ownPad = 'scratchpad'
export const padSchema = v.pipe(v.string(), v.regex(/^[\w-]{1,80}$/))
export const padTextSchema = v.pipe(
  v.string(),
  v.maxLength(1_000_000, 'The scratchpad holds a million characters at most')
)

/** Where the user is: the unit of history, of the URL and of a saved view. */
export const bookmarkSchema = v.object({
  view: viewSchema,
  /** What the source pane shows. */
  file: v.optional(pathSchema),
  line: v.optional(ordinalSchema),
  /** Left out in a project. */
  pad: v.optional(padSchema)
})

export const viewNameSchema = v.pipe(v.string(), v.trim(), v.minLength(1), v.maxLength(120))

export const projectMemorySchema = v.object({
  last: v.optional(bookmarkSchema),
  views: v.array(v.object({ name: viewNameSchema, bookmark: bookmarkSchema }))
})

const paneName = v.pipe(v.string(), v.regex(/^[a-z]{1,20}$/))

export const preferencesSchema = v.object({
  theme: v.optional(v.picklist(['system', 'light', 'dark'])),
  editor: v.optional(v.picklist(editorNames)),
  /** For each group of panes, each pane's share in percent. */
  panes: v.optional(v.record(paneName, v.record(paneName, v.pipe(v.number(), v.minValue(0), v.maxValue(100)))))
})

export type Bookmark = v.InferOutput<typeof bookmarkSchema>
export type ProjectMemory = v.InferOutput<typeof projectMemorySchema>
export type Preferences = v.InferOutput<typeof preferencesSchema>
