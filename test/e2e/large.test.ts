import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { deferred, launchBrowser, serve } from './support/launch'
import { corpora, suite } from './support/requirements'
import type { Screen } from './support/screen'

async function expectReadableOverview(screen: Screen) {
  const boxes = (selector: string) =>
    screen.page
      .locator(selector)
      .evaluateAll((all) => all.map((one) => ({ ...one.getBoundingClientRect().toJSON(), text: one.textContent })))
  const [nodes, labels] = [await boxes('.node-ring'), await boxes('.scene-labels text')]
  const extent = (low: string, high: string) =>
    Math.max(...nodes.map((box) => box[high])) - Math.min(...nodes.map((box) => box[low]))
  const ratio = extent('left', 'right') / extent('top', 'bottom')
  const overlaps = labels.flatMap((a, index) =>
    labels
      .slice(0, index)
      .filter((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)
      .map((b) => [a.text, b.text])
  )
  expect(nodes.length).toBeGreaterThan(10)
  expect(nodes.length).toBeLessThanOrEqual(150)
  expect(Math.max(ratio, 1 / ratio)).toBeLessThanOrEqual(3)
  expect(overlaps).toEqual([])
}

/** Loading takes long, so a suite's tests share one window. */
function useWindow(words: string[]) {
  const shared = {} as { screen: Screen }
  beforeAll(async () => {
    const { defer, undo } = deferred()
    const [visit, { url }] = await Promise.all([launchBrowser(defer), serve(defer, words)])
    shared.screen = await visit(defer, url)
    shared.screen.page.setDefaultTimeout(120_000)
    await shared.screen.settled()
    return undo
  })
  return shared
}

// A search is two keystrokes, Ctrl-K and Enter; each comment counts the clicks and keystrokes of its task.
suite('Redmine', ['chromium', 'corpora'], () => {
  const shared = useWindow([join(corpora, 'apps/redmine/project'), '-I', join(corpora, 'apps/redmine/deps')])

  test('has a readable overview, whose namespaces open on a click', async () => {
    const { screen } = shared
    await expectReadableOverview(screen)
    const nodes = screen.page.locator('[data-node]')
    const folded = await nodes.count()
    await screen.clickNode(screen.page.getByRole('button', { name: 'Redmine, namespace' }))
    await expect.poll(() => nodes.count()).toBeGreaterThan(folded + 3)
    await expectReadableOverview(screen)
  })

  test('shows what Issue#save runs and where its super goes', async () => {
    const { screen } = shared
    await screen.search('Issue#save') // 2
    expect(await screen.headline()).toContain('ActiveRecord::Suppressor#save')
    const further = ['ActiveRecord::Transactions', 'ActiveRecord::Validations', 'ActiveRecord::Persistence']
    expect(await screen.page.locator('.step-super .step-module').allInnerTexts()).toEqual(further)
    expect((await screen.marked('hidden')).sort()).toEqual(further.sort())
    expect(await screen.page.locator('[data-node]').count()).toBeLessThanOrEqual(40)
  })

  test("finds the line that put a module among Issue's ancestors", async () => {
    const { screen } = shared
    await screen.search('Issue') // 2
    await screen.pane('details').getByLabel('Filter').click() // 3
    await screen.page.keyboard.type('Acts::Watchable::Inst')
    await screen.page
      .getByRole('list', { name: 'Ancestors' })
      .getByRole('link', { name: /^issue\.rb:/ })
      .click() // 4
    await expect.poll(() => screen.currentLine('source')).toContain('acts_as_watchable')
  })

  test('lists the classes that include a module, and exports that picture', async () => {
    const { screen } = shared
    await screen.search('Redmine::SafeAttributes') // 2
    await screen.tab('Used by').click() // 3
    const includers = await screen.page
      .getByRole('list', { name: 'Included by' })
      .locator('.module-link')
      .allInnerTexts()
    expect(includers).toEqual(expect.arrayContaining(['Issue', 'Project', 'TimeEntry', 'User']))
    const { bytes } = await screen.download('Export SVG…') // 5
    expect(bytes.toString()).toMatch(
      /data-module="Redmine::SafeAttributes"[^]*data-edge="include"|data-edge="include"[^]*data-module="Redmine::SafeAttributes"/
    )
  })
})

suite('a pile of gems', ['chromium', 'corpora'], () => {
  const shared = useWindow([join(corpora, 'pile')])
  test('has a readable overview', () => expectReadableOverview(shared.screen))
})
