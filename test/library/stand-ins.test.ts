import { describe, expect, test } from 'vitest'
import { librarySource } from '../../src/core/interpreter/library'
import { inspectLoaded } from '../support/load'
import { runRuby } from '../support/ruby'
import { examples } from './examples'

const shapeOf = (modules) => `
  [${modules}].flat_map { [_1, _1.singleton_class] }.each do |mod|
    puts mod.ancestors.inspect.gsub(/0x\\h+/, '')
    puts mod.public_instance_methods(false).sort.inspect, mod.protected_instance_methods(false).sort.inspect
  end`

describe.each(Object.entries(examples))('the stand-in for %s', (feature, { modules, program }) => {
  test('has the ancestors, methods and behaviour of the real one under CRuby', async () => {
    const real = await runRuby(`require '${feature}'\n${shapeOf(modules)}\n${program}`)
    expect(real.error).toBeUndefined()
    expect(await runRuby(`${librarySource(feature)}\n${shapeOf(modules)}\n${program}`)).toEqual(real)
  })

  test('behaves as the real one when it is interpreted', async () => {
    const source = `require '${feature}'\n${program}`
    expect(await inspectLoaded(source)).toBe((await runRuby(source)).value)
  })
})

test('other features have no stand-in', () => {
  expect(librarySource('json')).toBeUndefined()
})
