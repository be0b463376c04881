import type { Sentence } from '../../core/api'
import { safe } from '../project/safe-text'

export function printLines(lines: readonly string[], stream: NodeJS.WriteStream = process.stdout): void {
  if (lines.length > 0) stream.write(`${lines.map(safe).join('\n')}\n`)
}

/** The escapes that `safe` writes are also JSON's own. */
export function printJson(value: unknown): void {
  printLines([JSON.stringify(value)])
}

export function printProblem(message: string): void {
  printLines(`eigenscope: ${message}`.split('\n'), process.stderr)
}

export function plain(sentence: Sentence): string {
  return sentence.map((phrase) => phrase.text).join('')
}

/** With its code in backticks, to set it off from the words around it. */
export function prose(sentence: Sentence): string {
  return sentence.map((phrase) => (phrase.code ? `\`${phrase.text}\`` : phrase.text)).join('')
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

/** One long cell does not push the other rows' cells out of sight. */
const WIDEST_COLUMN = 56

export function columns(rows: readonly (readonly string[])[], indent = ''): string[] {
  const widths: number[] = []
  for (const row of rows) {
    row.forEach((cell, index) => {
      if (cell.length <= WIDEST_COLUMN) widths[index] = Math.max(widths[index] ?? 0, cell.length)
    })
  }
  return rows.map((row) => (indent + row.map((cell, index) => cell.padEnd(widths[index] ?? 0)).join('  ')).trimEnd())
}
