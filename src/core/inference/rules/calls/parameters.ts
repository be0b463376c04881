import type { DestructureNode, Parameters } from '../../../syntax/nodes'
import type { Engine } from '../../engine'
import { fileOf, type Env } from '../../types/env'
import { typeOfValues } from '../../types/heap'
import { ANYTHING, followed, NOTHING, orElse, union, type Type } from '../../types/type'
import { coreType, typeOf } from '../expressions'
import { envOfBody } from '../scopes'
import { bind, spreadForBlock, UNKNOWN_ARGUMENTS } from './arguments'
import { runsOfBlock } from './blocks'
import { callsOf, entriesRunning, unionOverCalls } from './callers'

function parametersOf({ node }: Env): Parameters | undefined {
  return node.kind === 'def' ? node.routine.parameters : node.kind === 'block' ? node.parameters : undefined
}

/** What a parameter is given: in one run, where the arguments are known, or else in any. */
export function parameterType(engine: Engine, name: string | DestructureNode, env: Env): Type {
  const parameters = parametersOf(env)
  if (!parameters) return ANYTHING
  const initial = (): Type => {
    const node = [...parameters.optional, ...parameters.keywords].find((one) => one.name === name)?.initial
    return node ? followed(typeOf(engine, node, env), { kind: 'default' }) : NOTHING
  }
  const { args, entries, self } = env.known
  if (args) {
    const given = bind(engine, parameters, name, args)
    return followed(given === NOTHING || args.size === undefined ? union([given, initial()]) : given)
  }
  const body = self && entries?.[0]?.body
  const general = body && envOfBody(engine, body)
  if (general && general !== env) return parameterType(engine, name, general)
  return engine.work.memo(env, typeof name === 'string' ? `(${name})` : name, () => {
    if (name === parameters.block) return followed(coreType(engine, 'Proc'))
    const isMethod = env.node.kind === 'def' || entriesRunning(engine, env).length > 0
    const given = isMethod ? fromCallers(engine, parameters, name, env) : fromYields(engine, parameters, name, env)
    const seen = (): Type => fromLoading(engine, name, env)
    const type = union([isMethod ? union([given, seen()]) : orElse(given, seen), initial()])
    const isGathering = name === parameters.rest || name === parameters.keywordRest
    return isGathering
      ? orElse({ ...type, open: false }, () => followed(bind(engine, parameters, name, UNKNOWN_ARGUMENTS)))
      : type
  })
}

function fromCallers(engine: Engine, parameters: Parameters, name: string | DestructureNode, env: Env): Type {
  const compute = (): Type =>
    unionOverCalls(engine, callsOf(engine, env), (args) => bind(engine, parameters, name, args))
  return engine.work.shared(
    env,
    typeof name === 'string' ? `(${name})` : name,
    'callers',
    fileOf(env),
    compute,
    ANYTHING
  )
}

function fromYields(engine: Engine, parameters: Parameters, name: string | DestructureNode, env: Env): Type {
  const runs = runsOfBlock(engine, env)
  const given = runs.map(({ args, by }) => {
    const type = args ? bind(engine, parameters, name, spreadForBlock(engine, parameters, args)) : ANYTHING
    return followed(type, by && { kind: 'yielded', start: by.self.starts[0], found: by.found })
  })
  return runs.length > 0 ? union(given) : ANYTHING
}

function fromLoading(engine: Engine, name: string | DestructureNode, env: Env): Type {
  if (typeof name !== 'string') return NOTHING
  const frames = engine.program.trace.runs.get(env.node) ?? []
  return typeOfValues(
    engine,
    frames.map(({ locals, values }) => values[locals.indexOf(name)] ?? null)
  )
}
