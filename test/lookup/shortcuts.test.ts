import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { asTested } from '../../src/core/frameworks/tests'
import { callFinding } from '../../src/core/lookup/findings/calls'
import { open } from '../api/open'
import { workspaceOver } from '../support/workspace'
import { analyse, findings } from './analyse'

const reported = (sources) => findings(sources).map(({ rule, name }) => `${rule} ${name}`)

describe('a survey', () => {
  it('settles most calls of the small programs, and none that has a finding', () => {
    const folder = new URL('../cases/', import.meta.url)
    const names = readdirSync(folder).filter((name) => name.endsWith('.rb'))
    const grounds = analyse(
      Object.fromEntries(names.map((name) => [name, readFileSync(new URL(name, folder), 'utf8')]))
    )
    const sites = names.flatMap((name) => [...grounds.inference.survey(`/project/${name}`)])
    const settled = sites.flatMap(([site, survey]) => (survey === 'unsettled' ? [] : [site]))
    expect(settled.length).toBeGreaterThan(sites.length * 0.8)
    expect(settled.filter((site) => callFinding(grounds, site)).map(({ name }) => name)).toEqual([])
  })

  it.each([
    ['a BasicObject', 'def run = BasicObject.new.nil?', 'undefined-method nil?'],
    ['its subclass', 'class Bare < BasicObject; end\ndef run = Bare.new.nil?', 'undefined-method nil?'],
    ['a class that undefines it', 'class C; undef_method :dup; end\ndef run = C.new.dup', 'undefined-method dup'],
    ['a class that hides it', 'class C; private :dup; end\ndef run = C.new.dup', 'private-call dup'],
    ["a library's class that undefines it", 'require "kit"\ndef run = Kit.new.dup', 'undefined-method dup'],
    [
      "a subclass of a library's blank slate",
      'require "kit"\nclass Mine < Blank; end\ndef run = Mine.new.inspect',
      'undefined-method inspect'
    ]
  ])('does not take a method of Object for granted on %s', (_, source, finding) => {
    const kit = 'class Kit; undef_method :dup; end\nclass Blank; undef_method :inspect; end'
    expect(reported({ 'main.rb': source, '/gems/kit.rb': kit })).toEqual([finding])
  })

  const steps = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n')
  const cart = 'class Cart; def total = 1; def self.empty = 1; end'

  it('follows a receiver through as many methods as a click does', () => {
    const chain = steps(9, (at) => `def cart_${at + 1} = cart_${at}`)
    expect(reported({ 'main.rb': `${cart}\ndef cart_0 = Cart.new\n${chain}\ndef run = cart_9.empty` })).toEqual([
      'undefined-method empty'
    ])
  })

  it('follows far callers for a name that nothing has', () => {
    const chain = steps(2, (at) => `def pay_${at + 1}(it) = pay_${at}(it)`)
    const source = `${cart}\ndef pay_0(it) = it.totl\n${chain}\ndef run = pay_2(Cart.new)`
    expect(reported({ 'main.rb': source })).toEqual(['undefined-method totl'])
  })
})

describe('the tests layer', () => {
  it('gives a command, which makes it of the base, the report that a new load gives', async () => {
    const sources = {
      'lib/shop.rb': `module Money; def cents = 1; end
        class Cart; def total = cents; def self.all = gone; end
        class Job; def run = step; end`,
      'test/test_helper.rb': 'require "shop"\ninclude Money\nclass Step < Job; def step = 1; end',
      'test/cart_test.rb': 'require "test_helper"\ndef Cart.extra = 1\nCart.extra\nCart.new.cents\nStep.new.stpe'
    }
    const report = await open(sources).ask('checkReport', {})
    expect(report.findings.map(({ name }) => name).sort()).toEqual(['cents', 'gone', 'include', 'stpe'])
    const command = open(sources, { isOneOff: true })
    expect(await command.ask('checkReport', {})).toEqual(report)
    expect(await command.ask('checkReport', {})).toEqual(report)
  })

  it.each([
    ['spec/user_spec.rb', 'test'],
    ['engines/shop/test/cart_test.rb', 'test'],
    ['lib/plugins/kit/test/kit_test.rb', 'production'],
    ['vendor/kit/spec/kit_spec.rb', 'production']
  ])('of an application with %s is loaded in %s', (file, environment) => {
    const texts = new Map(['config/environment.rb', file].map((name) => [`/project/${name}`, '']))
    expect(asTested(workspaceOver(texts)).settings.environment).toBe(environment)
  })
})
