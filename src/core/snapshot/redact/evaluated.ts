/** Code that was evaluated from a string may have data written into it. */
import type { AnyNode } from '../../syntax/nodes'
import { Source } from '../../syntax/source'
import { walk } from '../../syntax/walk'
import type { Vocabulary } from './vocabulary'

export interface Setting {
  readonly vocabulary: Vocabulary
  /** The text of the file that evaluates it. What that spells is no data. */
  readonly written: string
  readonly parse: (source: Source) => AnyNode
}

/** Where to blot, and what with. */
type Blot = readonly [start: number, filler: string]

const COMMENT = /(?<=(?:^|\s)#) .*/gm
const NUMERIC = /^[\d_\s.,+\-=>[\]{}]+[ri]*$/

/**
 * The text with its literals and comments blotted out. Its nodes and positions are stored, so these must stay as they
 * are. Undefined where they would not.
 */
export function blotted(text: string, setting: Setting): string | undefined {
  const nodesOf = (code: string): AnyNode[] => {
    const nodes: AnyNode[] = []
    walk(setting.parse(new Source('', code)), (node) => void nodes.push(node))
    return nodes
  }
  const nodes = nodesOf(text)
  const literals = nodes.flatMap((node) => blotsOf(node, text, setting))
  const quoted = nodes.filter(({ kind }) => kind === 'string')
  const comments = [...text.matchAll(COMMENT)].flatMap(({ 0: comment, index }): Blot[] => {
    const isQuoted = quoted.some(({ start, end }) => start < index && index < end)
    return isQuoted || setting.written.includes(comment) ? [] : [[index, ' '.repeat(comment.length)]]
  })
  const characters = text.split('')
  for (const [start, filler] of [...literals, ...comments])
    filler.split('').forEach((character, offset) => (characters[start + offset] = character))
  const result = characters.join('')
  const shapeOf = (some: AnyNode[]): string => some.map(({ kind, start }) => kind + start).join()
  return result === text || shapeOf(nodesOf(result)) === shapeOf(nodes) ? result : undefined
}

function blotsOf(node: AnyNode, text: string, { vocabulary, written }: Setting): Blot[] {
  const { start, end } = node
  const spelled = text.slice(start, end)
  const filled = (some: string): string => some.replace(/[^\n]/g, 'x')
  if (node.kind === 'string' || node.kind === 'symbol') {
    if (vocabulary.has(node.text) || spells(written, node.text.trim())) return []
    const quote = /^(:?)(["'/])[^]*\2(:|[imxo]*)$/.exec(spelled)
    const opening = (quote?.[1]?.length ?? 0) + 1
    if (quote) return [[start + opening, filled(spelled.slice(opening, spelled.lastIndexOf(quote[2] ?? '')))]]
    // The text of a heredoc comes after its node.
    const at = text.indexOf(node.text, start)
    return at >= 0 && (at < end || spelled.startsWith('<<')) ? [[at, filled(node.text)]] : [[start, filled(spelled)]]
  }
  const isNumeric = node.kind === 'float' || node.kind === 'literal' ? /\d/.test(spelled) : NUMERIC.test(spelled)
  if (!isNumeric || spells(written, spelled)) return []
  return [[start, spelled.replace(/^0[box]\w+|\d/gi, (digits) => '9'.repeat(digits.length))]]
}

/** Whether a text has a part, other than inside a longer word or number. */
function spells(text: string, part: string): boolean {
  const isJoined = (one = '', other = ''): boolean => /^\w\w$/.test(one + other)
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) {
    if (!isJoined(text[at - 1], part[0]) && !isJoined(part.at(-1), text[at + part.length])) return true
  }
  return false
}
