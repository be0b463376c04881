import fc from 'fast-check'
import { expect, test } from 'vitest'
import { draftOverview, overviewScene } from '../../src/core/graph/overview/overview'
import { writeSvg } from '../../src/core/graph/svg/document'
import { defaultSwitches } from '../../src/core/graph/view'
import { open, sceneOf, SHOP } from '../api/open'
import { expectOverviewInBounds, named } from './checks'

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))

test('a small project is drawn whole', async () => {
  const scene = await sceneOf(open(SHOP))
  expect(scene.edges.map(({ id }) => id).sort()).toEqual([
    'extend:#<Class:Invoice>->Billable::ClassMethods',
    'include:Invoice->Billable',
    'include:Invoice->Printable',
    'prepend:Invoice->Audited',
    'singleton:Billable->#<Class:Billable>',
    'singleton:Invoice->#<Class:Invoice>',
    'superclass:Document->Object',
    'superclass:Invoice->Document'
  ])
  expectOverviewInBounds(scene)
})

test('a built-in class that the project adds to is shown', async () => {
  const scene = await sceneOf(open('def helper = 1\nclass String\n  def shout = upcase\nend\n'))
  expect(scene.nodes.map(({ name }) => name)).toEqual(['Object', 'String'])
})

test('the switches hide singleton classes, built-ins and kinds of edge', async () => {
  const scene = await sceneOf(open(SHOP), undefined, {
    switches: { singletons: false, builtins: false, include: false }
  })
  expect(scene.edges.map(({ id }) => id).sort()).toEqual([
    'extend:Invoice->Billable::ClassMethods',
    'prepend:Invoice->Audited',
    'superclass:Invoice->Document'
  ])
})

test('a large project folds by namespace, counts its edges, and opens', async () => {
  const namespaces = times(14, (n) => `module N${n}\n${times(9, (c) => `class C${c} < Base; end\n`).join('')}end\n`)
  const api = open(`class Base; end\n${namespaces.join('')}`)
  const scene = await sceneOf(api)
  const { id, members } = named(scene, 'N3')
  expect(members).toHaveLength(10)
  expect(scene.edges.find(({ source }) => source === id)).toMatchObject({ count: 9, label: { text: '9' } })
  expect(named(await sceneOf(api, undefined, { open: [id] }), 'N3::C4').kind).toBe('class')
})

test('after a save the nodes keep their order and most keep their place', async () => {
  const classes = `class Base; end\nmodule Tag; end\n${times(5, (n) => `class C${n} < Base; end\n`).join('')}`
  const api = open(classes)
  const before = await sceneOf(api)
  await api.save({ 'main.rb': `${classes}class A < C4; include Tag; end\n` })
  const after = await sceneOf(api)
  const row = (scene) =>
    times(5, (n) => named(scene, `C${n}`))
      .sort((a, b) => a.x - b.x)
      .map(({ name }) => name)
  expect(row(after)).toEqual(row(before))
  const stayed = before.nodes.filter(
    ({ name, x, y }) => Math.hypot(named(after, name).x - x, named(after, name).y - y) < 20
  )
  expect(stayed.length).toBeGreaterThan(before.nodes.length / 2)
  expect(after.nodes.filter(({ changed }) => changed).map(({ name }) => name)).toEqual(['A'])
})

test('any project stays in bounds, whatever is opened', () => {
  const module = fc.record({
    path: fc.array(fc.nat(200), { maxLength: 2 }),
    folder: fc.nat(30),
    above: fc.nat(),
    mixin: fc.nat()
  })
  const projects = fc.oneof(
    ...[20, 300, 1500].map((most) => fc.array(module, { minLength: most / 2, maxLength: most }))
  )
  const property = fc.property(projects, fc.integer({ min: 1, max: 200 }), (modules, spread) => {
    const names = modules.map(({ path }, index) =>
      [...path.map((part) => `Space${part % spread}`), `Thing${index}`].join('::')
    )
    const members = names.map((name, index) => ({
      figure: { id: name, name, kind: 'class', origin: 'project' },
      folder: `lib/part${modules[index].folder % spread}`
    }))
    const relations = modules
      .slice(1)
      .flatMap(({ above, mixin }, index) => [
        { kind: 'superclass', from: names[index + 1], to: names[above % Math.min(index + 1, 12)] },
        ...(mixin % 5 === 0 ? [{ kind: 'include', from: names[index + 1], to: names[mixin % (index + 1)] }] : [])
      ])
    const view = { switches: defaultSwitches, open: [] }
    for (let clicks = 0; clicks < 3; clicks++) {
      const scene = overviewScene(draftOverview({ title: 'random', members, relations }, view), new Map())
      expectOverviewInBounds(scene, writeSvg(scene))
      expect(scene.nodes.flatMap((node) => node.members ?? node.module).sort()).toEqual([...names].sort())
      const [largest] = scene.nodes.filter((node) => node.members).sort((a, b) => b.members.length - a.members.length)
      if (largest) view.open.push(largest.id)
    }
  })
  fc.assert(property, { seed: 6, numRuns: 8, endOnFailure: true })
})
