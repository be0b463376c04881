import * as fs from 'node:fs'
import { join } from 'node:path'
import * as git from 'isomorphic-git'
import { describe, expect, test } from 'vitest'
import { eigenscope, report } from '../support/cli'
import { temporaryFolder, writeTree } from '../support/folders'
import { commit } from '../support/git'

const MIXINS = 'module Persistence\n  def save = true\nend\nmodule Audited\n  def save = false\nend\n'
const OLD = { 'lib/story.rb': `${MIXINS}class Story\n  include Persistence\nend\n` }
const NEW = { 'lib/story.rb': `${MIXINS}class Story\n  include Persistence\n  include Audited\nend\n` }
const WINNER = {
  kind: 'winner',
  module: 'Story',
  name: 'save',
  before: 'Persistence',
  after: 'Audited',
  file: 'lib/story.rb',
  line: 9
}

async function edited(old = OLD, now = NEW) {
  const dir = temporaryFolder()
  const oid = await commit(dir, old)
  return { dir: writeTree(dir, now), oid }
}

const winners = (...words: string[]) => report(['diff', ...words]).changes.filter(({ kind }) => kind === 'winner')

function contentOf(dir: string) {
  const names = fs.readdirSync(dir, { recursive: true }).sort()
  return names.map((name) => [name, fs.statSync(join(dir, name)).mtimeMs])
}

test('reports in four formats, and writes and runs nothing', async () => {
  const { dir, oid } = await edited()
  const script = `#!/bin/sh\ntouch "${dir}/ran"\n`
  writeTree(dir, { '.gitattributes': '*.rb filter=mine\n', '.git/hooks/post-checkout': script })
  fs.chmodSync(join(dir, '.git/hooks/post-checkout'), 0o755)
  const hook = join(dir, '.git/hooks/post-checkout')
  fs.appendFileSync(join(dir, '.git/config'), `[filter "mine"]\n\tsmudge = ${hook}\n[core]\n\tfsmonitor = ${hook}\n`)
  const before = contentOf(dir)
  const run = (...flags) => eigenscope(['diff', dir, ...flags], { PATH: process.env.PATH })

  expect(run()).toMatchObject({
    status: 0,
    stdout: `lib/story.rb:9  + include Audited
  \`Story#save\` now runs \`Audited#save\`, and no longer reaches \`Persistence\`.
  \`Story\` now includes \`Audited\`.

1 change to the object model since HEAD (${oid.slice(0, 7)}).
`
  })
  expect(winners(dir)).toMatchObject([WINNER])
  expect(run('--format', 'markdown').stdout).toMatch(
    /^### 1 change.*\*\*Added\*\* `include Audited`.*```mermaid\nflowchart/s
  )
  const picture = join(temporaryFolder(), 'changes.svg')
  run('-o', picture)
  expect(fs.readFileSync(picture, 'utf8')).toMatch(/data-edge="include"[^>]*data-change="added"/)
  expect(contentOf(dir)).toEqual(before)
})

test('BASE may be a folder, a tag, an ancestor, an id, or where two branches parted', async () => {
  const { dir, oid } = await edited()
  await git.annotatedTag({ fs, dir, ref: 'v1', message: 'One', tagger: { name: 'Test', email: '' } })
  await commit(dir, { 'lib/story.rb': 'class Elsewhere; end' })
  await git.branch({ fs, dir, ref: 'topic', object: oid, checkout: true })
  await commit(dir, NEW)
  for (const base of [temporaryFolder(OLD), 'v1', 'HEAD~1', oid.slice(0, 8), 'main...HEAD']) {
    expect(winners(dir, base), base).toMatchObject([WINNER])
  }
  expect(winners(dir)).toEqual([])
})

test('reads a pack, from a folder inside a linked work tree', async () => {
  const { dir, oid } = await edited({ 'api/lib/story.rb': OLD['lib/story.rb'] }, {})
  const objects = join(dir, '.git/objects')
  const folders = fs.readdirSync(objects).filter((name) => name.length === 2)
  const oids = folders.flatMap((folder) => fs.readdirSync(join(objects, folder)).map((name) => folder + name))
  const { filename } = await git.packObjects({ fs, dir, oids, write: true })
  await git.indexPack({ fs, dir, filepath: `.git/objects/pack/${filename}` })
  for (const folder of folders) fs.rmSync(join(objects, folder), { recursive: true })
  writeTree(dir, { '.git/worktrees/other/HEAD': `${oid}\n`, '.git/worktrees/other/commondir': '../..\n' })
  const other = temporaryFolder({
    '.git': `gitdir: ${dir}/.git/worktrees/other\n`,
    'api/lib/story.rb': NEW['lib/story.rb']
  })
  expect(winners(join(other, 'api'))).toMatchObject([WINNER])
})

