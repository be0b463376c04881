import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { createApi } from '../../src/core/api'
import { createParser } from '../../src/core/syntax/parser'
import { openWorkspace } from '../../src/main/project/workspace'

const prism = dirname(createRequire(import.meta.url).resolve('@ruby/prism'))
const parser = await createParser(readFileSync(join(prism, 'prism.wasm')))

export const corpora = process.env.EIGENSCOPE_CORPORA

export function openFolder(folder, ...includePaths) {
  return createApi(openWorkspace(folder, { includePaths }), parser)
}

/** An API over files in memory. Relative paths are the project's; those under /gems are on the load path. */
export function open(given, options) {
  const texts = new Map()
  const write = (files) =>
    Object.entries(files).map(([name, text]) => {
      const path = name.startsWith('/') ? name : `/project/${name}`
      if (text === undefined) texts.delete(path)
      else texts.set(path, text)
      return path
    })
  const below = (path) => [...texts.keys()].filter((other) => other.startsWith(`${path}/`))
  const workspace = () => ({
    root: '/project',
    projectFiles: below('/project').sort(),
    includePaths: ['/gems'],
    gems: [],
    standardLibrary: [],
    rubyVersion: undefined,
    settings: { environment: 'production', entryPoints: [], silencedRules: [] },
    notes: [],
    files: {
      read: (path) => texts.get(path),
      kind: (path) => (texts.has(path) ? 'file' : below(path).length > 0 ? 'directory' : undefined),
      list: (path) => [...new Set(below(path).map((other) => other.slice(path.length + 1).split('/')[0]))].sort()
    }
  })
  write(typeof given === 'string' ? { 'main.rb': given } : given)
  const api = createApi(workspace(), parser, options)
  return {
    ...api,
    save(files) {
      const listed = below('/project').join()
      const paths = write(files)
      return api.update(paths, listed === below('/project').join() ? undefined : workspace())
    }
  }
}

export const subjectOf = async (api, target) => (await api.ask('target', { target }))[0]

export async function sceneOf(api, target, view = {}) {
  return api.ask('scene', { subject: target ? await subjectOf(api, target) : { kind: 'overview' }, ...view })
}

export const words = (sentence) => sentence.map(({ text }) => text).join('')

export const SHOP = `class Document
  def total = 1
end
module Billable
  module ClassMethods
    def unpaid = []
  end
  def self.included(base) = base.extend(ClassMethods)
  def total = super + 1
end
module Printable; end
module Audited; end
class Invoice < Document
  prepend Audited
  include Billable
  include Printable
  def initialize; end
  private def secret = 1
end
invoice = Invoice.new
invoice.total
Invoice.unpaid
invoice.secret
invoice.nothing
`
