import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as paths from '../../src/core/interpreter/builtins/system/paths'
import { matchesPath } from '../../src/core/interpreter/builtins/system/wildcards'
import { runRuby } from '../support/ruby'

const joined = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((all) => all.join(''))
const path = joined('a', 'b.rb', '/', '/', '../', './', '..', '.').filter((text) => !text.includes('//'))
const pairs = fc.sample(fc.tuple(path, path), { numRuns: 600, seed: 1 })

async function expectLikeRuby(inputs, expression, ours) {
  const { output, error } = await runRuby(
    `${JSON.stringify(inputs)}.each { |a, b, c| puts "#{[a, b, c].join(' ')} => #{(${expression}) rescue 'raises'}" }`
  )
  expect(error).toBeUndefined()
  const lines = inputs.map(([a, b, c]) => `${[a, b, c].join(' ')} => ${ours(a, b, c) ?? 'raises'}`)
  expect(lines).toEqual(output.slice(0, -1).split('\n'))
}

test.each([
  ['File.join(a, b, a)', (a, b) => paths.joinPaths([a, b, a])],
  ['File.dirname(a)', paths.dirname],
  ['File.extname(a)', paths.extname],
  ['File.basename(a)', (a) => paths.basename(a)],
  ['File.basename(a, ".*")', (a) => paths.basename(a, '.*')],
  ['File.basename(a, ".rb")', (a) => paths.basename(a, '.rb')],
  ['Pathname(a).cleanpath', paths.cleanPath],
  ['Pathname(a) + b', paths.appendPath],
  ['Pathname(a).relative_path_from(b)', paths.relativePath],
  ['Pathname(a).ascend.to_a.join(" ")', (a) => paths.ascendingPaths(a).join(' ')]
])('%s agrees with CRuby on random paths', (expression, ours) => expectLikeRuby(pairs, expression, ours))

test('File.fnmatch agrees with CRuby on random patterns', () => {
  const pattern = joined('a', '*', '*', '?', '/', '**/', '.', '[a-b]', '[^a]', '{a,b}', '\\a', 'B')
  const name = joined('a', 'a', 'b', '/', '.').filter((text) => !text.includes('//'))
  const inputs = fc.sample(fc.tuple(pattern, name, fc.integer({ min: 0, max: 31 })), { numRuns: 5000, seed: 1 })
  return expectLikeRuby(inputs, 'File.fnmatch?(a, b, c)', matchesPath)
})

test('a drive is a root', () => {
  expect([paths.dirname('C:/app'), paths.cleanPath('C:/a/../..'), paths.appendPath('C:/a', '../b')]).toEqual([
    'C:/',
    'C:/',
    'C:/b'
  ])
})
