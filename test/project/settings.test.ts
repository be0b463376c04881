import { expect, it } from 'vitest'
import { openWorkspace } from '../../src/main/project/workspace'
import { machineIn, temporaryFolder } from '../support/folders'

function open(settings: unknown, options = {}) {
  const text = typeof settings === 'string' ? settings : JSON.stringify(settings)
  const folder = temporaryFolder({ '.eigenscope.json': text, 'boot.rb': '', 'src/a.rb': '', 'old/b.rb': '' })
  return openWorkspace(folder, options, machineIn('/nowhere'))
}

it('takes every setting', () => {
  const workspace = open({
    loadPaths: ['src/'],
    exclude: ['old'],
    entryPoints: ['./boot.rb'],
    environment: 'staging',
    silencedRules: ['monkey-patch']
  })
  const { root } = workspace
  expect(workspace).toMatchObject({
    includePaths: [`${root}/src`],
    projectFiles: [`${root}/boot.rb`, `${root}/src/a.rb`],
    settings: { environment: 'staging', entryPoints: [`${root}/boot.rb`], silencedRules: ['monkey-patch'] },
    notes: []
  })
})

it('lets flags add to the lists and beat the environment', () => {
  const workspace = open({ exclude: ['old'], environment: 'staging' }, { exclude: ['src'], environment: 'test' })
  expect([workspace.projectFiles.length, workspace.settings.environment]).toEqual([1, 'test'])
})

it.each([
  [{ loadPath: [] }, /"loadPath" is not a setting.*loadPaths/],
  [{ loadPaths: 'src' }, /"loadPaths" must be a list of strings/],
  [{ loadPaths: ['..'] }, /"loadPaths" has "\.\.", which is not a folder inside the project/],
  [{ entryPoints: ['main.rb'] }, /"entryPoints" has "main.rb", which is not a file/],
  [{ environment: 3 }, /"environment" must be a word/],
  [{ silencedRules: ['monkeypatch'] }, /"silencedRules" has "monkeypatch".*monkey-patch/]
])('names the key of the mistake in %j, and keeps the rest', (mistake, message) => {
  const { notes, projectFiles } = open({ ...mistake, exclude: ['old'] })
  expect(notes).toMatchObject([{ kind: 'settings', message: expect.stringMatching(message) }])
  expect(projectFiles).toHaveLength(2)
})

it.each([
  ['{ "exclude": [', /not valid JSON/],
  ['[]', /must hold an object/]
])('opens the project in spite of %s', (text, message) => {
  expect(open(text).notes).toMatchObject([{ message: expect.stringMatching(message) }])
})
