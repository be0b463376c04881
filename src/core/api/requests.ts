/** Every question's request, as a schema. This module loads none of the analyser, so a host can validate with it. */
import * as v from 'valibot'

const text = v.pipe(v.string(), v.maxLength(4096))
const index = v.pipe(v.number(), v.integer(), v.minValue(0))
const ordinal = v.pipe(v.number(), v.integer(), v.minValue(1))
const coordinate = v.pipe(v.number(), v.minValue(-1e6), v.maxValue(1e6))
const flag = v.optional(v.boolean())

/** The Tests switch. Left out, it is as the API was created. A call in a test file uses the tests layer regardless. */
const layer = { tests: flag }
/** For work that nobody waits for: a load that it needs is broken off for any other question, and begun again. */
const patience = { givesWay: flag }
const position = { file: text, line: ordinal, column: ordinal }

/** Which of a lookup's several answers to show. What no longer exists falls back to the first. */
const choice = {
  outcome: v.optional(index),
  receiver: v.optional(text),
  /** The id of a run of callbacks, which is then shown instead of the walk. */
  callbacks: v.optional(text)
}

const callSubject = v.object({
  kind: v.literal('call'),
  ...position,
  /** Tells apart two sites at one position, as `b` and `b=` in `a.b ||= c`. */
  name: v.optional(text),
  /** On a call of `new`: the lookup of `initialize` instead. */
  initialize: flag,
  ...choice
})
const constantSubject = v.object({ kind: v.literal('constant'), ...position })
/** `Invoice#total` has the module `Invoice`, and `Invoice.find` the module `#<Class:Invoice>`. */
const methodSubject = v.object({ kind: v.literal('method'), module: text, name: text, ...choice })
const moduleSubject = v.object({ kind: v.literal('module'), module: text })
const partSchema = v.object({
  folder: v.optional(text),
  shallow: flag,
  namespace: v.optional(text),
  family: v.optional(text),
  everywhere: flag,
  list: v.optional(v.picklist(['parts', 'families', 'classes', 'modules', 'mixins'])),
  page: v.optional(index)
})
/** With a part, that page of the map. */
const overviewSubject = v.object({ kind: v.literal('overview'), part: v.optional(partSchema) })
const ids = v.pipe(v.array(text), v.maxLength(1000))
/** The `modules`, and the neighbours of those that are `grown`, less those that are `removed`. */
const focusSubject = v.object({
  kind: v.literal('focus'),
  modules: ids,
  grown: v.optional(ids),
  removed: v.optional(ids)
})

const lookupSubjectSchema = v.variant('kind', [callSubject, constantSubject, methodSubject])

/** What is selected. It is plain JSON and survives a reload, so it can be kept in history, a URL or a saved view. */
export const subjectSchema = v.variant('kind', [
  callSubject,
  constantSubject,
  methodSubject,
  moduleSubject,
  overviewSubject,
  focusSubject
])

/** Each one that is left out is as in `defaultSwitches`. */
const switchesSchema = v.object({
  gems: flag,
  builtins: flag,
  singletons: flag,
  superclass: flag,
  include: flag,
  prepend: flag,
  extend: flag,
  routine: flag
})

/** All that decides a picture. */
export const viewSchema = v.object({
  subject: subjectSchema,
  switches: v.optional(switchesSchema),
  /** The ids of the folds and bundles that the user opened, oldest first. */
  open: v.optional(ids),
  /** The centres of the nodes that the user placed, by node id. */
  pins: v.optional(v.record(text, v.object({ x: coordinate, y: coordinate }))),
  /** The id of a fix: the picture is that of the fixed program. */
  fix: v.optional(text),
  /** A revision or a folder: the picture marks what differs from it, and the overview is that of the changes. */
  base: v.optional(text),
  ...layer
})

const relationSchema = v.object({
  kind: v.picklist(['superclass', 'include', 'prepend', 'extend', 'singleton']),
  from: text,
  to: text
})

/** The step, node or edge that is selected in a picture. */
const focusSchema = v.variant('kind', [
  v.object({ kind: v.literal('step'), number: ordinal, module: v.optional(text) }),
  v.object({ kind: v.literal('module'), module: text }),
  v.object({
    kind: v.literal('edge'),
    id: v.optional(text),
    relations: v.pipe(v.array(relationSchema), v.maxLength(100)),
    count: ordinal
  })
])

/** The part of the user's place that refers to the code, and so has to follow it when it changes. */
export const standingSchema = v.object({
  view: viewSchema,
  focus: v.optional(focusSchema),
  /** What the source pane shows: a file, the line that is tinted, and the line at its top. */
  file: v.optional(v.pipe(text, v.minLength(1))),
  line: v.optional(ordinal),
  top: v.optional(ordinal),
  /** What finds the subject's line and those two again. `settle` makes them. */
  anchors: v.optional(v.object({ subject: v.optional(text), line: v.optional(text), top: v.optional(text) }))
})

