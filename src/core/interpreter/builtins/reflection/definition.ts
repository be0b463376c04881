import type { Lexical } from '../../../model/frame'
import { entryAt, type MethodBody } from '../../../model/methods'
import type { RModule } from '../../../model/module'
import { RArray, RMethod, RProc, RSymbol, UNKNOWN, type Value } from '../../../model/values'
import {
  aliasMethod,
  copyMethod,
  defineUnderMode,
  removeMethod,
  scopeOfBody,
  undefineMethod
} from '../../define/methods'
import { addGap, addGapNamed } from '../../doubt/gaps'
import { patternOf, sketchOf } from '../../doubt/sketches'
import { singletonClassOf } from '../../evaluate/definitions'
import type { Runtime } from '../../runtime'
import { cannotTell, isAnything, isModule, maybeWord, methods, type Builtin, type Call } from '../../state/builtin'
import { failIfAwaited } from '../../state/exceptions'
import { eachName } from './names'

function bodyOf(rt: Runtime, proc: Value | undefined): MethodBody {
  if (!(proc instanceof RProc)) {
    return { kind: 'generated', location: rt.here(), arity: -1, returns: undefined, run: undefined }
  }
  const { code } = proc
  const isWritten = code.kind === 'block' && !code.frame.source.builtin
  const location = isWritten ? code.frame.source.locate(code.node.start) : rt.here()
  return { kind: 'proc', location, proc, passesKeywords: false }
}

/** `define_method` with a block, a proc or a method. */
export function defineFrom(
  owner: RModule,
  [name, given]: Value[],
  { rt, block }: Call,
  scope: Lexical | undefined
): Value {
  const found = given instanceof RMethod ? given.found : undefined
  const home = found?.entry.owner
  if (home?.isClass && !owner.inherits(home)) failIfAwaited(rt, 'TypeError', 'bind argument must be a subclass')
  const body = found?.body ?? bodyOf(rt, given ?? block)
  eachName(
    rt,
    [name ?? UNKNOWN],
    (known) =>
      found
        ? copyMethod(rt, owner, known, found.target, body, scope)
        : defineUnderMode(rt, owner, known, { body }, scope),
    (unknown) => addGapNamed(rt, owner, '`define_method` is given a name that is not known', unknown)
  )
  const word = maybeWord(name)
  return word === undefined ? rt.unknown('Symbol') : RSymbol.of(word)
}

const attributes =
  (...kinds: ('reader' | 'writer')[]): Builtin<RModule> =>
  (self, args, { rt, frame }) => {
    const defined: Value[] = []
    const scope = scopeOfBody(frame, self)
    // Under `module_function`, attributes only become private.
    const mode = scope?.mode === 'module_function' ? { ...scope, mode: 'private' as const } : scope
    const define = (name: string): void => {
      for (const kind of kinds) {
        const method = kind === 'reader' ? name : `${name}=`
        const location = frame.source.builtin ? undefined : rt.here()
        defineUnderMode(rt, self, method, { body: { kind, location, variable: `@${name}` } }, mode)
        defined.push(RSymbol.of(method))
      }
    }
    const leaveGap = (unknown: Value): void => {
      for (const kind of kinds)
        addGapNamed(
          rt,
          self,
          'an attribute is given a name that is not known',
          sketchOf(unknown) + (kind === 'reader' ? '' : '=')
        )
    }
    eachName(rt, args, define, leaveGap)
    return new RArray(defined)
  }

const nothing = (): Value => null

export const definitionBuiltins = {
  ...methods('Module#', isModule, {
    define_method: (self, args, call) => defineFrom(self, args, call, scopeOfBody(call.frame, self)),
    attr_reader: attributes('reader'),
    attr_writer: attributes('writer'),
    attr_accessor: attributes('reader', 'writer'),
    attr: (self, args, call) =>
      typeof args[1] === 'boolean'
        ? (args[1] ? attributes('reader', 'writer') : attributes('reader'))(self, args.slice(0, 1), call)
        : attributes('reader')(self, args, call),
    alias_method: (self, [newName = UNKNOWN, oldName = UNKNOWN], { rt }) => {
      const leaveGap = (): void => addGapNamed(rt, self, 'an alias is made with a name that is not known', newName)
      eachName(
        rt,
        [newName],
        (to) => eachName(rt, [oldName], (from) => aliasMethod(rt, self, to, from), leaveGap),
        leaveGap
      )
      return newName
    },
    undef_method: (self, args, { rt }) => {
      const leaveGap = (unknown: Value): void =>
        addGap(rt, self, 'a method that is not known is undefined', { pattern: patternOf(unknown) })
      eachName(rt, args, (name) => undefineMethod(rt, self, name), leaveGap)
      return self
    },
    remove_method: (self, args, { rt }) => {
      eachName(rt, args, (name) => removeMethod(rt, self, name))
      return self
    },
    ruby2_keywords: (self, args, { rt }) => {
      eachName(rt, args, (name) => {
        rt.model.consultFrom(self, name)
        const body = entryAt(self, name)?.body
        if (body?.kind === 'def' || body?.kind === 'proc') body.passesKeywords = true
      })
      return null
    },
    'method_added method_removed method_undefined const_added': nothing
  }),
  ...methods('Kernel#', isAnything, {
    define_singleton_method: (self, args, call) =>
      defineFrom(singletonClassOf(call.rt, self) ?? cannotTell(), args, call, undefined)
  }),
  ...methods('BasicObject#', isAnything, {
    'singleton_method_added singleton_method_removed singleton_method_undefined': nothing
  }),
  ...methods('main.', isAnything, {
    define_method: (_, args, call) => defineFrom(call.rt.model.core.Object, args, call, undefined),
    ruby2_keywords: (_, args, { rt }) => rt.send(rt.model.core.Object, 'ruby2_keywords', args)
  })
}
