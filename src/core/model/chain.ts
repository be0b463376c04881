import type { Ancestor, Mixin, RModule } from './module'

/**
 * A place in the part of a chain that one class or module owns. As in CRuby, a module with prepends has two:
 * an empty one in front of them, and behind them its origin, which holds the methods.
 */
export class Link implements Ancestor {
  next: Link | undefined = undefined
  origin: Link = this
  holdsMethods = true
  /** Whether it is the second of such a pair. */
  isOrigin = false

  constructor(
    readonly module: RModule,
    readonly host: RModule,
    readonly via: readonly Mixin[]
  ) {}
}

/**
 * Puts a mixin into its host's chain, and into every chain that the host is part of. False for a cycle.
 * Before Ruby 3.4 it did not spread from origins, and an include stopped at the first chain that had the module.
 */
export function addMixin(mixin: Mixin, rubyVersion?: string): boolean {
  const { host, module } = mixin
  if (module.inherits(host)) return false
  const isOld = rubyVersion !== undefined && parseFloat(rubyVersion) < 3.4
  const changed = mixin.kind === 'include' ? include(mixin, isOld) : prepend(mixin, isOld)
  if (changed || !host.mixins.some((other) => other.module === module)) {
    host.mixins.push(mixin)
    module.uses.push(mixin)
  }
  return true
}

/** The module's links in other chains, the newest first. */
function copiesOf(module: RModule, isOld: boolean): Link[] {
  return module.copies.filter((copy) => !(isOld && copy.isOrigin)).reverse()
}

function include(mixin: Mixin, isOld: boolean): boolean {
  const { host, module } = mixin
  const changed = splice(host.head, host.head.origin, mixin)
  for (const copy of copiesOf(host, isOld)) {
    if (!appearsFrom(copy, (link) => link.module === module)) splice(copy, copy.origin, mixin)
    else if (isOld) break
  }
  return changed
}

function prepend(mixin: Mixin, isOld: boolean): boolean {
  const { host } = mixin
  const isFirst = host.head.origin === host.head
  if (isFirst) splitOrigin(host.head)
  const changed = splice(host.head, host.head, mixin)
  for (const copy of copiesOf(host, isOld)) {
    if (isFirst && copy.holdsMethods) splitOrigin(copy)
    splice(copy, copy, mixin)
  }
  return changed
}

function splitOrigin(link: Link): void {
  const origin = new Link(link.module, link.host, link.via)
  origin.next = link.next
  link.next = link.origin = origin
  link.holdsMethods = false
  link.host.forgetAncestors()
}

/** Whether a link from `first` on, superclasses included, passes the test. */
function appearsFrom(first: Link | undefined, test: (link: Link) => boolean, host = first?.host): boolean {
  for (let link = first; link; link = link.next) if (test(link)) return true
  const above = host?.superclass
  return above !== undefined && appearsFrom(above.head, test)
}

/**
 * Copies the mixin's own chain in after `position`, which is `front` or its origin. A module that is already there
 * is skipped: anywhere above for an include, among the prepends for a prepend. What follows it goes in after it.
 */
function splice(front: Link, position: Link, mixin: Mixin): boolean {
  const { host, origin } = front
  const isPrepend = mixin.kind === 'prepend'
  const awaitingOrigin: { copy: Link; origin: Link }[] = []
  let after = position
  let changed = false
  for (let source: Link | undefined = mixin.module.head; source; source = source.next) {
    const { module, holdsMethods } = source
    const isSame = (link: Link): boolean => link.module === module && link.holdsMethods === holdsMethods
    let passed = front === after
    let twin: Link | undefined
    // A prepend that spreads from an origin has no prepends to compare with, and takes its first link unchecked.
    const isChecked = !isPrepend || after !== origin
    for (let link = front.next; isChecked && link && !twin && !(isPrepend && link === origin); link = link.next) {
      passed ||= link === after
      if (isSame(link)) twin = link
    }
    if (twin && passed) after = twin
    const looksAbove = isChecked && (!isPrepend || front === origin)
    if (twin || (looksAbove && appearsFrom(undefined, isSame, host))) continue

    const copy = new Link(module, host, [...front.via, mixin, ...source.via])
    copy.holdsMethods = holdsMethods
    copy.next = after.next
    after = after.next = copy
    changed = true
    const waiting = awaitingOrigin.at(-1)
    if (source.origin !== source) awaitingOrigin.push({ copy, origin: source.origin })
    if (source.origin === source && waiting?.origin === source) {
      waiting.copy.origin = copy
      copy.isOrigin = true
      awaitingOrigin.pop()
    }
    module.copies.push(copy)
  }
  if (changed) host.forgetAncestors()
  return changed
}
