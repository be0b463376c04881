import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { createApi } from '../../src/core/api'
import { createParser } from '../../src/core/syntax/parser'
import { openWorkspace } from '../../src/main/project/workspace'
import { workspaceOver } from '../support/workspace'

const prism = dirname(createRequire(import.meta.url).resolve('@ruby/prism'))
const parser = await createParser(readFileSync(join(prism, 'prism.wasm')))

export const corpora = process.env.EIGENSCOPE_CORPORA

export function openFolder(folder, ...includePaths) {
  return createApi(openWorkspace(folder, { includePaths }), parser)
}

/** An API over files in memory. Relative paths are the project's; those under /gems are on the load path. */
export function open(given, options, isSource = (_path) => true) {
  const texts = new Map()
  const write = (files) =>
    Object.entries(files).map(([name, text]) => {
      const path = name.startsWith('/') ? name : `/project/${name}`
      if (text === undefined) texts.delete(path)
      else texts.set(path, text)
      return path
    })
  const listed = () => [...texts.keys()].filter((path) => path.startsWith('/project/') && isSource(path)).sort()
  const workspace = () => workspaceOver(texts, { projectFiles: listed(), includePaths: ['/gems'] })
  write(typeof given === 'string' ? { 'main.rb': given } : given)
  const api = createApi(workspace(), parser, options)
  return {
    ...api,
    save(files) {
      const before = listed().join()
      const paths = write(files)
      return api.update(paths, before === listed().join() ? undefined : workspace())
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
