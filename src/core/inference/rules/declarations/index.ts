/** Declared types as evidence: Sorbet's, RBS's and YARD's. */
import { cached } from '../../../cached'
import { lexicalOf } from '../../../model/frame'
import type { MethodEntry } from '../../../model/methods'
import { RModule } from '../../../model/module'
import type { CallNode, Node } from '../../../syntax/nodes'
import type { Source } from '../../../syntax/source'
import { commentedSignature, commentedVariable, trailingDeclaration } from '../../declared/comments'
import { instance, UNTYPED, type Declaration, type Signature } from '../../declared/declaration'
import { RbsFiles } from '../../declared/rbs-files'
import { isOnT, sorbetDeclaration, sorbetSignatures } from '../../declared/sorbet'
import { table, type Engine } from '../../engine'
import type { Env } from '../../types/env'
import { exactly, followed, truthy, type Atom, type Type } from '../../types/type'
import type { Target } from '../calls/targets'
import { typeOf } from '../expressions'
import { entriesOf, selfOf } from '../self'
import { withDeclaration, type Context } from './resolve'

interface Declarer {
  readonly module: RModule
  /** Its file, if that declares a variable in a comment. */
  readonly source: Source | undefined
}

const declarers = table<RModule, readonly Declarer[]>()
const rbsFiles = table<'project', RbsFiles>()
const sigs = table<string, ReadonlyMap<number, Signature>>()
const signatures = table<MethodEntry, Signature | null>()

function rbsOf(engine: Engine): RbsFiles {
  return cached(rbsFiles(engine), 'project', () => new RbsFiles(engine.program.workspace))
}

function inRbsFiles(engine: Engine, owner: RModule, name: string): Signature | undefined {
  const { attached } = owner
  const key = attached instanceof RModule ? `${attached.name}.${name}` : `${owner.name}#${name}`
  return rbsOf(engine).signatures.get(key)?.()
}

function signatureOf(engine: Engine, entry: MethodEntry): Signature | undefined {
  const find = (): Signature | undefined => {
    const { body, originalOwner, originalName } = entry
    const at = body?.kind === 'builtin' || body?.kind === 'writer' ? undefined : body?.location
    const isWritten = body?.kind === 'reader' || (body?.kind === 'def' && !body.source.origin)
    const parsed = at && isWritten ? engine.program.parsed(at.file) : undefined
    const sig = at && parsed && cached(sigs(engine), at.file, () => sorbetSignatures(parsed)).get(at.line)
    const filed = at && inRbsFiles(engine, originalOwner, originalName)
    return sig ?? filed ?? (at && parsed && commentedSignature(parsed.source, at.line, rbsOf(engine).aliasNamed))
  }
  return cached(signatures(engine), entry, () => find() ?? null) ?? undefined
}

function contextOf(engine: Engine, env: Env): Context {
  return { lexical: env.lexical, self: () => selfOf(engine, env) }
}

/** The context of a declaration that belongs to a module rather than to some code. */
function contextIn({ program }: Engine, owner: RModule, self: Atom): Context {
  const inside = (module: RModule | undefined): Context['lexical'] =>
    module && module !== program.model.core.Object ? lexicalOf(module, inside(module.namespace)) : program.topLevel
  return { lexical: inside(owner.attached instanceof RModule ? owner.attached : owner), self: () => exactly(self) }
}

export function withDeclaredResult(
  engine: Engine,
  { self, found: { target, body } }: Target,
  follow: () => Type
): Type {
  const result = signatureOf(engine, target)?.result
  if (!result) return follow()
  const context = contextIn(engine, target.originalOwner, self)
  return withDeclaration(engine, result, body.kind === 'def' ? { ...context, lexical: body.lexical } : context, follow)
}

export function withDeclaredParameter(engine: Engine, name: string, env: Env, follow: () => Type): Type {
  const [entry] = env.node.kind === 'def' ? entriesOf(engine, env) : []
  const signature = entry && signatureOf(engine, entry)
  if (!signature || env.node.kind !== 'def') return follow()
  const { required, optional, post, rest, keywordRest, block } = env.node.routine.parameters
  const place = [...required, ...optional, ...post].findIndex((one) => 'name' in one && one.name === name)
  const given = signature.named.get(name) ?? (name === rest ? signature.rest : signature.positional[place])
  // YARD describes the Array or Hash that gathers, where the others describe each thing in it.
  const gathering = (declaration: Declaration): Declaration => {
    const { type, notation } = declaration
    if (notation === 'YARD') return declaration
    return {
      ...declaration,
      type: name === rest ? instance('::Array', type) : name === keywordRest ? instance('::Hash', UNTYPED, type) : type
    }
  }
  return withDeclaration(engine, given && name !== block ? gathering(given) : undefined, contextOf(engine, env), follow)
}

/** The project's modules among a class's ancestors, which alone can declare its variables. */
function declarersOf(engine: Engine, start: RModule): readonly Declarer[] {
  const { program, search } = engine
  return cached(declarers(engine), start, () =>
    start.ancestors.flatMap(({ module }) => {
      const file = (module.attached instanceof RModule ? module.attached : module).openings[0]?.file
      if (file === undefined || !search.isProject(file)) return []
      const isInline = !module.attached && program.text(file)?.includes('@rbs @')
      return { module, source: isInline ? program.parsed(file)?.source : undefined }
    })
  )
}

export function withDeclaredVariable(engine: Engine, self: Atom, name: string, follow: () => Type): Type {
  for (const { module, source } of declarersOf(engine, self.starts[0])) {
    const inline = source && commentedVariable(source, name, rbsOf(engine).aliasNamed)
    const declaration = inRbsFiles(engine, module, name)?.result ?? inline
    if (declaration) return withDeclaration(engine, declaration, contextIn(engine, module, self), follow)
  }
  return follow()
}

/** The right side of an assignment, which a `#: Type` may follow. */
export function assignedType(engine: Engine, node: Node, env: Env): Type {
  const declaration = trailingDeclaration(env.source, node.end, (name) => rbsOf(engine).aliasNamed(name))
  return withDeclaration(engine, declaration, contextOf(engine, env), () => typeOf(engine, node, env))
}

/** `T.let`, `T.cast` and `T.must`; undefined for any other call. */
export function assertedType(engine: Engine, node: CallNode, env: Env): Type | undefined {
  const [value, type] = node.args
  if (!value || !isOnT(node)) return undefined
  const follow = (): Type => followed(typeOf(engine, value, env))
  if (/^must(_because)?$/.test(node.name)) return truthy(follow())
  if (node.name === 'unsafe') return follow()
  if (!type || !/^(let|cast|assert_type!)$/.test(node.name)) return undefined
  return withDeclaration(engine, sorbetDeclaration(type, env.source), contextOf(engine, env), follow)
}
