import fc from 'fast-check'
import { expect, test } from 'vitest'
import { CLASSES, MODULES, NAMES, PRELUDE, statements } from '../differential/programs'
import { runRuby } from '../support/ruby'
import { diffOf } from './versions'

const numRuns = Number(process.env.FUZZ_RUNS ?? 25)
const seed = Number(process.env.FUZZ_SEED ?? 1)

const HOLDERS = [...MODULES, ...CLASSES]

// For each module and singleton class: its ancestors, and the owner of each name. Where a module only changes the
// visibility of a method that lies beyond it, `instance_method` raises although a call runs, so an object is asked.
const REPORT = `
def instance_of(mod)
  return mod.attached_object if mod.singleton_class?
  return mod.allocate if Class === mod
  Class.new(BasicObject) { Module.instance_method(:append_features).bind_call(mod, self) }.allocate
end
def owner_in(mod, name)
  mod.instance_method(name).owner
rescue NameError
  Kernel.instance_method(:method).bind_call(instance_of(mod), name).owner rescue '-'
end
[${HOLDERS.join(', ')}].flat_map { [_1, _1.singleton_class] }.each do |mod|
  owners = %i[${NAMES.join(' ')}].map { |name| owner_in(mod, name) }
  puts [mod, mod.ancestors.join(' '), owners.join(' ')].join("\\t")
end`

async function modelInRuby(source) {
  const { output, error } = await runRuby(source + REPORT)
  if (error) return undefined
  const rows = output.trim().split('\n')
  return rows
    .map((row) => row.split('\t'))
    .map(([module, ancestors, owners]) => ({ module, ancestors: ancestors.split(' '), owners: owners.split(' ') }))
}

const without = (names, others) => {
  const left = [...others]
  return names.filter((name) => !left.includes(name) || !left.splice(left.indexOf(name), 1))
}

function changesInRuby(before, after) {
  return after.flatMap(({ module, ancestors, owners }, index) => {
    const old = before[index]
    const [removed, added] = [without(old.ancestors, ancestors), without(ancestors, old.ancestors)]
    return [
      ...removed.map((name) => `ancestor ${module} ${name} -`),
      ...added.map((name) => `ancestor ${module} - ${name}`),
      ...NAMES.flatMap((name, at) =>
        old.owners[at] === owners[at] ? [] : `winner ${module} ${name} ${old.owners[at]} ${owners[at]}`
      )
    ]
  })
}

/** Whether the ancestors that both chains have stand in another order. Undefined where a repeat leaves that open. */
function isReordered(old, now) {
  if ([old, now].some((chain) => new Set(chain).size < chain.length))
    return old.join() === now.join() ? false : undefined
  return old.filter((name) => now.includes(name)).join() !== now.filter((name) => old.includes(name)).join()
}

/** Statements are dropped, added and moved. */
const edits = fc
  .tuple(
    statements,
    fc.array(fc.tuple(fc.constantFrom('drop', 'add', 'move'), fc.nat(), fc.nat()), { minLength: 1, maxLength: 3 })
  )
  .map(([all, steps]) => {
    const rows = all.filter((code) => !code.startsWith('attempt')).map((code) => ({ code, isOld: true, isNew: true }))
    for (const [step, from, to] of rows.length > 0 ? steps : []) {
      const row = rows[from % rows.length]
      if (step === 'move') rows.splice(to % rows.length, 0, { ...row, isOld: false })
      row[step === 'add' ? 'isOld' : 'isNew'] = false
    }
    return ['isOld', 'isNew'].map((side) =>
      [PRELUDE, ...rows.filter((row) => row[side]).map(({ code }) => code)].join('\n')
    )
  })

const RE_EXPORTED = `${PRELUDE}\ndef c = 1\nclass A; prepend M; def c = 2; end\nmodule P; prepend M; def c = 3; end\n`
const examples = [[[`${RE_EXPORTED}module M; public :c; end`, RE_EXPORTED]]]

test(
  `on ${numRuns} random edits, the winners and ancestors are those that change in CRuby`,
  { timeout: 60_000 + numRuns * 1000 },
  async () => {
    let compared = 0
    const agrees = fc.asyncProperty(edits, async ([old, now]) => {
      const [before, after] = [await modelInRuby(old), await modelInRuby(now)]
      fc.pre(before !== undefined && after !== undefined)
      const { changes } = await diffOf(old, now)
      const own = changes.filter(({ module }) => after.some((row) => row.module === module))
      const ours = own.flatMap(({ kind, module, name, ...sides }) => {
        const isJudged = kind === 'ancestor' || (kind === 'winner' && NAMES.includes(name))
        return isJudged ? [kind, module, name ?? [], sides.before ?? '-', sides.after ?? '-'].flat().join(' ') : []
      })
      expect(ours.sort()).toEqual(changesInRuby(before, after).sort())
      for (const [index, { module, ancestors }] of after.entries()) {
        const isReported = own.some((change) => change.kind === 'order' && change.module === module)
        expect(isReported, module).toBe(isReordered(before[index].ancestors, ancestors) ?? isReported)
      }
      compared += ours.length
    })
    await fc.assert(agrees, { numRuns: numRuns + examples.length, seed, examples, endOnFailure: true })
    expect(compared).toBeGreaterThan(numRuns)
  }
)
