import { describe, expect, it } from 'vitest'
import { call, constant } from './analyse'

const SHOP = `class Document
  def total = 1
end
module Audited; end
module Printable; end
module Billable
  def self.included(base) = base.extend(ClassMethods)
  module ClassMethods
    def due = 1
  end
  def total
    super + 1
  end
end
class Invoice < Document
  prepend Audited
  include Billable
  include Printable
end
invoice = Invoice.new
invoice.total
Invoice.due
`

describe('the walk of a call', () => {
  it('numbers each ancestor, with its verdict and why it stands there', () => {
    const { headline, steps, walk } = call(SHOP, 'total')
    expect(headline).toBe('`invoice.total` runs `Billable#total`')
    expect(steps).toEqual([
      'passed Audited: no `total`; prepended at main.rb:16',
      "passed Invoice: no `total`; the receiver's class",
      'passed Printable: no `total`; included last, so searched first: main.rb:18',
      'hit Billable: found, public; included at main.rb:17',
      'super Document: also defines it; reached by `super` at main.rb:12'
    ])
    expect(walk.steps.map(({ number }) => number)).toEqual([1, 2, 3, 4, 5])
    expect(walk.body).toMatchObject({ label: 'Billable#total', line: 11, endLine: 13 })
  })

  it("follows a hook back to the user's own line", () => {
    const { steps, walk } = call(SHOP, 'due')
    expect(steps[1]).toBe(
      'hit Billable::ClassMethods: found, public; extended by `Billable.included`, from the `include` at main.rb:17'
    )
    expect(walk.steps[1].at?.line).toBe(17)
  })

  it("follows a library's macro back to the user's own line", () => {
    const sources = {
      '/gems/macro.rb': 'module Tags; def tag = 1; end\nclass Class\n  def taggable = include(Tags)\nend',
      'main.rb': 'require "macro"\nclass Post\n  taggable\nend\nPost.new.tag'
    }
    expect(call(sources, 'tag').steps[1]).toContain('included by `taggable` at main.rb:3')
  })

  it('names the include, not the `super` in an `append_features`', () => {
    const source =
      'module A\n  def self.append_features(_) = super\n  def x = 1\nend\nclass B\n  include A\nend\nB.new.x'
    expect(call(source, 'x').steps[1]).toBe('hit A: found, public; included at main.rb:6')
  })

  it('does not blame the line that starts a framework', () => {
    const sources = {
      '/gems/frame.rb': 'def start(n, job) = n == 0 ? job.call : start(n - 1, job)',
      'main.rb':
        'require "frame"\nmodule A; def x = 1; end\nclass B; end\njob = -> { B.include(A) }\nstart(12, job)\nB.new.x'
    }
    expect(call(sources, 'x').steps[1]).toBe('hit A: found, public; included at main.rb:4')
  })

  it('names the line in a loop, not the loop', () => {
    const source = 'module A; def x = 1; end\nclass B\n  [A].each do |m|\n    include m\n  end\nend\nB.new.x'
    expect(call(source, 'x').steps[1]).toBe('hit A: found, public; included at main.rb:4')
  })

  it('says which of two modules in one include comes first', () => {
    const source = 'module A; end\nmodule B; def x = 1; end\nclass C; include A, B; end\nC.new.x'
    expect(call(source, 'x').steps[1]).toContain('named first in the `include`, so searched first')
  })

  it('marks a definition that is hidden, and one that supplies the body', () => {
    const base = 'class A; def x = 1; end\n'
    expect(call(`${base}class B < A; def x = 2; end\nB.new.x`, 'x').steps[1]).toMatch(/^hidden A: also defines it/)
    expect(call(`${base}class B < A; private :x; def y = x; end\nB.new.y`, 'x').steps).toEqual([
      "hit B: found, made private here; the receiver's class",
      'hidden A: supplies the body; superclass of `B`, set at main.rb:2'
    ])
  })

  it('starts a `super` after the running method', () => {
    const { steps } = call(SHOP, 'super')
    expect(steps.map((step) => step.split(':')[0])).toEqual([
      'skipped Audited',
      'skipped Invoice',
      'skipped Printable',
      'skipped Billable',
      'hit Document'
    ])
  })

  it('follows `super` in an alias under the original name', () => {
    const source = 'class A; def x = 1; end\nclass B < A; def x = super; alias y x; end\nB.new.y'
    expect(call(source, 'y').steps).toEqual([
      "hit B: found, public alias of `x`; the receiver's class",
      'super A: defines `x`; reached by `super` at main.rb:2'
    ])
  })

  it('shows the whole walk of a failed lookup, and where one was refused', () => {
    expect(call('class A; end\nA.new.x', 'x').steps.map((step) => step.split(':')[0])).toEqual([
      'passed A',
      'passed Object',
      'passed Kernel',
      'passed BasicObject'
    ])
    const refused = call('class A; private def x = 1; end\nA.new.x', 'x')
    expect(refused.headline).toBe('`A.new.x` is refused: `A#x` is private')
    expect(refused.steps).toEqual(["refused A: found, but private; the receiver's class"])
  })

  it('ends with the second walk for `method_missing`', () => {
    const { walk } = call('class A; def method_missing(*) = 1; end\nA.new.x', 'x')
    expect(walk.steps.at(-2)).toMatchObject({ role: 'passed', second: false })
    expect(walk.steps.at(-1)).toMatchObject({ role: 'hit', name: 'method_missing', second: true, index: 0 })
  })

  it('shows the chain of the moment at which the call ran', () => {
    const { steps } = call('module M; end\nclass A; end\nA.new.x\nclass A; include M; def x = 1; end', 'x')
    expect(steps[0]).toContain('no `x` yet')
    expect(steps.join()).not.toContain('passed M')
  })

  it('still finds a method for a call that ran before its class got a prepend', () => {
    expect(call('[1].compact\nmodule M; end\nArray.prepend(M)', 'compact').headline).toBe(
      '`[1].compact` runs `Array#compact`'
    )
  })

  it('does not claim to know what a placeholder has', () => {
    const { headline, steps, ids } = call('class A < Unseen::Base; def y = x; end', 'x')
    expect(headline).toBe('`x` finds nothing in the code that we have')
    expect(steps[1]).toMatch(/^gap Unseen::Base: no source; may have `x`/)
    expect(ids).toEqual(['incomplete'])
  })

  it.each([
    ['[1] * 2', '*', '`[1] * 2` runs `Array#*`'],
    ['[1][0]', '[]', '`[1][…]` runs `Array#[]`'],
    ['a = 1; -a', '-@', '`-a` runs `Integer#-@`']
  ])('writes the operator in %s as the user would', (source, name, headline) => {
    expect(call(source, name).headline).toBe(headline)
  })
})

