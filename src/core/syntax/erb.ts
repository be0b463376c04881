/** Prism is given spaces for it; until then it keeps a place of two UTF-16 units and one column. */
export const WIDE_BLANK = '\u{10fffd}'

function blank(text: string): string {
  return text.replace(/[^\n]/gu, (character) => (character.length === 1 ? ' ' : WIDE_BLANK))
}

/**
 * The Ruby inside an ERB template, with everything else blanked, so that each offset, line and column stays where
 * it is in the template.
 */
export function rubyOfTemplate(template: string): string {
  let ruby = ''
  for (;;) {
    const open = template.indexOf('<%', ruby.length)
    if (open < 0) return ruby + blank(template.slice(ruby.length))
    const marker = /^<%(==|[-=#%])?/.exec(template.slice(open, open + 4))?.[0] ?? '<%'
    const start = open + marker.length
    const close = marker === '<%%' ? start : template.indexOf('%>', start)
    const end = close < 0 ? template.length : close
    ruby += blank(template.slice(ruby.length, start))
    if (marker === '<%%') continue
    const code = template.slice(start, end)
    ruby += marker === '<%#' ? blank(code) : withoutTrailingComment(code.replace(/[-=]$/, ' '))
    if (close >= 0) ruby += '; '
  }
}

/** A comment on a tag's last line would swallow the tags after it on that line. */
function withoutTrailingComment(code: string): string {
  const lineStart = code.lastIndexOf('\n') + 1
  let quote: string | undefined
  for (let at = lineStart; at < code.length; at++) {
    const character = code[at]
    if (character === '\\') at++
    else if (quote) quote = character === quote ? undefined : quote
    else if (character === '"' || character === "'") quote = character
    else if (character === '#' && code[at + 1] !== '{' && (at === lineStart || /\s/.test(code[at - 1] ?? ''))) {
      return code.slice(0, at) + blank(code.slice(at))
    }
  }
  return code
}
