import { describe, expect, test } from 'vitest'
import { corpora, openFolder, sceneOf } from '../api/open'
import { expectOverviewInBounds, expectTidy } from './checks'

async function expectReadableOverview(api) {
  const scene = await sceneOf(api)
  const { text } = await api.ask('export', { view: { subject: { kind: 'overview' } }, format: 'svg' })
  expect(scene.nodes.length).toBeGreaterThan(10)
  expectOverviewInBounds(scene, text)
  const largest = scene.nodes.filter(({ members }) => members).sort((a, b) => b.members.length - a.members.length)
  expectOverviewInBounds(await sceneOf(api, undefined, { open: largest.slice(0, 4).map(({ id }) => id) }))
}

describe.skipIf(!corpora)('on real projects', { timeout: 600_000 }, () => {
  const redmine = corpora && openFolder(`${corpora}/apps/redmine/project`, `${corpora}/apps/redmine/deps`)

  test('the overview of Redmine is readable', () => expectReadableOverview(redmine))

  test('the overview of a pile of gems is readable', () => expectReadableOverview(openFolder(`${corpora}/pile`)))

  test('the ladder of Issue#save is short, and shows every save', async () => {
    const scene = await sceneOf(redmine, 'Issue#save')
    const { ancestors } = await redmine.ask('module', { module: 'Issue' })
    const definers = []
    for (const { module } of ancestors) {
      const methods = await redmine.ask('methods', { module: 'Issue', owner: module.id })
      if (methods.some(({ name }) => name === 'save')) definers.push(module.name)
    }
    expect(ancestors.length).toBeGreaterThan(70)
    expect(definers).toEqual(expect.arrayContaining(['ActiveRecord::Suppressor', 'ActiveRecord::Persistence']))
    const shown = scene.nodes.filter(({ labels }) =>
      labels.some(({ role, text }) => role === 'method' && text === 'save')
    )
    expect(shown.map(({ name }) => name)).toEqual(definers)
    expect(scene.nodes.length).toBeLessThanOrEqual(40)
    expectTidy(scene)
  })
})
