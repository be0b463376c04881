import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { createInference } from '../src/core/inference'
import { nameOf } from '../src/core/model/names'
import { loadRuby } from './support/load'

// A line that ends in `#=> NAME STATUS OWNER @LINE` says where Ruby took the call NAME on that line.
// ` | ` separates the outcomes of a line that ran more than once.
const folder = new URL('cases/', import.meta.url)
const MARKER = / *#=> (\S+) (.*)/

function describeOutcome(model, { status, found, stop }) {
  const owner = status === 'undefined' ? undefined : (found ?? stop).entry.owner
  const name = owner && nameOf(model, owner).replace(/#<anonymous[^>]*>/g, '#<anonymous>')
  const line = found?.body.location?.line
  return [status, name, line && `@${line}`].filter(Boolean).join(' ')
}

/** Ruby's answer leaves out the line of a method that it cannot place. */
const fits = (ours, rubys) => `${ours} `.startsWith(`${rubys} `)

describe('calls go where Ruby took them', () => {
  test.each(readdirSync(folder).filter((name) => name.endsWith('.rb')))('%s', async (file) => {
    const lines = readFileSync(new URL(file, folder), 'utf8').split('\n')
    const program = await loadRuby(lines.map((text) => text.replace(MARKER, '')).join('\n'))
    const inference = createInference(program)
    const { calls } = inference.sitesOf('/project/main.rb')
    expect(lines.some((text) => MARKER.test(text))).toBe(true)

    lines.forEach((text, index) => {
      const [, name, written] = text.match(MARKER) ?? []
      if (!name) return
      const site = calls.find((one) => one.name === name && one.scope.source.lineOf(one.start) === index + 1)
      const { certainty, outcomes } = inference.answer(site)
      const ours = outcomes.map(({ first }) => describeOutcome(program.model, first))
      const rubys = written.split(' | ')
      const missing = rubys.filter((answer) => !ours.some((one) => fits(one, answer)))
      // A line at the top level runs once, so it has no other outcome.
      const extra = /^\s/.test(text) ? [] : ours.filter((one) => !rubys.some((answer) => fits(one, answer)))
      expect
        .soft({ missing, extra, guessed: certainty === 'guess' }, `${file}:${index + 1} gave ${ours.join(' | ')}`)
        .toEqual({ missing: [], extra: [], guessed: false })
    })
  })
})