test('an untracked file is new, a deleted one is gone, and an ignored one is in both versions', async () => {
  const main = 'require_relative "local"\nclass Story\n  include Local\nend\n'
  const { dir } = await edited(
    { '.gitignore': 'local.rb', 'main.rb': main, 'old/gone.rb': 'class Gone; end' },
    { 'local.rb': 'module Local; def x; end; end', 'new/made.rb': 'class Made; end' }
  )
  fs.rmSync(join(dir, 'old'), { recursive: true })
  expect(report(['diff', dir]).changes.map(({ kind, before, after }) => [kind, before, after])).toEqual([
    ['module', 'Gone', null],
    ['module', null, 'Made']
  ])
})

describe("a gem's upgrade", () => {
  const lockfile = (version) =>
    `GEM\n  remote: https://rubygems.org/\n  specs:\n    store (${version})\n\nDEPENDENCIES\n  store\n`
  const gem = (version, body) => ({
    [`specifications/store-${version}.gemspec`]: `# stub: store ${version} ruby lib\n`,
    [`gems/store-${version}/lib/store.rb`]: `module Store\n  class Base\n${body}  end\nend\n`
  })
  const project = {
    Gemfile: 'gem "store"',
    'app.rb': 'require "store"\nclass Story < Store::Base\n  def archive = 1\nend\n'
  }
  const upgraded = async () =>
    (await edited({ ...project, 'Gemfile.lock': lockfile('1.0.0') }, { 'Gemfile.lock': lockfile('2.0.0') })).dir
  const second = gem('2.0.0', 'def archive = 2\ndef internal = 3\n')

  test('shows a new method that the project hides, and not the rest', async () => {
    const { stdout } = eigenscope(['diff', await upgraded()], {
      GEM_HOME: temporaryFolder({ ...gem('1.0.0', ''), ...second })
    })
    expect(stdout).toContain('Gemfile.lock:4  + store 1.0.0 → 2.0.0\n  `Story#archive` now hides `Store::Base#archive`')
    expect(stdout).not.toContain('internal')
  })

  test('is the cause of what an unchanged macro now makes', async () => {
    const macro = (more) => `def self.field(name) = (attr_reader name; ${more})\n`
    const home = temporaryFolder({ ...gem('1.0.0', macro('nil')), ...gem('2.0.0', macro('attr_writer name')) })
    const app = 'require "store"\nclass Story < Store::Base\n  field :title\n  field :body\nend\n'
    const { dir } = await edited(
      { ...project, 'app.rb': app, 'Gemfile.lock': lockfile('1.0.0') },
      { 'Gemfile.lock': lockfile('2.0.0') }
    )
    expect(report(['diff', dir], { GEM_HOME: home }).entries).toMatchObject([{ code: 'store 1.0.0 → 2.0.0' }])
  })

  test('says so where the old version is not installed', async () => {
    const { changes, notes } = report(['diff', await upgraded()], { GEM_HOME: temporaryFolder(second) })
    expect(changes).toEqual([])
    expect(notes.join('\n')).toContain('what these gems change is not shown: store 1.0.0')
  })
})

test('what cannot be compared gets a message that names the cause', async () => {
  const refusal = (...words) => {
    const { status, stdout, stderr } = eigenscope(['diff', ...words])
    expect([status, stdout]).toEqual([2, ''])
    return stderr
  }
  expect(refusal(temporaryFolder(OLD))).toContain('is not in a git repository')
  const { dir, oid } = await edited()
  expect(refusal(dir, 'nowhere')).toContain('nowhere is neither a folder nor a branch, tag or commit')
  expect(refusal(dir, 'HEAD~1')).toContain('has no such parent')
  writeTree(dir, { '.git/shallow': `${oid}\n` })
  expect(refusal(dir, 'HEAD~1')).toMatch(/shallow clone.*git fetch --unshallow/)
  expect(refusal(dir, 'origin/main')).toContain('shallow clone')
  const { oid: blob } = await git.hashBlob({ object: OLD['lib/story.rb'] })
  fs.rmSync(join(dir, '.git/objects', blob.slice(0, 2), blob.slice(2)))
  expect(refusal(dir)).toContain('lacks the old lib/story.rb')
  writeTree(dir, { '.git/config': '[extensions]\n\tobjectFormat = sha256\n' })
  expect(refusal(dir)).toMatch(/git's sha256 format, which cannot be read.*give that folder/)
})
