import type { Rule } from './rules'

const DIRECTIVE = /#\s*eigenscope:disable(-next-line)?(?![\w-])((?:[ \t,]+[a-z][a-z-]*)*)/

function silences(text: string | undefined, rule: Rule, forNextLine: boolean): boolean {
  const [directive, nextLine, list = ''] = DIRECTIVE.exec(text ?? '') ?? []
  if (directive === undefined || (nextLine !== undefined) !== forNextLine) return false
  const rules = list.split(/[\s,]+/).filter((word) => word !== '')
  return rules.length === 0 || rules.includes(rule)
}

/** `# eigenscope:disable RULE, RULE` on the line, or `disable-next-line` above it. With no rule it silences all. */
export function isSilenced(lines: readonly string[], line: number, rule: Rule): boolean {
  return silences(lines[line - 1], rule, false) || silences(lines[line - 2], rule, true)
}
