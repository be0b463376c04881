import { readdirSync, readFileSync } from 'node:fs'
import { applyPatch } from 'diff'
import { describe, expect, it } from 'vitest'
import { runRuby } from '../support/ruby'
import { analyse, findings, lookUp } from './analyse'

const FOLDER = new URL('../cases/', import.meta.url)

/** The explanation that each failing call of the cases must get, and words that it must hold. */
const EXPECTED: Record<string, [id: string, words: string]> = {
  'alias-of-inherited-method:20': ['only-in-subclass', '`Ambulance`, a subclass of `Van`'],
  'class-eval-string:23': ['defined-nowhere', '`amber` and `green`'],
  'conditional-definitions:31': ['def-has-not-run', '`RUBY_VERSION >= "3.0"` at main.rb:10'],
  'core-module-functions:17': ['private-method', 'public as `Math.sin`'],
  'core-module-functions:20': ['private-method', 'public as `Kernel.rand`'],
  'def-inside-def:5': ['instance-method-on-module', 'even inside the class method `bake`'],
  'extend-an-object:16': ['only-on-one-object', 'one `Parcel` object alone'],
  'extend-self:18': ['private-method', 'below the `private` at main.rb:9'],
  'extend-self:19': ['runs-too-early', 'extended onto `Late` at main.rb:20'],
  'forwardable-delegators:20': ['made-under-another-name', 'is called `enqueue`'],
  'hook-changes-visibility:24': ['private-method', 'from the `include` at main.rb:17'],
  'hook-changes-visibility:25': ['private-method', 'from the `include` at main.rb:17'],
  'hook-extends-class-methods:24': ['mixin-keeps-own-methods', 'hook ran for `Publishable`'],
  'hook-is-conditional:22': ['not-mixed-in', 'did not hold for `Shop::Order`'],
  'hook-method-added:23': ['private-method', 'from the `hide` at main.rb:16'],
  'hook-method-added:24': ['method-removed', '`FunctionsOnly#method_added`'],
  'hook-opens-singleton:25': ['private-method', 'below the `private` at main.rb:9'],
  'hook-opens-singleton:26': ['private-method', '`private_class_method` at main.rb:16'],
  'hook-opens-singleton:27': ['hook-defines-elsewhere', '`Visit.count`'],
  'hook-refuses-the-include:10': ['mixin-refused', '`Sealed.append_features` at main.rb:3'],
  'hook-replays-a-block:24': ['hook-defines-elsewhere', '`Invoice.owned_by`'],
  'hook-runs-at-the-include:4': ['runs-too-early', 'hook runs at once'],
  'include-leaves-singleton-methods:16': ['mixin-keeps-own-methods', '`Combat.setup` at main.rb:3'],
  'include-leaves-singleton-methods:18': ['class-method-on-instance', '`Scene.setup` at main.rb:12'],
  'include-versus-extend:10': ['included-not-extended', 'includes `Phones` at main.rb:7'],
  'include-versus-extend:30': ['extended-not-included', 'extended with `Phones` at main.rb:15'],
  'instance-eval-versus-class-eval:14': ['private-method', 'below the `private` at main.rb:6'],
  'instance-eval-versus-class-eval:15': ['instance-method-on-module', '`Kettle#boil` at main.rb:11'],
  'kernel-helper:15': ['private-method', 'below the `private` at main.rb:3'],
  'late-include-with-receiver:17': ['runs-too-early', 'included in `Garden::Plant` at main.rb:19'],
  'late-include-with-receiver:23': ['not-mixed-in', 'only included in `Garden::Plant`'],
  'method-missing:10': ['defined-nowhere', 'only method from this project is `setup`'],
  'module-builder:22': ['mixin-keeps-own-methods', 'an instance of `Switch`'],
  'module-function-afterwards:10': ['runs-too-early', 'at main.rb:11'],
  'module-function-afterwards:12': ['private-method', '`module_function` at main.rb:11'],
  'module-function-and-helpers:4': ['module-function-helper', '`Units#suffix` at main.rb:10'],
  'module-function-is-a-mode:21': ['instance-method-on-module', 'the `public` at main.rb:7 ends it'],
  'module-function-is-a-mode:23': ['instance-method-on-module', 'the `private` at main.rb:16 ends it'],
  'module-function-named:16': ['instance-method-on-module', '`litres` is not among them'],
  'module-function-named:17': ['private-method', '`module_function` at main.rb:5'],
  'nested-concerns:36': ['mixin-refused', '`Trait#append_features` at main.rb:5'],
  'nesting-gives-no-methods:9': ['nesting-gives-no-methods', 'defines `volume` at main.rb:4'],
  'nesting-gives-no-methods:14': ['nesting-gives-no-methods', 'defines `mute` at main.rb:5'],
  'private-class-method:13': ['private-method', '`private_class_method` at main.rb:9'],
  'private-class-method:14': ['private-method', '`private_class_method` at main.rb:10'],
  'private-in-includer:18': ['private-method', 'the inherited `port` private in `Router`'],
  'private-in-singleton-body:26': ['private-method', '`private` at main.rb:5'],
  'private-in-singleton-body:28': ['private-method', '`private` at main.rb:8'],
  'private-in-singleton-body:30': ['private-method', '`private` at main.rb:14'],
  'private-is-not-per-module:23': ['private-method', '`private` at main.rb:3'],
  'protected-receiver:12': ['protected-method', '`protected` at main.rb:7'],
  'redefining-is-not-overriding:11': ['super-after-redefinition', "Ruby's own `tan`"],
  'refinement-scope:23': ['refinement-not-active', '`Lively`'],
  'struct-block-and-subclass:6': ['super-after-redefinition', 'so it replaced it'],
  'superclass-from-inherited-constant:28': ['class-of-the-same-name', '`Booklet::Page#folio`'],
  'top-level-def:14': ['private-method', 'at the top level'],
  'top-level-def:16': ['not-mixed-in', 'reaches the one object `main`'],
  'top-level-include:13': ['runs-too-early', 'included in `Object` at main.rb:14'],
  'undef-and-redefine:13': ['undefined-on-purpose', 'never reaches `Animal#speak`'],
  'undef-and-redefine:17': ['private-method', '`private` at main.rb:16']
}

