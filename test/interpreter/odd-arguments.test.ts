import fc from 'fast-check'
import { expect, test } from 'vitest'
import { builtins } from '../../src/core/interpreter/builtins'
import { loadRuby } from '../support/load'

const INSTANCES = {
  Array: '[2, [1], "a"]',
  BasicObject: 'Object.new',
  Class: 'Class.new',
  Comparable: '"a"',
  Enumerable: '{ a: 1 }',
  Enumerator: '[1, 2].each',
  Exception: 'RuntimeError.new',
  Float: '1.5',
  'Gem::Version': 'Gem::Version.new("1.a")',
  Hash: '{ a: 1, "b" => [] }',
  Integer: '3',
  Kernel: 'Object.new',
  MatchData: '"ab".match(/(a)(x)?/)',
  Method: '1.method(:+)',
  Module: 'Module.new { def a; end }',
  Pathname: 'Pathname("a/b")',
  Proc: 'proc { 1 }',
  Range: '(1..3)',
  Regexp: '/a/',
  Set: 'Set[1]',
  String: '(+"é a")',
  StringIO: 'StringIO.new(+"a")',
  StringScanner: 'StringScanner.new("a")',
  Struct: 'Struct.new(:a).new',
  Symbol: ':a',
  Thread: 'Thread.current',
  UnboundMethod: 'String.instance_method(:size)'
}

const ODDITIES =
  'nil|-1|0|2|1.5|""|"a"|"["|:a|[]|[[1]]|{}|(-9..)|/a*/|rand|*Missing|(rand ? 1 : "a")|Class.new|Object.new'
const argument = fc.constantFrom(...ODDITIES.split('|'))
const tail = fc.tuple(fc.array(argument, { maxLength: 3 }), fc.constantFrom('', '{ }', '{ _1 }'))

/** These end or repeat the program by design. */
const SKIPPED = /^(loop|cycle|exit!?|abort|throw|step|produce|Enumerator|load|upto|downto)$/

test('no built-in method faults on odd arguments', { timeout: 300_000 }, async () => {
  const calls = [...builtins.keys()].flatMap((key, seed) => {
    const [, owner, separator, name] = /^([\w:]+)([#.])(.+)$/.exec(key) ?? []
    const receiver = separator === '.' ? owner : INSTANCES[owner]
    if (!receiver || owner === 'main' || SKIPPED.test(name)) return []
    return fc
      .sample(tail, { numRuns: 5, seed })
      .map(([args, block]) => `${receiver}.__send__(${[`:"${name}"`, ...args].join(', ')}) ${block}`)
  })
  const lines = ['%w[json stringio strscan yaml].each { require _1 }', ...calls]
  const { notes, model } = await loadRuby(
    [...lines.map((line) => `begin; ${line}; rescue Exception; end`), 'class Done; end'].join('\n')
  )
  const faults = notes.filter(({ kind, message }) => kind === 'syntax' || message.includes('fault in Eigenscope'))
  expect(faults.map(({ line, message }) => `${lines[line - 1]}: ${message.slice(-70)}`)).toEqual([])
  expect(calls.length).toBeGreaterThan(3000)
  expect(model.moduleAt('Done')).toBeDefined()
})
