import { execFileSync } from 'node:child_process'
import { mkdirSync, rmSync, statSync, symlinkSync, truncateSync, utimesSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { decode } from '../../src/main/project/files/decode'
import { stampOf } from '../../src/main/project/files/trace'
import { LIMITS } from '../../src/main/project/limits'
import type { OpenOptions } from '../../src/main/project/options'
import { openWorkspace } from '../../src/main/project/workspace'
import { machineIn, temporaryFolder } from '../support/folders'

const open = (folder: string, options: OpenOptions = {}) => openWorkspace(folder, options, machineIn('/nowhere'))
const listed = (folder: string, options?: OpenOptions) =>
  open(folder, options).projectFiles.map((path) => relative(folder, path))
const empty = (...paths: string[]) => Object.fromEntries(paths.map((path) => [path, '']))

it('reads a file again after a change that keeps its size and its modification time', () => {
  const folder = temporaryFolder({ 'a.rb': 'A = 1' })
  const path = join(folder, 'a.rb')
  utimesSync(path, 1000, 1000)
  // Only the time stamps of a file that has been left alone for a while are trusted.
  vi.useFakeTimers({ now: Date.now() + 60_000, toFake: ['Date'] })
  onTestFinished(() => void vi.useRealTimers())
  const { files } = open(folder)
  expect([files.read(path), files.read(path)]).toEqual(['A = 1', 'A = 1'])
  expect(files.textAt(path, stampOf(statSync(path)))).toBe('A = 1')
  for (const { ctimeMs } = statSync(path); statSync(path).ctimeMs === ctimeMs;) {
    writeFileSync(path, 'A = 2')
    utimesSync(path, 1000, 1000)
  }
  expect(files.textAt(path, stampOf(statSync(path)))).toBeUndefined()
  expect(files.read(path)).toBe('A = 2')
})

describe('decoding', () => {
  const text = 'größe = "🙂"\nputs größe\n'
  const utf16 = Buffer.from(text, 'utf16le')
  const utf32 = Buffer.from(Uint32Array.from([...`\uFEFF${text}`], (letter) => letter.codePointAt(0)!).buffer)
  it.each([
    ['a BOM', Buffer.from(`\uFEFF${text}`)],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['UTF-16LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['UTF-16LE without a BOM', utf16],
    ['UTF-16BE without a BOM', Buffer.from(utf16).swap16()],
    ['UTF-32', utf32]
  ])('reads %s', (_name, bytes) => expect(decode(bytes)).toBe(text))

  it.each([
    ['# encoding: ISO-8859-1\n', [0xe9], 'é'],
    ['#!/usr/bin/ruby\n# -*- coding: Shift_JIS -*-\n', [0x95, 0x5c], '表'],
    ['# vim: set fileencoding=cp932\n', [0x95, 0x5c], '表'],
    ['# coding: EUC-JP\n', [0xc9, 0xbd], '表'],
    ['# encoding: Windows-1251\n', [0xdf], 'Я'],
    ['# encoding: no-such\n', [0xe9], '\uFFFD']
  ])('obeys %j', (comment, bytes, expected) => {
    expect(decode(Buffer.concat([Buffer.from(comment), Buffer.from(bytes)]))).toBe(comment + expected)
  })

  it('tells a binary file from one with data after __END__', () => {
    expect(decode(Buffer.from('\x7fELF\x02\x01\x01\0\0\0'))).toBeUndefined()
    expect(decode(Buffer.from('puts 1\n__END__\n\0\0\x01'))).toContain('puts 1')
  })
})

describe("the project's files", () => {
  it('are those with a Ruby name or shebang', () => {
    const ruby = ['Rakefile', 'a [1] b/ü.rb', 'a.gemspec', 'a.rake', 'config.ru', 'show.html.erb']
    const scripts = {
      'bin/go': '#!/usr/bin/env ruby\n',
      'bin/sh': '#!/bin/sh\nruby x',
      'bin/rb': '#!/usr/bin/ruby3.1 -w\n'
    }
    const folder = temporaryFolder({ ...empty(...ruby, 'README.md', 'LICENSE', '._a.rb'), ...scripts })
    expect(listed(folder)).toEqual([...ruby, 'bin/go', 'bin/rb'].sort())
  })

  it('leave out what is ignored, vendored or temporary, which can still be read', () => {
    const own = ['gen/keep.rb', 'lib/log/a.rb', 'lib/tmp/a.rb', 'lib/vendor/a.rb', 'sub/skip.rb']
    const others = [
      'gen/a.rb',
      'skip.rb',
      'lib/local.rb',
      'tmp/a.rb',
      'log/a.rb',
      'vendor/x/a.rb',
      'ui/node_modules/a.rb'
    ]
    const folder = temporaryFolder({
      ...empty(...own, ...others, 'deps/gems/x-1/a.rb', 'deps/specifications/x-1.gemspec'),
      '.gitignore': 'gen/*\n!gen/keep.rb\nskip.rb\n',
      'sub/.gitignore': '!skip.rb',
      '.git/info/exclude': '/lib/local.rb'
    })
    expect(listed(folder)).toEqual(own)
    expect(others.map((path) => open(folder).files.read(join(folder, path)))).toEqual(others.map(() => ''))
  })

  it.each([
    ['spec', ['a.rb', 'lib/a_old.rb']],
    ['*_old.rb', ['a.rb', 'lib/spec/b.rb', 'spec/c.rb']],
    ['spec/**', ['a.rb', 'lib/a_old.rb', 'lib/spec/b.rb']],
    ['./lib/', ['a.rb', 'spec/c.rb']]
  ])('leave out --exclude %s', (glob, expected) => {
    const folder = temporaryFolder(empty('a.rb', 'lib/a_old.rb', 'lib/spec/b.rb', 'spec/c.rb'))
    expect(listed(folder, { exclude: [glob] })).toEqual(expected)
  })

  it('may be one file', () => {
    const folder = temporaryFolder(empty('a.rb', 'b.rb'))
    expect(open(join(folder, 'b.rb'))).toMatchObject({ root: folder, projectFiles: [join(folder, 'b.rb')] })
  })
})

describe('reading is confined', () => {
  it('to the project, whatever its links say', () => {
    const top = temporaryFolder({ 'app/a.rb': 'own', 'app-private/secret.rb': 'secret' })
    symlinkSync('../app-private/secret.rb', join(top, 'app/link.rb'))
    symlinkSync('../app-private', join(top, 'app/folder'))
    symlinkSync('a.rb', join(top, 'app/inside.rb'))
    const { files, notes } = open(join(top, 'app'))
    const ways = ['app/link.rb', 'app/folder/secret.rb', 'app/../app-private/secret.rb', 'app-private/secret.rb']
    for (const way of ways)
      expect([files.read(`${top}/${way}`), files.kind(`${top}/${way}`)]).toEqual([undefined, undefined])
    expect([files.list(top), files.list(`${top}/app`)]).toEqual([[], ['a.rb', 'inside.rb']])
    expect(files.read(`${top}/app/inside.rb`)).toBe('own')
    expect(notes.map((note) => note.message)).toContain(
      'link.rb was not read: it is a symbolic link that leads outside the project.'
    )
  })

  it('even where a link or a pipe takes the place of a listed file', () => {
    const top = temporaryFolder({ 'app/a.rb': '', 'app/b.rb': '', 'app/c.rb': '', 'secret.rb': 'secret' })
    const { files, notes, projectFiles } = open(join(top, 'app'))
    for (const path of projectFiles) rmSync(path)
    symlinkSync('../secret.rb', join(top, 'app/a.rb'))
    execFileSync('mkfifo', [join(top, 'app/b.rb')])
    expect(projectFiles.map((path) => files.read(path))).toEqual([undefined, undefined, undefined])
    expect(notes.map((note) => note.message)).toEqual([
      'a.rb was not read: it is a symbolic link that leads outside the project.',
      'b.rb was not read: it is not a regular file.',
      'c.rb was not read: it does not exist.'
    ])
  })

  it('and ends where two folders link to each other', () => {
    const folder = temporaryFolder(empty('a/a.rb', 'b/b.rb'))
    symlinkSync('../b', join(folder, 'a/to-b'))
    symlinkSync('../a', join(folder, 'b/to-a'))
    expect(open(folder).files.list(`${folder}/a/to-b`)).toEqual(['b.rb'])
  })

  it('and notes a file that the user may not read', async () => {
    // Permissions do not bind root, so the refusal is staged.
    const folder = temporaryFolder(empty('a.rb'))
    const disk = await import('../../src/main/project/files/disk')
    const refusal = vi.spyOn(disk, 'readBytes').mockImplementation(() => {
      throw Object.assign(new Error('denied'), { code: 'EACCES' })
    })
    onTestFinished(() => refusal.mockRestore())
    const { files, notes } = open(folder)
    expect([files.read(`${folder}/a.rb`), files.read(`${folder}/a.rb`)]).toEqual([undefined, undefined])
    expect(notes).toMatchObject([{ kind: 'unreadable', message: 'a.rb was not read: permission was denied.' }])
  })
})

describe('limits', () => {
  it('refuse a file that is too large, without reading it', () => {
    const folder = temporaryFolder(empty('huge.rb'))
    truncateSync(join(folder, 'huge.rb'), LIMITS.fileBytes + 1)
    const { files, notes } = open(folder)
    expect(files.read(`${folder}/huge.rb`)).toBeUndefined()
    expect(notes).toMatchObject([{ message: 'huge.rb was not read: it is larger than the limit of 8 MB.' }])
  })

  it('stop at folders that are nested too deeply', () => {
    const folder = temporaryFolder(empty('a.rb'))
    mkdirSync(join(folder, 'd/'.repeat(LIMITS.folderDepth + 5)), { recursive: true })
    expect(open(folder).notes).toMatchObject([{ message: expect.stringContaining('deeper than the limit of 100') }])
  })

  it.each([
    ['rubyFiles', /more than 2 Ruby files.*--exclude/],
    ['folderEntries', /more than 2 files and folders.*--exclude/]
  ] as const)('refuse a folder past %s', (limit, message) => {
    const real = LIMITS[limit]
    Object.assign(LIMITS, { [limit]: 2 })
    onTestFinished(() => void Object.assign(LIMITS, { [limit]: real }))
    expect(listed(temporaryFolder(empty('a.rb', 'b.rb')))).toHaveLength(2)
    expect(() => open(temporaryFolder(empty('a.rb', 'b.rb', 'c.rb')))).toThrow(message)
  })
})