export const requestSchemas = {
  summary: v.object(layer),
  files: v.object({}),
  source: v.object({ file: text }),
  spans: v.object({ file: text, ...layer }),
  /** The modules directly inside `parent`, or those at the top level. */
  modules: v.object({ parent: v.optional(text), gems: flag, builtins: flag, ...layer }),
  /** With `parts`, the target may also be a part of the map. */
  target: v.object({ target: text, parts: flag, ...layer }),
  lookup: v.object({ subject: lookupSubjectSchema, fix: v.optional(text), ...layer }),
  fixes: v.object({ subject: lookupSubjectSchema, ...layer }),
  scene: viewSchema,
  export: v.object({
    view: viewSchema,
    format: v.picklist(['svg', 'mermaid']),
    theme: v.optional(v.picklist(['light', 'dark'])),
    /** The module whose users and mixins are lit. */
    selected: v.optional(text)
  }),
  module: v.object({ module: text, ...layer }),
  /** The methods that `owner`, one of the ancestors of `module`, holds. */
  methods: v.object({ module: text, owner: text, ...layer }),
  /** Of a module's own method of that name, else of the one that it inherits; or of the method that a lookup ends at. */
  callers: v.union([
    v.object({ module: text, name: text, ...layer }),
    v.object({ subject: lookupSubjectSchema, ...layer })
  ]),
  /** What the same method overrides, and what overrides it. */
  relatives: v.object({ subject: lookupSubjectSchema, ...layer }),
  /** The project's methods that hide a gem's or Ruby's. */
  overrides: v.object(layer),
  methodsReport: v.object({ target: text, ...layer }),
  callersReport: v.object({ target: text, ...layer }),
  overridesReport: v.object(layer),
  /** Answers the project's calls for a few milliseconds. Ask while idle, until it is done. */
  answerAhead: v.object(layer),
  /** What an editor's cursor is on. */
  cursor: v.object({ ...position, ...layer }),
  /** What a module inherits and mixes in directly, and what does so to it. */
  hierarchy: v.object({ module: text, ...layer }),
  /** Whether a file would have no more syntax errors with this text than it has now. */
  isReadable: v.object({ file: text, text: v.string() }),
  causes: v.object({ relations: v.pipe(v.array(relationSchema), v.maxLength(100)), ...layer }),
  /** Places to start from, in the whole project or in one part of its map. */
  starts: v.object({ part: v.optional(partSchema), ...layer }),
  search: v.object({ query: text, modulesOnly: flag, limit: v.optional(v.pipe(ordinal, v.maxValue(500))), ...layer }),
  /** Those of one file, which is quick, or of the whole project. */
  findings: v.object({ file: v.optional(text), ...layer, ...patience }),
  lessons: v.object({}),
  /** Where a subject from before the last update is now. */
  relocate: v.object({ subject: subjectSchema, ...layer }),
  /**
   * Anchors a place to the code. With `since`, it is first found again: it was right before the last `update`, or at
   * some `earlier` time.
   */
  settle: v.object({ ...standingSchema.entries, since: v.optional(v.picklist(['update', 'earlier'])) }),
  /**
   * Does a few milliseconds of the work that later questions need. Ask while idle, until it is done.
   * With a file, that includes answering its calls, after which its findings are quick.
   */
  prepare: v.object({ file: v.optional(text), ...layer, ...patience }),
  modelReport: v.object(layer),
  callsReport: v.object(layer),
  lookupReport: v.object({ target: text, ...layer }),
  checkReport: v.object(layer),
  ciReport: v.object({ since: v.optional(text), ...layer }),
  /** `base` is a git revision, or a folder. With `modelOnly`, no call is checked, which is much quicker. */
  diff: v.object({ base: text, modelOnly: flag, ...layer, ...patience }),
  bases: v.object({})
}

export type Question = keyof typeof requestSchemas
export type Requests = { [Q in Question]: v.InferOutput<(typeof requestSchemas)[Q]> }

export type Subject = v.InferOutput<typeof subjectSchema>
export type LookupSubject = v.InferOutput<typeof lookupSubjectSchema>
export type CallSubject = v.InferOutput<typeof callSubject>
export type MethodSubject = v.InferOutput<typeof methodSubject>
export type ConstantSubject = v.InferOutput<typeof constantSubject>
export type FocusSubject = v.InferOutput<typeof focusSubject>
export type Focus = v.InferOutput<typeof focusSchema>
export type Standing = v.InferOutput<typeof standingSchema>
export type View = v.InferOutput<typeof viewSchema>

export function isQuestion(name: unknown): name is Question {
  return typeof name === 'string' && Object.hasOwn(requestSchemas, name)
}
