import { readText } from './disk'

/** A Gemfile and its like are left out: their tools run them with a `self` that the file does not show. */
export function hasRubyName(name: string): boolean {
  return /\.(rbw?|rake|gemspec|ru|erb)$|^[Rr]akefile$/.test(name)
}

/** Whether a file without an extension starts with a shebang that names Ruby. */
export function isRubyScript(path: string): boolean {
  return /^#![^\n]*\b(j|truffle)?ruby[\d.]*(\s|$)/.test(readText(path, 256) ?? '')
}
