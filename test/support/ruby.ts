import { createRequire } from 'node:module'
import { bootRuby } from './ruby-vm.mjs'

export interface RubyRun {
  /** All that the program wrote to standard output. */
  output: string
  /** The `inspect` of its last value; undefined where it raised. */
  value: string | undefined
  error: { class: string; message: string; line: number | undefined } | undefined
}

// The runner is held by a global and needs no library, so that a program meets an untouched Ruby.
const RUNNER = String.raw`
$VERBOSE = nil
$:.concat(Dir["/usr/local/lib/ruby/gems/*/gems/*/lib"])
$run = lambda do |hex, file|
  output = +""
  STDOUT.define_singleton_method(:write) { |*parts| parts.sum { output << _1.to_s.b; _1.to_s.bytesize } }
  begin
    value = RubyVM::InstructionSequence.compile([hex].pack("H*").force_encoding("UTF-8"), file).eval
    fields = [output, Kernel === value ? value.inspect : "#<BasicObject>"]
  rescue Exception => error
    line = error.backtrace_locations&.find { _1.path == file }&.lineno
    fields = [output, "", error.class.name, error.message, line]
  end
  fields.map { _1.to_s.unpack1("H*") }.join(" ")
end`

const WASM = createRequire(import.meta.url).resolve('@ruby/4.0-wasm-wasi/dist/ruby+stdlib.wasm')

/** By the folder that each can read. */
const rubies = new Map<string | undefined, ReturnType<typeof bootRuby>>()

/**
 * Runs a program as the file `file` under real CRuby 4.0, compiled to WebAssembly, with its standard library.
 * Each program gets a fresh Ruby. The first takes a second or two, and the rest some milliseconds.
 * It can read no file, unless a `folder` is given, which it then sees as `/project`.
 */
export async function runRuby(program: string, file = 'main.rb', folder?: string): Promise<RubyRun> {
  const ruby = rubies.get(folder) ?? bootRuby(WASM, RUNNER, folder ? { '/project': folder } : {})
  rubies.set(folder, ruby)
  const answer: string = await (await ruby).evaluate(`$run.("${Buffer.from(program).toString('hex')}", '${file}')`)
  const [output = '', value, name, message = '', line] = answer
    .split(' ')
    .map((hex) => Buffer.from(hex, 'hex').toString())
  if (name === undefined) return { output, value, error: undefined }
  return { output, value: undefined, error: { class: name, message, line: line ? Number(line) : undefined } }
}

/** The `inspect` of a program's last value, or `raises CLASS`. */
export async function inspectInRuby(program: string): Promise<string> {
  const { value, error } = await runRuby(program)
  return value ?? `raises ${error?.class}`
}
