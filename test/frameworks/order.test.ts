import { expect, test } from 'vitest'
import { loadProject } from '../support/project'

test.each(['require "shop/basics"', 'require_relative "basics"'])(
  'a file is loaded by the one that has `%s`, though its name comes first',
  async (line) => {
    const { methods } = await loadProject({
      'lib/shop/basics.rb': 'class Cart; priced :total; end',
      'lib/shop/macros.rb': `class Module; def priced(name) = attr_reader(name); end\n${line}`
    })
    expect(methods('Cart')).toEqual(['total'])
  }
)

test('a constant that a BasicObject cannot see does not load the other files that open it', async () => {
  const { program } = await loadProject({
    'lib/shop.rb': 'module Shop; end\nrequire "shop/proxy"\nrequire "shop/zone"',
    'lib/shop/proxy.rb':
      'class Proxy < BasicObject; def self.const_missing(name) = ::Object.const_get(name); Shop; end',
    'lib/shop/cart.rb': 'module Shop; def self.cart = 1; end',
    'lib/shop/zone.rb': ''
  })
  expect(program.loaded.map((path) => path.split('/').at(-1))).toEqual(['shop.rb', 'proxy.rb', 'zone.rb', 'cart.rb'])
})

test('`require_relative` finds the rest of a library that is split over the load path', async () => {
  const files = {
    'lib/shop.rb': 'require "till"',
    'one/till.rb': 'require_relative "till/drawer"',
    'two/till/drawer.rb': 'class Drawer; end'
  }
  const details = { projectFiles: ['/project/lib/shop.rb'], includePaths: ['/project/one', '/project/two'] }
  const { moduleAt, notes } = await loadProject(files, details)
  expect([moduleAt('Drawer')?.name, notes]).toEqual(['Drawer', []])
})