describe('the walk of a constant', () => {
  const PARTS = 'LIMIT = 1\nmodule Sized\n  LIMIT = 2\nend\n'

  it('goes through the lexical scopes, the ancestors, then Object', () => {
    const source = `${PARTS}module Shop\n  class Cart\n    include Sized\n    LIMIT\n  end\nend`
    const { headline, steps, walk, ids } = constant(source, 'LIMIT')
    expect(headline).toBe('`LIMIT` is the constant `Sized::LIMIT`, an instance of `Integer`')
    expect(steps).toEqual([
      'passed Shop::Cart: no `LIMIT`; the innermost scope around the code',
      'passed Shop: no `LIMIT`; the next scope out',
      'hit Sized: found; included at main.rb:7',
      'hidden Object: also defines it, hidden; holds the top-level constants'
    ])
    expect(walk.body?.line).toBe(3)
    expect(ids).toEqual(['constant-shadows'])
  })

  it('takes a superclass that was read before the class of the same name existed', () => {
    const source = 'class Page; end\nmodule Book\n  class Page < Page; end\nend'
    expect(constant(source, 'Page').headline).toBe('`Page` is the class `Page`')
  })

  it.each([
    ['constant-compact-nesting', 'undefined', 'module A; X = 1; end\nclass A::B\n  X\nend', 'X'],
    ['constant-private', 'private', 'module A; X = 1; private_constant :X; end\nA::X', 'X'],
    ['constant-not-in-scope', 'undefined', 'class A; end\nA::String', 'String'],
    ['const-missing', 'undefined', 'module A; def self.const_missing(_) = 1; end\nA::X', 'X'],
    ['constant-near-miss', 'undefined', 'class Invoice; end\nInvocie', 'Invocie']
  ])('explains %s', (id, status, source, name) => {
    const { ids, walk } = constant(source, name)
    expect([ids, walk.status]).toEqual([[id], status])
  })
})
