import type { CallNode, Node } from '../../syntax/nodes'
import type { Parsed } from '../../syntax/parser'
import { Source, type Location } from '../../syntax/source'
import { walk } from '../../syntax/walk'

export interface Column {
  readonly name: string
  /** As the schema writes it, in lower case: `string`, `character varying`. */
  readonly type: string
  readonly at: Location
}

export interface Table {
  readonly columns: readonly Column[]
  readonly primaryKey: string | undefined
}

export type Schema = Map<string, Table>

const NOT_COLUMNS = /^(index|foreign_key|\w+_constraint)$/

function textOf(node: Node | undefined): string | undefined {
  return node?.kind === 'string' || node?.kind === 'symbol' ? node.text : undefined
}

function optionOf({ args }: CallNode, name: string): Node | undefined {
  const last = args.at(-1)
  return last?.kind === 'hash' ? last.pairs.find(({ key }) => textOf(key) === name)?.value : undefined
}

function columnsOf(call: CallNode, at: Location): Column[] {
  const names = call.args.flatMap((argument) => textOf(argument) ?? [])
  if (call.name === 'timestamps') return ['created_at', 'updated_at'].map((name) => ({ name, type: 'datetime', at }))
  if (call.name === 'column') return names.slice(0, 1).map((name) => ({ name, type: names[1] ?? '', at }))
  if (call.name !== 'references' && call.name !== 'belongs_to') {
    const type = optionOf(call, 'array') ? 'array' : call.name
    return NOT_COLUMNS.test(call.name) ? [] : names.map((name) => ({ name, type, at }))
  }
  return names.flatMap((name) => [
    { name: `${name}_id`, type: 'integer', at },
    ...(optionOf(call, 'polymorphic') ? [{ name: `${name}_type`, type: 'string', at }] : [])
  ])
}

/** The tables of a `db/schema.rb`. */
export function readRubySchema({ program, source }: Parsed): Schema {
  const schema: Schema = new Map()
  walk(program, (node) => {
    if (node.kind !== 'call' || node.name !== 'create_table') return true
    const id = optionOf(node, 'id')
    const key = optionOf(node, 'primary_key')
    const hasKey = !(id?.kind === 'literal' && id.value === false) && key?.kind !== 'array'
    const primaryKey = hasKey ? (textOf(key) ?? 'id') : undefined
    const columns = primaryKey
      ? [{ name: primaryKey, type: textOf(id) ?? 'integer', at: source.locate(node.nameStart) }]
      : []
    if (node.block?.kind === 'block') {
      walk(node.block, (inner) => {
        if (inner.kind !== 'call' || inner.receiver?.kind !== 'local') return true
        columns.push(...columnsOf(inner, source.locate(inner.nameStart)))
        return false
      })
    }
    schema.set(textOf(node.args[0]) ?? '', { columns, primaryKey })
    return false
  })
  return schema
}

const CREATE_TABLE = /\bCREATE\s+(?:UNLOGGED\s+)?TABLE\s+(?:IF\s+NOT\s+EXISTS\s+)?([\w."`]+)\s*\(/gi
const CONSTRAINT = /^(CONSTRAINT|PRIMARY|FOREIGN|UNIQUE|CHECK|KEY|INDEX|FULLTEXT|SPATIAL|EXCLUDE|LIKE)\b/i

/** The offsets of the items of a parenthesised list that begins at `start`. Commas in brackets or quotes part nothing. */
function splitItems(text: string, start: number): { start: number; end: number }[] {
  const items: { start: number; end: number }[] = []
  let quote: string | undefined
  for (let at = start, from = start, depth = 0; at < text.length && depth >= 0; at++) {
    const character = text.charAt(at)
    if (quote) quote = character === quote ? undefined : quote
    else if (`'"\``.includes(character)) quote = character
    else if (character === '(') depth++
    else if ((character === ')' && --depth < 0) || (character === ',' && depth === 0)) {
      items.push({ start: from, end: at })
      from = at + 1
    }
  }
  return items
}

/** The tables of a `db/structure.sql`, as PostgreSQL, MySQL and SQLite dump it. */
export function readSqlSchema(path: string, text: string): Schema {
  const source = new Source(path, text)
  const schema: Schema = new Map()
  let readUpTo = 0
  for (const match of text.matchAll(CREATE_TABLE)) {
    if (match.index < readUpTo) continue
    const items = splitItems(text, match.index + match[0].length)
    readUpTo = items.at(-1)?.end ?? text.length
    const columns = items.flatMap(({ start, end }) => {
      const item = text.slice(start, end).trimStart()
      const [, name, type] = /^["`]?([^\s"`]+)["`]?\s+(\w+(?: varying| precision)?)/.exec(item) ?? []
      if (name === undefined || type === undefined || CONSTRAINT.test(item)) return []
      return [
        { name, type: /^[^']*\[\]/.test(item) ? 'array' : type.toLowerCase(), at: source.locate(end - item.length) }
      ]
    })
    const name = (match[1] ?? '').replace(/["`]/g, '').replace(/^public\./, '')
    schema.set(name, { columns, primaryKey: columns.some((column) => column.name === 'id') ? 'id' : undefined })
  }
  return schema
}
