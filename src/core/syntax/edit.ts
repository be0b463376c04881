import type { AnyNode, DefNode, ProgramNode } from './nodes'
import type { Parsed } from './parser'
import { LazyDef } from './prism/definitions'
import { eachChild, walk } from './walk'

/** An edit that lies wholly inside one method's body. */
export interface BodyEdit {
  readonly method: DefNode
  /** The method's last line before the edit, and how many lines that moved it. */
  readonly lastLine: number
  readonly addedLines: number
}

function outermostDefs(program: ProgramNode): DefNode[] {
  const defs: DefNode[] = []
  walk(program, (node) => node.kind !== 'def' || !defs.push(node))
  return defs
}

/** Undefined unless all that differs between two versions of a file is inside the body of one method. */
export function findBodyEdit(before: Parsed, after: Parsed): BodyEdit | undefined {
  if (before.problems.length > 0 || after.problems.length > 0) return undefined
  const [old, fresh] = [before.source.text, after.source.text]
  const growth = fresh.length - old.length
  const [oldDefs, newDefs] = [outermostDefs(before.program), outermostDefs(after.program)]
  let first = 0
  while (first < old.length && old[first] === fresh[first]) first++
  const index = oldDefs.findIndex(({ start, end }) => start < first && first < end)
  const [method, edited] = [oldDefs[index], newDefs[index]]
  if (!method || edited?.start !== method.start || edited.end !== method.end + growth) return undefined
  if (oldDefs.length !== newDefs.length || old.slice(method.end) !== fresh.slice(edited.end)) return undefined
  // Nothing may share the last line, whose columns may have moved; and code can ask a method for its parameters.
  const lastLine = before.source.lineOf(method.end)
  const isLast = /^[ \t]*(#.*)?(\n|$)/.test(old.slice(method.end, method.end + 1000))
  const shape = ({ name, routine }: DefNode): string => JSON.stringify([name, routine.parameters], withoutSlots)
  if (!isLast || first < method.nameEnd || shape(method) !== shape(edited)) return undefined
  return { method, lastLine, addedLines: after.source.lineOf(edited.end) - lastLine }
}

const FILLED_IN = ['hops', 'slot', 'site', 'symbol', 'reader']

function withoutSlots(key: string, value: unknown): unknown {
  return FILLED_IN.includes(key) ? undefined : value
}

/** Makes the old tree describe the new text, so that whatever refers to its nodes stays true. */
export function applyBodyEdit(before: Parsed, after: Parsed, { method }: BodyEdit): void {
  const childrenOf = (node: AnyNode): AnyNode[] => {
    const children: AnyNode[] = []
    eachChild(node, (child) => children.push(child))
    return children
  }
  const follow = (old: AnyNode, fresh: AnyNode): void => {
    for (const key of ['start', 'end', 'nameStart', 'nameEnd'])
      if (key in old) Reflect.set(old, key, Reflect.get(fresh, key))
    if (old instanceof LazyDef && fresh instanceof LazyDef && (old === method || !old.isRead)) {
      old.takeBodyOf(fresh)
      if (old.receiver && fresh.receiver) follow(old.receiver, fresh.receiver)
      return
    }
    const others = childrenOf(fresh)
    childrenOf(old).forEach((child, index) => follow(child, others[index] ?? child))
  }
  follow(before.program, after.program)
  before.source.replaceText(after.source.text)
}
