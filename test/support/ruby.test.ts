import { describe, expect, test } from 'vitest'
import { inspectInRuby, runRuby } from './ruby'

describe('the CRuby oracle', () => {
  test('gives the output and the last value', async () => {
    expect(await runRuby('puts "é"; p :a; print 1; [1, "ü", nil]')).toEqual({
      output: 'é\n:a\n1',
      value: '[1, "ü", nil]',
      error: undefined
    })
  })

  test('reports what was raised, and where', async () => {
    const { error } = await runRuby('\nObject.new.nope')
    expect(error).toMatchObject({ class: 'NoMethodError', line: 2 })
    expect(await inspectInRuby('def (')).toBe('raises SyntaxError')
  })

  test('runs each program at the top level of a fresh Ruby', async () => {
    expect(await inspectInRuby('def a; end; include Comparable; Object.private_method_defined?(:a)')).toBe('true')
    expect(await inspectInRuby('[respond_to?(:a, true), Object.ancestors]')).toBe(
      '[false, [Object, Kernel, BasicObject]]'
    )
  })

  test('has the standard library', async () => {
    expect(await inspectInRuby('require "ostruct"; OpenStruct.new(a: 1).a')).toBe('1')
  })
})
