import { execFileSync } from 'node:child_process'
import { symlinkSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { report } from '../support/cli'
import { temporaryFolder, type Tree } from '../support/folders'

describe('a file as people save it gives the answers of a clean one', () => {
  const program = (name: string, comment = '# Greets.') =>
    `${comment}\nclass Greeter\n  def ${name} = 1\nend\ntext = "${name}"; Greeter.new.${name}\n`
  const bytes = (...parts: (string | number[])[]) => Buffer.concat(parts.map((part) => Buffer.from(part)))
  const shiftJis = program('表示', '# encoding: Shift_JIS')
    .split('表示')
    .flatMap((part, index) => (index === 0 ? [part] : [[0x95, 0x5c, 0x8e, 0xa6], part]))

  it.each<[string, string, string | Buffer, string?]>([
    ['a BOM', 'größe', `\uFEFF${program('größe')}`],
    ['CRLF', 'größe', program('größe').replaceAll('\n', '\r\n')],
    ['UTF-16', 'größe', Buffer.from(`\uFEFF${program('größe')}`, 'utf16le')],
    ['ISO-8859-1', 'größe', Buffer.from(program('größe', '# encoding: ISO-8859-1'), 'latin1')],
    ['Shift_JIS', '表示', bytes(...shiftJis)],
    ['a stray byte in a comment', 'größe', bytes('# ', [0xff], program('größe', ''))],
    ['emoji before a call', '🙂🙂', program('🙂🙂')],
    ['__END__', 'size', `${program('size')}__END__\nclass Broken <\0`],
    ['spaces and brackets in its path', 'size', program('size'), 'my [old] code/a (1).rb'],
    ['the name Rakefile', 'size', program('size'), 'Rakefile'],
    ['the extension .rake', 'size', program('size'), 'a.rake'],
    ['the extension .gemspec', 'size', program('size'), 'a.gemspec'],
    ['the extension .ru', 'size', program('size'), 'config.ru'],
    ['a shebang', 'size', program('size', '#!/usr/bin/env ruby'), 'bin/greet']
  ])('with %s', (_form, name, content, file = 'a.rb') => {
    const { calls, notes } = report(['calls', temporaryFolder({ [file]: content })])
    expect(notes).toEqual([])
    expect(calls.at(-1)).toMatchObject({
      file,
      line: 5,
      column: 24 + [...name].length,
      name,
      certainty: 'exact',
      lookups: [{ status: 'found', owner: 'Greeter', file, line: 3 }]
    })
  })
})

it("a file that is not listed as the project's is read when it is required", () => {
  const { modules } = report([
    'model',
    temporaryFolder({
      '.gitignore': 'made.rb',
      'made.rb': 'module Made; end',
      'tmp/unused.rb': 'class Unused; end',
      'a.rb': 'require_relative "made"\nclass A; include Made; end'
    })
  ])
  expect(modules).toMatchObject([{ name: 'A', ancestors: expect.arrayContaining(['Made']) }])
})

describe('a bad file costs one note, and the rest opens', () => {
  const bad = (code: string | Buffer): Tree => ({ 'bad.rb': code })
  const deep = (open: string, close: string) => bad(`${open.repeat(20_000)}1${close.repeat(20_000)}\n`)
  const link = (target: string) => (folder: string) => symlinkSync(target, join(folder, 'bad.rb'))

  it.each<[string, RegExp, Tree, ((folder: string) => unknown)?]>([
    ['a syntax error', /syntax|expected/i, bad('class Kept; end\ndef broken(\n1 +')],
    [
      'merge markers',
      /merge|conflict/i,
      bad('class Kept\n<<<<<<< HEAD\n  def a; end\n=======\n  def b; end\n>>>>>>> new\nend\n')
    ],
    ['a binary file', /binary/, bad(Buffer.from([0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0, 9]))],
    ['a pipe', /pipe/, {}, (folder) => execFileSync('mkfifo', [join(folder, 'bad.rb')])],
    ['a link to a file that has gone', /link to nothing/, {}, link('gone.rb')],
    ['a link to itself', /leads to itself/, {}, link('bad.rb')],
    ['a link to its own folder', /folder that holds it/, {}, link('.')],
    ['a link to a device', /outside the project/, {}, link('/dev/zero')],
    ['a huge file', /limit of 8 MB/, bad(''), (folder) => truncateSync(join(folder, 'bad.rb'), 2 ** 31)],
    ['a cycle of requires', /circular|cycl/i, { ...bad('require_relative "c"'), 'c.rb': 'require_relative "bad"' }],
    ['a cycle of superclasses', /superclass|cycl/i, bad('class A < B; end\nclass B < A; end')],
    ['a cycle of includes', /cycl/i, bad('module A; end\nmodule B; include A; end\nmodule A; include B; end')],
    ['an endless loop', /loop|too long|limit|fuel/i, bad('class Kept; end\nloop { }')],
    ['an endless while', /loop|too long|limit|fuel/i, bad('class Kept; end\ni = 0\ni += 1 while true')],
    ['an endless recursion', /deep|recurs|limit/i, bad('class Kept; end\ndef f = f + f\nf')],
    ['a string that grows', /large|long|limit/i, bad('s = "x"\n100.times { s += s }')],
    ['an array that grows', /large|long|limit/i, bad('a = [1]\n100.times { a.concat(a) }')],
    ['a regexp that backtracks', /regexp|regular/i, bad('("a" * 60 + "!") =~ /^(a+)+\\1$/')],
    ['arrays 20,000 deep', /nest|deep/i, deep('[', ']')],
    ['blocks 20,000 deep', /nest|deep/i, deep('tap { ', ' }')],
    ['modules 20,000 deep', /nest|deep/i, deep('module A\n', '\nend')]
  ])('%s', (_name, cause, tree, prepare) => {
    const folder = temporaryFolder({ 'a.rb': 'class Before; end', 'z.rb': 'class After; end\nAfter.new', ...tree })
    prepare?.(folder)
    const { modules, notes } = report(['model', folder])
    const kept = String(tree['bad.rb']).includes('Kept') ? ['Kept'] : []
    expect(modules.map((module) => module.name)).toEqual(expect.arrayContaining(['Before', 'After', ...kept]))
    expect(notes).toEqual([expect.stringMatching(cause)])
    expect(notes[0]).toContain('bad.rb')
    expect(report(['calls', folder]).calls.at(-1)).toMatchObject({ file: 'z.rb', name: 'new', certainty: 'exact' })
  })
})
