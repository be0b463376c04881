import type { Program } from '../model/program'
import { resolve, type Query, type Resolution } from '../model/resolve'
import type { AnyNode } from '../syntax/nodes'
import { walk } from '../syntax/walk'
import type { Answer, Inference } from './answers'
import { listSites, type CallSite, type FileSites } from './sites'

export type { Answer, Certainty, ConstantContext, Inference, Outcome, Phrase } from './answers'
export type { CallSite, ConstantSite, FileSites, Scope } from './sites'

export function createInference(program: Program): Inference {
  const files = new Map<string, FileSites>()
  const sitesOf = (path: string): FileSites => {
    const parsed = program.parsed(path)
    if (parsed && !files.has(path)) files.set(path, listSites(parsed))
    return files.get(path) ?? { calls: [], constants: [] }
  }
  const sitesNamed = (name: string): CallSite[] =>
    program.workspace.projectFiles.flatMap((path) => sitesOf(path).calls.filter((site) => site.name === name))
  const answer = (site: CallSite): Answer => {
    const seen = site.form === 'plain' ? (program.trace.sites.get(site.node)?.lookups ?? []) : []
    const queries = new Map<Resolution, Query>(seen.map((query) => [resolve(query), query]))
    return {
      certainty: seen.length > 0 ? 'inferred' : 'guess',
      basis: [{ text: seen.length > 0 ? 'Seen while the project loaded.' : 'The receiver is unknown.' }],
      outcomes: [...queries.keys()].map((resolution) => ({ resolutions: [resolution], seen: true })),
      queries
    }
  }
  return {
    sitesOf,
    sitesNamed,
    answer,
    initializeOf: () => undefined,
    callersOf: (body, name) =>
      sitesNamed(name).filter((site) => answer(site).outcomes.some((way) => way.resolutions[0].found?.body === body)),
    contextOf: ({ scope }) => ({
      lexical: program.trace.runs.get(scope.node)?.[0]?.lexical ?? program.topLevel,
      scope: undefined
    }),
    enclosing(site) {
      let top = site.scope
      while (top.parent) top = top.parent
      const nodes: AnyNode[] = []
      walk(top.node, (node) => node.start <= site.node.start && site.node.end <= node.end && nodes.push(node) > 0)
      return nodes
    },
    prepare: () => []
  }
}
