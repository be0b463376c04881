import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { writeTree } from '../support/folders'
import { useBrowser } from './support/browser'
import { scratchFolder, serve } from './support/launch'
import { suite } from './support/requirements'

const project = (tree: Record<string, string>) => writeTree(scratchFolder(onTestFinished), tree)

suite('awkward projects', ['chromium'], () => {
  const { visit, openFolder } = useBrowser()

  test('names, paths and source stay text, and the page asks nothing of another origin', async () => {
    const markup = '<img src=x onerror=alert(1)>'
    const file = `${markup}.rb`
    const screen = await openFolder(
      project({
        [file]: `class A\n  define_method("${markup}") { "</script>${markup}" }\nend\nA.new.send("${markup}")\n`
      })
    )
    await screen.page.getByRole('treeitem', { name: file }).click()
    await screen.clickSpan(4, markup)
    expect(await screen.headline()).toContain(markup)
    expect(await screen.node('A').textContent()).toContain('<img src=x')
    expect(await screen.page.locator('img:not(.cm-widgetBuffer)').count()).toBe(0)
    expect((await screen.download('Export SVG…')).bytes.toString()).not.toContain('<img')
    const origins = await screen.page.evaluate(() =>
      performance.getEntriesByType('resource').map(({ name }) => new URL(name).origin)
    )
    expect([...new Set(origins)]).toEqual([new URL(screen.page.url()).origin])
  })

  test('a call after emoji, and one in a template, can be clicked', async () => {
    const folder = project({ 'a.rb': 'puts "😀😀".upcase\n', 'app/views/a.html.erb': '<p>😀 <%= "a".succ %></p>\n' })
    const screen = await openFolder(folder, '#file=a.rb')
    await screen.clickSpan(1, 'upcase')
    expect(await screen.pane('source').locator('.span-selected').innerText()).toBe('upcase')
    await screen.search('a.html.erb')
    await screen.clickSpan(1, 'succ')
    expect(await screen.headline()).toContain('String#succ')
  })

  test('missing gems and broken files are named, with what they cost', async () => {
    const folder = project({
      Gemfile: 'gem "absent_gem"\n',
      'Gemfile.lock': 'GEM\n  specs:\n    absent_gem (1.2.3)\n\nDEPENDENCIES\n  absent_gem\n',
      'lib/a.rb': 'require "absent_gem"\nclass A < AbsentGem::Base\n  def run = perform\nend\n',
      'lib/broken.rb': 'class Broken\n  def a(\nend\n'
    })
    const screen = await openFolder(folder, '#file=lib/a.rb')
    await screen.clickSpan(3, 'perform')
    expect(await screen.headline()).toContain('incomplete')
    await screen.button(/1 not installed/).click()
    const dialog = screen.page.getByRole('dialog')
    expect(await dialog.innerText()).toMatch(/marked incomplete[^]*absent_gem 1\.2\.3[^]*AbsentGem::Base/)
    await dialog
      .getByRole('link', { name: /broken\.rb/ })
      .first()
      .click()
    await expect.poll(() => screen.pane('source').innerText()).toContain('class Broken')
  })

  test('a project that is gone says so, and loads again once it is back', async () => {
    const folder = join(project({ 'gone/a.rb': 'class A; end' }), 'gone')
    const screen = await openFolder(folder)
    rmSync(folder, { recursive: true })
    await screen.choose('gone', 'Load Again')
    await screen.page.getByRole('alert').filter({ hasText: 'gone' }).first().waitFor()
    mkdirSync(folder)
    writeFileSync(join(folder, 'b.rb'), 'class B; end')
    await screen.choose('gone', 'Load Again')
    await screen.node('B').waitFor()
  })

  test('while a slow project loads its files can be read, and the load can be cancelled', async () => {
    // Each of these files runs until the interpreter's fuel is spent.
    const files = Array.from({ length: 3000 }, (_, index) => [
      `lib/slow_${index}.rb`,
      `class Slow${index}\n  n = 0\n  900.times { 900.times { n += 1 } }\nend\n`
    ])
    const screen = await visit(
      `${(await serve(onTestFinished, [project(Object.fromEntries(files))])).url}#file=lib/slow_7.rb`
    )
    await screen.pane('source').getByText('Slow7').waitFor()
    await screen.pane('graph').getByRole('progressbar').waitFor()
    await screen.button('Cancel').click()
    await screen.page.getByText('Loading was cancelled').waitFor()
    await screen.page.getByRole('treeitem', { name: 'slow_70.rb' }).click()
    await expect.poll(() => screen.pane('source').innerText()).toContain('Slow70')
  })
})