const cases = readdirSync(FOLDER).map((file) => {
  const marked = readFileSync(new URL(file, FOLDER), 'utf8').split('\n')
  const failing = marked.flatMap((text, index) => {
    const [, name, status] = /#=> (\S+) (undefined|private|protected)\b/.exec(text) ?? []
    return name ? [{ name, status, line: index + 1, isTopLevel: /^\S/.test(text) }] : []
  })
  return { title: file.replace(/\.rb$/, ''), lines: marked.map((text) => text.replace(/ *#=>.*/, '')), failing }
})

describe.each(cases)('$title', ({ title, lines, failing }) => {
  it('has no error while its failing calls are rescued', () => {
    expect(findings(lines.join('\n')).filter(({ severity }) => severity === 'error')).toEqual([])
  })

  it('reports its failing top-level calls once they are not, and no call that works', () => {
    const errors = findings(lines.join('\n').replaceAll(' rescue nil', '')).filter(
      ({ severity }) => severity === 'error'
    )
    const rules = { undefined: 'undefined-method', private: 'private-call', protected: 'protected-call' }
    const keyOf = ({ line, name, status }) =>
      `${line} ${name} ${name === 'super' ? 'super-without-target' : rules[status]}`
    const reported = errors.map(({ line, name, rule }) => `${line} ${name} ${rule}`)
    expect(reported).toEqual(expect.arrayContaining(failing.filter(({ isTopLevel }) => isTopLevel).map(keyOf)))
    expect(failing.map(keyOf)).toEqual(expect.arrayContaining(reported))
  })

  it.each(failing)('explains $name on line $line, and its fixes run in Ruby', async ({ name, line }) => {
    const source = lines.map((text, index) => (index + 1 === line ? text.replace(' rescue nil', '') : text)).join('\n')
    const { ids, text, fixes } = lookUp(analyse(source), name, line).find((way) => way.resolution.status !== 'found')!
    const expected = EXPECTED[`${title}:${line}`]
    expect(ids).not.toEqual([])
    if (expected)
      expect([ids, text]).toEqual([expect.arrayContaining([expected[0]]), expect.stringContaining(expected[1])])
    for (const { id, diff } of fixes()) {
      const { error } = await runRuby(applyPatch(source, diff) as string)
      expect(error, id).toBeUndefined()
    }
  })
})
