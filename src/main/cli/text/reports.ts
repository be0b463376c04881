import type { CallsReport, CheckReport, ModelReport, ReportedLookup, ReportedMethod } from '../../../core/api'
import { columns, counted } from '../terminal'

const MOST_OUTCOMES = 3

export function modelLines({ modules }: ModelReport): string[] {
  const rows = (mark: string, methods: readonly ReportedMethod[]): string[][] =>
    methods.map(({ name, visibility, file, line }) => [mark + name, visibility, file ? `${file}:${line}` : 'built in'])
  return modules.flatMap((module, index) => [
    ...(index > 0 ? [''] : []),
    `${module.kind} ${module.name}`,
    `  ancestors: ${module.ancestors.join(', ')}`,
    `  singleton ancestors: ${module.singletonAncestors.join(', ')}`,
    ...columns([...rows('.', module.singletonMethods), ...rows('#', module.methods)], '  ')
  ])
}

export function callLines({ calls }: CallsReport): string[] {
  return calls.map(({ file, line, column, name, certainty, lookups }) => {
    const outcomes = lookups.slice(0, MOST_OUTCOMES).map(outcomeText)
    if (lookups.length > MOST_OUTCOMES) outcomes.push(`${lookups.length - MOST_OUTCOMES} more`)
    return `${file}:${line}:${column}: ${name} (${certainty}) -> ${outcomes.join(' | ') || 'no candidate'}`
  })
}

function outcomeText({ status, owner, file, line, complete, conditional }: ReportedLookup): string {
  const words = [status !== 'found' && status, owner, file && `${file}:${line}`]
  return [...words, !complete && '(incomplete)', conditional && '(conditional)'].filter(Boolean).join(' ')
}

export function findingLines({ findings }: CheckReport): string[] {
  const errors = findings.filter((finding) => finding.severity === 'error').length
  return [
    ...findings.map(
      (each) => `${each.file}:${each.line}:${each.column}: ${each.severity}: ${each.message} [${each.rule}]`
    ),
    `${counted(errors, 'error')}, ${counted(findings.length - errors, 'warning')}`
  ]
}
