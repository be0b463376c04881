import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { bootRuby } from '../../test/support/ruby-vm.mjs'
import { afterwards, features } from './features.mjs'

const script = readFileSync(new URL('facts.rb', import.meta.url), 'utf8')
const argumentsFor = (feature) =>
  [feature, features, afterwards[feature] ?? ''].map((one) => JSON.stringify(one) ?? 'nil').join(', ')

/** Bundled gems count as standard library; what the packager added does not. */
const loadPath = `
  $:.reject! { _1.match?(%r{^/bundle|vendor_ruby|site_ruby}) }
  $:.concat($:.flat_map { Dir["#{File.dirname(_1)}/gems/*/gems/*/lib"] }.uniq)`

/** A Ruby has a version, and gives the facts of its core or of a feature: undefined where that does not load. */
export function nativeRuby(command) {
  const run = (program) =>
    execFileSync(command, ['--disable-gems', '-'], { input: program, encoding: 'utf8', maxBuffer: 1e9, stdio: 'pipe' })
  return {
    version: run('print RUBY_VERSION'),
    async facts(feature) {
      try {
        return run(`${loadPath}\nprint eval(<<'SCRIPT').(${argumentsFor(feature)})\n${script}\nSCRIPT\n`)
      } catch (error) {
        if (feature && /LoadError/.test(error.stderr)) return undefined
        throw error
      }
    }
  }
}

export async function wasmRuby(file) {
  const ruby = await bootRuby(file, `${loadPath}\n$facts = eval(<<'SCRIPT')\n${script}\nSCRIPT\n$facts.(nil, [], '')`)
  return {
    version: await ruby.evaluate('RUBY_VERSION'),
    async facts(feature) {
      const text = await ruby.evaluate(`begin; $facts.(${argumentsFor(feature)}); rescue LoadError; 'LoadError'; end`)
      return text === 'LoadError' ? undefined : text
    }
  }
}
