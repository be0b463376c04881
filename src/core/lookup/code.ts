/** Finds the code that stands at a place. */
import type { MethodBody } from '../model/methods'
import type { Program } from '../model/program'
import type { AnyNode, BlockNode, CallNode, DefNode, ModuleNode, SuperNode } from '../syntax/nodes'
import type { Location, Source } from '../syntax/source'
import { eachChild, walk } from '../syntax/walk'

/** A node, with all that encloses it. */
export interface Spot<Kind extends AnyNode = AnyNode> {
  readonly source: Source
  readonly node: Kind
  /** The innermost first, out to the file. */
  readonly parents: readonly AnyNode[]
}

/** The innermost node around an offset that passes a test. */
export function spotAround<Kind extends AnyNode>(
  program: Program,
  file: string,
  offset: number,
  test: (node: AnyNode) => node is Kind
): Spot<Kind> | undefined {
  const parsed = program.parsed(file)
  if (!parsed) return undefined
  const search = (node: AnyNode, parents: AnyNode[], anywhere: boolean): Spot<Kind> | undefined => {
    const isAround = node.start <= offset && offset < node.end
    if (!isAround && !anywhere && node.kind !== 'program') return undefined
    let inner: Spot<Kind> | undefined
    eachChild(node, (child) => (inner ??= search(child, [node, ...parents], anywhere)))
    return inner ?? (isAround && test(node) ? { source: parsed.source, node, parents } : undefined)
  }
  // The text of a heredoc lies outside the nodes that hold it.
  return search(parsed.program, [], false) ?? search(parsed.program, [], true)
}

export function spotAt<Kind extends AnyNode>(
  program: Program,
  at: Location | undefined,
  test: (node: AnyNode) => node is Kind
): Spot<Kind> | undefined {
  const source = at && program.parsed(at.file)?.source
  return source && spotAround(program, at.file, source.offsetOf(at.line, at.column), test)
}

export function spotOf<Kind extends AnyNode>(program: Program, file: string, node: Kind): Spot<Kind> | undefined {
  return spotAround(program, file, node.start, (other): other is Kind => other === node)
}

export function isCall(node: AnyNode): node is CallNode {
  return node.kind === 'call'
}

export function isModuleBody(node: AnyNode): node is ModuleNode {
  return node.kind === 'class' || node.kind === 'module'
}

export function isDef(node: AnyNode): node is DefNode {
  return node.kind === 'def'
}

export function contains(root: AnyNode | undefined, test: (node: AnyNode) => boolean): boolean {
  let isFound = false
  if (root) walk(root, (node) => !(isFound ||= test(node)))
  return isFound
}

const KEYWORDS: Partial<Record<AnyNode['kind'], string>> = {
  super: 'super',
  yield: 'yield',
  class: 'class',
  module: 'module',
  def: 'def',
  alias: 'alias',
  undef: 'undef'
}

/** What runs at a place: the name of a call, or a keyword such as `class`. */
export function actionAt(program: Program, at: Location): string | undefined {
  const node = spotAt(program, at, (other): other is AnyNode => isCall(other) || other.kind in KEYWORDS)?.node
  return node && (isCall(node) ? node.name : KEYWORDS[node.kind])
}

/** The `def` or block that a method runs, if it is written in Ruby. */
export function codeOf(body: MethodBody): { node: DefNode | BlockNode; source: Source } | undefined {
  if (body.kind === 'def') return body
  const code = body.kind === 'proc' ? body.proc.code : undefined
  return code?.kind === 'block' ? { node: code.node, source: code.frame.source } : undefined
}

/** The first `super` in a method's body. */
export function superIn(body: MethodBody): { node: SuperNode; at: Location | undefined } | undefined {
  const code = codeOf(body)
  if (!code) return undefined
  let found: SuperNode | undefined
  walk(code.node, (node) => {
    if (node.kind === 'super') found ??= node
    return !found && (node === code.node || (node.kind !== 'def' && node.kind !== 'defined'))
  })
  return found && { node: found, at: code.source.builtin ? undefined : code.source.locate(found.start) }
}

const projectFiles = new WeakMap<readonly string[], ReadonlySet<string>>()

export function inProject({ workspace }: Program, at: Pick<Location, 'file'> | undefined): boolean {
  let files = projectFiles.get(workspace.projectFiles)
  if (!files) projectFiles.set(workspace.projectFiles, (files = new Set(workspace.projectFiles)))
  return at !== undefined && files.has(at.file)
}
