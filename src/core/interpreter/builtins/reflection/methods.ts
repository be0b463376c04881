import { hasGap } from '../../../model/gaps'
import { firstEntry, follow, search, superStart, type Found } from '../../../model/methods'
import type { RModule } from '../../../model/module'
import { resolve, type Query } from '../../../model/resolve'
import type { SiteRecord } from '../../../model/trace'
import { isUncertain, RMethod, RProc, RSymbol, UNKNOWN, type Value } from '../../../model/values'
import { callMethod } from '../../calls/invoke'
import type { Runtime } from '../../runtime'
import { cannotTell, isAnything, isModule, methods, wordOf } from '../../state/builtin'
import { failIfAwaited, raiseIfAwaited } from '../../state/exceptions'
import { identityOf } from '../../state/hashes'
import { rubyIsAtLeast } from '../values/operands'
import { arityOf, describeLocation, describeParameters, shapeOfBody } from './arity'

const isMethod = (self: Value): self is RMethod => self instanceof RMethod

/** With no receiver, Ruby follows a module's change of visibility in that module's own chain. */
function findUnbound(start: RModule, name: string, from = 0): Found | undefined {
  const chain = start.ancestors
  const first = firstEntry(chain, name, from)
  if (first?.entry.kind !== 'visibility') return first && follow(chain, first.entry, first.index)
  const { owner } = first.entry
  const origin = owner.ancestors.findIndex(({ module }) => module === owner)
  const above = owner.isClass ? findUnbound(start, name, first.index + 1) : findUnbound(owner, name, origin + 1)
  return above && { ...above, entry: first.entry, ...(above.chain === chain && { index: first.index }) }
}

/** `admits` narrows what the lookup may find. */
function extract(
  rt: Runtime,
  start: RModule,
  name: string,
  receiver: Value | undefined,
  admits?: (found: Found) => boolean
): Value {
  const { site } = rt
  rt.model.consultFrom(start, name)
  const any = receiver === undefined ? findUnbound(start, name) : rt.model.find(start, name)
  const found = any && (!admits || admits(any)) ? any : undefined
  const isAnswered = !any && receiver !== undefined && rt.respondsTo(receiver, name, true)
  const isBare = receiver === undefined || isAnswered === false
  if (site && !rt.probe && !isUncertain(receiver) && rt.isInProject)
    observeNamed(rt, site, { start, name, access: admits === isPublic ? 'public' : 'any', isBare }, any)
  if (found || isAnswered) return new RMethod(name, start, found, receiver)
  if (!start.ancestors.some(({ module }) => module.placeholder)) {
    const isSure = isBare && !isUncertain(receiver) && !start.ancestors.some(({ module }) => hasGap(module, name))
    const fail = isSure ? failIfAwaited : raiseIfAwaited
    fail(rt, 'NameError', `undefined method '${name}'`, { name: RSymbol.of(name) })
  }
  return UNKNOWN
}

function observeNamed({ model }: Runtime, record: SiteRecord, query: Query, found: Found | undefined): void {
  const isSame = (known: Query): boolean =>
    known.start === query.start && known.name === query.name && resolve(known).stop?.entry === found?.entry
  if (record.sent.length >= MOST_NAMED) record.partial = true
  else if (!record.sent.some(isSame)) record.sent.push({ ...query, chain: query.start.ancestors, moment: model.clock })
}

const MOST_NAMED = 24

const isPublic = ({ entry }: Found): boolean => entry.visibility === 'public'

/** Since Ruby 3.4, the modules that extend an object count too. */
function isSingleton(rt: Runtime, start: RModule, { chain, index }: Found): boolean {
  const place = chain[index]
  return !!start.attached && (place?.module === start || (place?.host === start && rubyIsAtLeast(rt, 3, 4)))
}

/** A bound method's `super` goes on in its new receiver's chain, or from the start if its owner is not in it. */
function bind(rt: Runtime, method: RMethod, receiver: Value): RMethod {
  const start = rt.model.startOf(receiver) ?? cannotTell()
  const found = method.found ?? cannotTell()
  const chain = start.ancestors
  const place = chain.findIndex(({ module }) => module === found.target.owner)
  const moved: Found = { ...found, chain, index: place, targetIndex: place }
  return new RMethod(method.name, start, moved, receiver)
}

const foundOf = (method: RMethod): Found => method.found ?? cannotTell()

const startOf = ({ model }: Runtime, self: Value): RModule => model.startOf(self) ?? cannotTell()

export const methodBuiltins = {
  ...methods('Kernel#', isAnything, {
    method: (self, [name], { rt }) => extract(rt, startOf(rt, self), wordOf(name), self),
    public_method: (self, [name], { rt }) => extract(rt, startOf(rt, self), wordOf(name), self, isPublic),
    singleton_method: (self, [name], { rt }) => {
      const start = startOf(rt, self)
      return extract(rt, start, wordOf(name), self, (found) => isSingleton(rt, start, found))
    }
  }),
  ...methods('Module#', isModule, {
    instance_method: (self, [name], { rt }) => extract(rt, self, wordOf(name), undefined),
    public_instance_method: (self, [name], { rt }) => extract(rt, self, wordOf(name), undefined, isPublic)
  }),
  ...methods('Method# UnboundMethod#', isMethod, {
    name: (self) => RSymbol.of(self.name),
    original_name: (self) => RSymbol.of(foundOf(self).target.originalName),
    owner: (self) => self.found?.entry.owner ?? self.start,
    arity: (self) => (self.found ? arityOf(shapeOfBody(self.found.body), true) : -1),
    parameters: (self) => describeParameters(self.found ? shapeOfBody(self.found.body) : -1, true),
    source_location: (self) => describeLocation(self.found?.body.location),
    '== eql?': (self, [other]) =>
      other instanceof RMethod && other.found?.body === self.found?.body && other.receiver === self.receiver,
    hash: (self, _, { rt }) => identityOf(rt, foundOf(self).body),
    clone: (self) => self,
    super_method: (self, _, { rt }) => {
      const running = foundOf(self)
      const name = running.target.originalName
      rt.model.consult(name)
      const found = search(running.chain, name, superStart(running))
      return found ? new RMethod(name, self.start, found, self.receiver) : null
    }
  }),
  ...methods('Method#', isMethod, {
    'call [] ===': (self, args, { rt, block }) => callMethod(rt, self, self.receiver ?? null, args, block),
    to_proc: (self) => new RProc({ kind: 'method', method: self }, true),
    receiver: (self) => self.receiver ?? null,
    unbind: (self) => new RMethod(self.name, self.start, self.found, undefined)
  }),
  ...methods('UnboundMethod#', isMethod, {
    bind: (self, [receiver = null], { rt }) => bind(rt, self, receiver),
    bind_call: (self, [receiver = null, ...args], { rt, block }) =>
      callMethod(rt, bind(rt, self, receiver), receiver, args, block)
  })
}
