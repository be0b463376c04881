import { createRequire } from 'node:module'
import { entryAt } from '../../src/core/model/methods'
import { nameOf } from '../../src/core/model/names'
import { refusal, resolve, superQuery } from '../../src/core/model/resolve'
import { loadRuby } from '../support/load'
import { bootRuby } from '../support/ruby-vm.mjs'
import { CLASSES, MODULES, MOST_STEPS, NAMES, OBJECTS } from './programs'

// A report has a line for the log, for the ancestors and the table of each module, and for each call from outside.

const HOLDERS = [...MODULES, ...CLASSES]
const RECEIVERS = [...HOLDERS, ...OBJECTS]
const TABLED = [...NAMES, 'initialize', 'method_missing']

const REPORTER = `
$VERBOSE = nil
side = lambda do |label, mod|
  lists = %w[public protected private].to_h { [_1, mod.send("#{_1}_instance_methods", false)] }
  ["#{label} < #{mod.ancestors.join(' ').gsub(/:0x\\h+/, '')}",
   "#{label} has #{%i[${TABLED.join(' ')}].map { |name| lists.find { _2.include?(name) }&.first || '-' }.join(' ')}"]
end
calls = { ${NAMES.map((name) => `${name}: -> { _1.${name} }`).join(', ')} }
$report = lambda do |hex|
  %i[${RECEIVERS.join(' ')} D].each { Object.send(:remove_const, _1) if Object.const_defined?(_1) }
  %i[${NAMES.join(' ')}].each { Object.remove_method(_1) rescue nil }
  RubyVM::InstructionSequence.compile([hex].pack('H*')).eval
  lines = ["log #{$log.join(' ')}"] + %w[${HOLDERS.join(' ')}].flat_map { side.(_1, Object.const_get(_1)) }
  %w[${RECEIVERS.join(' ')}].each do |label|
    receiver = Object.const_get(label)
    lines.concat(side.("#{label}.singleton", receiver.singleton_class)) unless label == 'PLAIN'
    calls.each do |name, call|
      $log, $steps = [], 0
      ending = begin; call.(receiver); 'done'; rescue NoMethodError; $!.message[/private|protected/] || 'undefined'; end
      lines << "#{label}.#{name} runs #{[*$log, ending].join(' ')}"
    end
  end
  lines.join("\\n")
end`

// No library is needed, and without one each fresh Ruby is much quicker to make.
const wasm =
  process.env.EIGENSCOPE_RUBY_WASM ?? createRequire(import.meta.url).resolve('@ruby/4.0-wasm-wasi/dist/ruby.wasm')
const ruby = bootRuby(wasm, REPORTER)
const version = ruby.then((booted) => booted.evaluate('RUBY_VERSION'))

let isSpoiled = false

export async function reportOfRuby(source) {
  const report = await (await ruby).evaluate(`$report.('${Buffer.from(source).toString('hex')}')`, isSpoiled)
  // All that a program does can be removed, but for an include at the top level.
  isSpoiled = !report.includes(' Object Kernel ')
  return report.split('\n')
}

function describeSide(model, label, module) {
  const names = module.ancestors.map((ancestor) => nameOf(model, ancestor.module))
  const table = TABLED.map((name) => entryAt(module, name))
  const states = table.map((entry) => (entry && entry.kind !== 'undefined' ? entry.visibility : '-'))
  return [`${label} < ${names.join(' ')}`, `${label} has ${states.join(' ')}`]
}

/** The lines of the bodies that a call runs, by the lookups that the product shows. */
function describeCall(model, start, name, lines) {
  const ran = []
  let resolution = resolve({ start, name, access: 'public', caller: model.core.Object })
  while (resolution.status === 'found' || resolution.status === 'method_missing') {
    const { line } = resolution.found.body.location
    if (ran.push(line) === MOST_STEPS || !lines[line - 1].includes('super()')) return [...ran, 'done']
    resolution = resolve(superQuery(start, resolution.found))
  }
  // Ruby refuses a call at a change of visibility even where the method behind it is gone. Both raise NoMethodError.
  const { status, stop } = resolution
  const refused = ran.length === 0 && stop?.entry.kind === 'visibility' && refusal(stop, 'public', model.core.Object)
  return [...ran, refused || status]
}

export async function reportOfModel(source) {
  const { model, globals } = await loadRuby(source, {}, { rubyVersion: await version })
  const valueOf = (label) => model.core.Object.constants.get(label).value
  const log = globals.get('$log').items?.map((item) => item.text ?? item.name ?? item) ?? ['unknown']
  return [
    `log ${log.join(' ')}`,
    ...HOLDERS.flatMap((label) => describeSide(model, label, valueOf(label))),
    ...RECEIVERS.flatMap((label) => {
      const start = label === 'PLAIN' ? model.startOf(valueOf(label)) : model.singletonOf(valueOf(label))
      return [
        ...(label === 'PLAIN' ? [] : describeSide(model, `${label}.singleton`, start)),
        ...NAMES.map(
          (name) => `${label}.${name} runs ${describeCall(model, start, name, source.split('\n')).join(' ')}`
        )
      ]
    })
  ]
}

/**
 * Both reports of a program. CRuby's caches can outlive a change, so that a call made earlier alters a later one. Where
 * Ruby so disagrees with itself, the program is judged without its earlier calls.
 */
export async function reportsOf(source) {
  const [ours, theirs] = [await reportOfModel(source), await reportOfRuby(source)]
  if (ours.join() === theirs.join()) return { ours, theirs }
  const uncalled = source.replace(/^attempt .*/gm, '')
  const fresh = await reportOfRuby(uncalled)
  const isStale = fresh.slice(1).join() !== theirs.slice(1).join()
  return isStale ? { ours: await reportOfModel(uncalled), theirs: fresh } : { ours, theirs }
}
