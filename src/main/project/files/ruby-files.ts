import { readText } from './disk'

const EXTENSIONS = /\.(rb|rake|gemspec|ru|erb|rbw|thor|jbuilder|builder)$/
const NAMES = new Set([
  'Rakefile',
  'rakefile',
  'Gemfile',
  'Guardfile',
  'Capfile',
  'Thorfile',
  'Vagrantfile',
  'Brewfile',
  'Podfile',
  'Fastfile',
  'Dangerfile',
  'Appraisals'
])

export function hasRubyName(name: string): boolean {
  return EXTENSIONS.test(name) || NAMES.has(name)
}

/** Whether a file without an extension starts with a shebang that names Ruby. */
export function isRubyScript(path: string): boolean {
  return /^#![^\n]*\b(j|truffle)?ruby[\d.]*(\s|$)/.test(readText(path, 256) ?? '')
}
