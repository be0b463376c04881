/**
 * What a snapshot keeps. Plain objects, arrays, maps and sets are kept wherever they are reached, so a new field of the
 * model or the trace needs nothing here. Functions, and instances of classes that are not listed, are left out.
 */
import { Disk } from '../interpreter/builtins/system/disk'
import { Requirement, Version } from '../interpreter/builtins/system/gem-requirements'
import { Locals } from '../interpreter/builtins/system/threads'
import { Unlisted } from '../interpreter/builtins/values/contents'
import { Fields, Layout } from '../interpreter/builtins/values/record/fields'
import { Match } from '../interpreter/builtins/values/regexp/search'
import { BlankObject } from '../interpreter/calls/probe'
import { Sketch } from '../interpreter/doubt/sketches'
import { MORE } from '../interpreter/doubt/unknowns'
import { UNKNOWN_BLOCK } from '../interpreter/evaluate/calls'
import { Declarations } from '../interpreter/require/declarations'
import { LoadPath } from '../interpreter/require/load-path'
import { Loader } from '../interpreter/require/loader'
import { ExceptionState } from '../interpreter/state/exceptions'
import { Link } from '../model/chain'
import { Frame } from '../model/frame'
import { Model } from '../model/model'
import { RModule } from '../model/module'
import * as values from '../model/values'
import type { RecordKind } from './format'

const { RObject, RString, RArray, RHash, RRange, RRegexp, RProc, RMethod, RFloat, Unknown, Choice, UNKNOWN } = values

export const CLASSES: Readonly<Record<string, { readonly prototype: object }>> = {
  ...{ Model, RModule, Link, Frame },
  ...{ RObject, RString, RArray, RHash, RRange, RRegexp, RProc, RMethod, RFloat, Unknown, Choice, BlankObject },
  ...{ Unlisted, Fields, Layout, Match, Sketch, ExceptionState, Locals, Version, Requirement },
  ...{ Loader, LoadPath, Declarations, Disk }
}

/** These lead to everything else, so each of their fields is read when it is first used. */
export const LAZY_KINDS: ReadonlySet<RecordKind> = new Set([
  'root',
  'Model',
  'RModule',
  'Link',
  'Frame',
  'Loader',
  'LoadPath',
  'Declarations'
])

/** Objects that are known by their identity. The reader has its own of each, and of the runtime and its sources. */
export const SHARED_VALUES: readonly object[] = [UNKNOWN, MORE, UNKNOWN_BLOCK]

/** The texts that running code has made. A shared snapshot holds one only if an answer reads it. */
export const CONTENT_FIELDS: Readonly<Record<RecordKind, readonly string[]>> = { RString: ['text'], source: ['text'] }

/** What stands for each field that is only a cache. */
export const EMPTIED: Readonly<Record<RecordKind, Readonly<Record<string, unknown>>>> = {
  object: { implementation: undefined },
  RModule: { cachedAncestors: undefined, cachedModules: undefined },
  Model: { selectors: new Map(), paths: new Map(), asked: new Map(), singledOut: [], noOwners: undefined }
}
