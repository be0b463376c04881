import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { eigenscope } from './commands.mjs'
import { busyText, inTurns, memoryText, printTable, secondsText } from './measure.mjs'

const FILES_PER_PART = 100

const BASE = `module Tracked
  def self.included(base) = base.extend(Macros)

  module Macros
    def tracks(*names)
      names.each { |name| define_method("#{name}_changed?") { changes.key?(name) } }
    end
  end

  def changes = (@changes ||= {})
end

class Record
  include Tracked

  def save = true
end
`

/** Every tenth file is a mixin. The others are classes that use it, a macro, and the class before them. */
function sourceOf(part, index) {
  const mixin = `Trait${index - (index % 10)}`
  const steps = [0, 1, 2, 3, 4].map(
    (step) => `
    def step_${index}_${step}(items)
      items.select { |item| item.size > ${step} }.map(&:to_s).join(", ") if save
    end`
  )
  const head =
    index % 10 === 0
      ? `module ${mixin}`
      : `class Item${index} < ${index % 10 === 1 ? 'Record' : `Item${index - 1}`}
    include ${mixin}
    attr_reader :name_${index}
    tracks :name_${index}, :size_${index}`
  return `module Part${part}\n  ${head}\n${steps.join('\n')}\n\n    def save = super\n  end\nend\n`
}

function generate(folder, count) {
  for (let file = 0; file < count; file++) {
    const [part, index] = [Math.floor(file / FILES_PER_PART), file % FILES_PER_PART]
    if (index === 0) mkdirSync(join(folder, `lib/part${part}`), { recursive: true })
    const name = `${index % 10 === 0 ? 'trait' : 'item'}${index}.rb`
    writeFileSync(join(folder, `lib/part${part}`, name), sourceOf(part, index))
  }
  writeFileSync(join(folder, 'lib/record.rb'), BASE)
  return folder
}

/** Generated projects of the given sizes, each against the first. */
export async function benchScale(counts, { runs, scratch }) {
  const folders = counts.map((count) => generate(join(scratch, `generated-${count}`), count))
  const cold = (folder) => () => eigenscope(['model', folder, '--json', '--no-cache'])
  const results = await inTurns(runs, folders.map(cold))
  const times = (result, figure) => `${(result[figure] / results[0][figure]).toFixed(1)}x`
  printTable(`Generated projects, model --json --no-cache, ${runs} runs`, [
    ['files', 'median', 'growth', 'processor time', 'growth', 'peak memory', 'growth'],
    ...results.map((each, at) => [
      counts[at],
      secondsText(each),
      times(each, 'seconds'),
      busyText(each),
      times(each, 'busy'),
      memoryText(each),
      times(each, 'megabytes')
    ])
  ])
}
