import { readFileSync } from 'node:fs'
import { setFlagsFromString } from 'node:v8'
import { WASI } from 'node:wasi'
import { RubyVM } from '@ruby/wasm-wasi'

// Node 20's WASI crashes V8 when it is entered through a fast API call.
setFlagsFromString('--no-turbo-fast-api-calls')

/** WebAssembly memory never shrinks, so a machine that has grown by this much is replaced. */
const MOST_GROWTH = 512 * 2 ** 20

const PAGE = 2 ** 16
const BLANK = Buffer.alloc(PAGE)

/** Ruby reserves hundreds of megabytes for tables that fill from their start. This many blank pages end one. */
const LONGEST_GAP = 64

/** Gives a function that puts a memory back as it is now. */
function snapshot(memory) {
  const pageAt = (index) => Buffer.from(memory.buffer, index * PAGE, PAGE)
  const pages = Array.from({ length: memory.buffer.byteLength / PAGE }, (_, index) =>
    pageAt(index).equals(BLANK) ? BLANK : Buffer.from(pageAt(index))
  )
  return () => {
    let gap = 0
    pages.forEach((page, index) => {
      if (page === BLANK && (gap >= LONGEST_GAP || pageAt(index).equals(BLANK))) {
        gap++
      } else {
        page.copy(pageAt(index))
        gap = 0
      }
    })
  }
}

/**
 * Boots CRuby from a ruby.wasm file and runs `prelude` in it. Every `evaluate` starts from that state: copying the
 * memory back takes milliseconds, where booting takes a second.
 */
export async function bootRuby(file, prelude, preopens = {}) {
  const module = await WebAssembly.compile(readFileSync(file))
  const boot = async () => {
    const wasip1 = new WASI({ version: 'preview1', returnOnExit: true, preopens })
    const args = ['ruby', '-EUTF-8', '--disable-gems', '-e_=0']
    const { vm, instance } = await RubyVM.instantiateModule({ module, wasip1, args })
    // A collected handle would be released inside a memory that no longer knows it, so all are kept.
    const handles = [vm.eval(prelude)]
    const { memory } = instance.exports
    return { vm, memory, handles, restore: snapshot(memory), size: memory.buffer.byteLength }
  }
  let machine = await boot()
  return {
    /** The `to_s` of the program's value. Unless `isFresh`, it runs in what the last program left. */
    async evaluate(program, isFresh = true) {
      if (!machine || machine.memory.buffer.byteLength > machine.size + MOST_GROWTH) machine = await boot()
      const { vm, handles, restore } = machine
      if (isFresh) restore()
      try {
        const value = vm.eval(program)
        const text = value.call('to_s')
        handles.push(value, text)
        return vm.guest.rstringPtr(text.inner)
      } catch (error) {
        machine = undefined
        throw error
      }
    }
  }
}
