import fuzzysort from 'fuzzysort'
import { expect, test } from 'vitest'
import { THRESHOLD } from '../../src/core/api/search-index'
import { open } from './open'

const WORDS = [
  'save',
  'user',
  'to',
  'before',
  'email',
  'is',
  'subscription',
  'x',
  'validate',
  'id',
  'all',
  'key',
  'run'
]
const names = WORDS.flatMap((a) => WORDS.flatMap((b) => WORDS.map((c) => `${a}_${b}_${c}`)))
const api = open(`class Big\n${names.map((name) => `  def ${name}; end\n`).join('')}end\n`)

test.each(['s', 'su', 'save', 'subscription', 'emva', 'validate_subscription', 'bsv'])(
  'a search for %s among thousands of names finds the best, though it skips long ones',
  async (query) => {
    const scoreOf = (name) => fuzzysort.single(query, name)?.score ?? 0
    const found = (await api.ask('search', { query, limit: 40 })).filter(({ origin }) => origin === 'project')
    const scores = found.filter(({ kind }) => kind === 'method').map(({ label }) => scoreOf(label.slice('Big#'.length)))
    const best = names
      .map(scoreOf)
      .filter((score) => score >= THRESHOLD)
      .sort((a, b) => b - a)
    expect(scores.length).toBeGreaterThan(0)
    expect(scores).toEqual(best.slice(0, scores.length))
  }
)
