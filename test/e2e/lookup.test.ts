import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { suite } from './support/requirements'
import { copyOfShop } from './support/launch'
import { useBrowser } from './support/browser'

suite('a lookup in the example', ['chromium'], () => {
  const { openShop, openFolder } = useBrowser()

  test('a click on a call lights its path, and shows the body that runs', async () => {
    const screen = await openShop()
    await screen.page.getByRole('treeitem', { name: 'reminder.rb' }).click()
    await screen.clickSpan(8, 'total')
    expect(await screen.path()).toEqual(['Audited', 'Invoice', 'Printable', 'Billable'])
    expect([await screen.marked('hit'), await screen.marked('hidden')]).toEqual([['Billable'], ['Document']])
    expect(await screen.headline()).toMatch(/invoice\.total runs Billable#total\s+inferred: .*Invoice/)
    expect(await screen.pane('source').locator('.span-selected').innerText()).toBe('total')
    await expect.poll(() => screen.currentLine('peek')).toContain('def total')
    expect(await screen.pane('details').locator('.step-super').innerText()).toContain('Document')
  })

  test('the canvas draws each edge where the core routed it', async () => {
    const screen = await openShop()
    await screen.search('Invoice#total')
    const misses = await screen.page.locator('.scene-surface').evaluate((surface) =>
      surface._cyreg.cy.edges().map((edge) => {
        const { start, controls } = edge.data('edge').route
        const drawn = [edge.sourceEndpoint(), ...(edge.controlPoints() ?? [])]
        return Math.max(
          ...[start, ...controls].map(({ x, y }, index) => Math.hypot(x - drawn[index].x, y - drawn[index].y))
        )
      })
    )
    expect(misses.length).toBeGreaterThan(8)
    expect(Math.max(...misses)).toBeLessThan(1)
  })

  test('a node, a step and the source follow each other', async () => {
    const screen = await openShop()
    await screen.search('Invoice#total')
    await screen.clickNode(screen.node('Printable'))
    expect(await screen.page.locator('[aria-current=step]').innerText()).toContain('Printable')
    await expect.poll(() => screen.currentLine('peek')).toContain('include Printable')
    await screen.page.locator('.step-module', { hasText: 'Audited' }).click()
    expect(await screen.node('Audited').getAttribute('aria-pressed')).toBe('true')
    await screen.page.locator('.step-hit').getByRole('link', { name: 'invoice.rb:8' }).click()
    await expect.poll(() => screen.currentLine('source')).toContain('include Billable')
  })

  test('the user picks a receiver, or `initialize` for `new`', async () => {
    const screen = await openShop()
    await screen.search('Receipt#deliver')
    await screen.clickSpan(5, 'new')
    await screen.button(/initialize/).click()
    await expect.poll(() => screen.headline()).toContain('Shop::Money#initialize')
    await screen.search('Printable#print_page')
    await screen.clickSpan(3, 'letterhead')
    await screen.page.getByRole('combobox', { name: 'Receiver' }).selectOption({ label: 'Receipt' })
    await expect.poll(() => screen.path()).toEqual(['Receipt', 'Printable'])
  })

  test('a constant shows its lexical scopes', async () => {
    const screen = await openShop('#file=lib/shop/money.rb')
    await screen.clickSpan(20, 'Formatting')
    expect(await screen.path()).toEqual(['Shop::Money', 'Shop'])
    await expect.poll(() => screen.currentLine('peek')).toContain('module Formatting')
  })

  test('a refused call is explained, and a fix is previewed without touching the file', async () => {
    const screen = await openShop('#file=app/models/reminder.rb')
    const before = readFileSync('examples/shop/app/models/invoice.rb', 'utf8')
    await screen.clickSpan(10, 'recalculate')
    expect(await screen.marked('refused')).toEqual(['Invoice'])
    expect(await screen.page.getByRole('note', { name: 'Why' }).innerText()).toMatch(/private[^]*invoice\.rb:20/)
    await screen.button('Preview').first().click()
    await screen.settled()
    expect([await screen.marked('refused'), await screen.marked('hit')]).toEqual([[], ['Invoice']])
    expect(await screen.pane('peek').locator('ins').count()).toBeGreaterThan(0)
    expect(await screen.headline()).toMatch(/with the fix[^]*runs Invoice#recalculate/)
    await screen.button('Copy diff').click()
    await expect.poll(() => screen.clipboard()).toMatch(/^\+\+\+ .*\.rb[^]*^@@/m)
    await screen.button(/Preview of a fix/).click()
    await expect.poll(() => screen.marked('refused')).toEqual(['Invoice'])
    expect(readFileSync('examples/shop/app/models/invoice.rb', 'utf8')).toBe(before)
  })

  test('a finding leads to its lookup, and the Tests switch shows why the tests pass', async () => {
    const screen = await openShop()
    await screen.tab('Findings').click()
    await screen.button(/test-only-method/).click()
    await screen.settled()
    expect(await screen.marked('hit')).toEqual([])
    await expect.poll(() => screen.pane('source').locator('.finding-error').allInnerTexts()).toEqual(['currency'])
    await screen.page.getByRole('checkbox', { name: 'Tests' }).check()
    await expect.poll(() => screen.marked('hit')).toEqual(['Shop::Formatting'])
  })

  test('a save updates the graph, marks what changed and keeps the selection', async () => {
    const shop = copyOfShop(onTestFinished)
    const edit = (file: string, change: (text: string) => string) =>
      writeFileSync(join(shop, file), change(readFileSync(join(shop, file), 'utf8')))
    const screen = await openFolder(shop, '#file=app/models/reminder.rb')
    await screen.clickSpan(8, 'total')
    const before = await screen.centreOf(screen.node('Invoice'))
    edit('app/models/reminder.rb', (text) => `# Two lines\n# more.\n${text}`)
    await screen
      .pane('source')
      .locator('[data-span^="10:"] .span-selected, .span-selected [data-span^="10:"]')
      .waitFor()
    await screen.settled()
    expect(await screen.centreOf(screen.node('Invoice'))).toEqual(before)
    edit('app/models/concerns/printable.rb', (text) => text.replace('  private', '  def total = 0\n\n  private'))
    await expect.poll(() => screen.marked('hit')).toEqual(['Printable'])
    expect(await screen.node('Printable').getAttribute('aria-label')).toContain('changed')
    expect(await screen.currentLine('source')).toContain('invoice.total')
  })
})
