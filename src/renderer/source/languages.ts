import { StreamLanguage, syntaxHighlighting, type StreamParser } from '@codemirror/language'
import { ruby as rubyMode } from '@codemirror/legacy-modes/mode/ruby'
import type { Extension } from '@codemirror/state'
import { tagHighlighter, tags } from '@lezer/highlight'
import type { SourceFile } from '../../core/api'

/** CodeMirror's mode reads the end of `A::B` as the symbol `:B`. */
const ruby: StreamParser<unknown> = {
  ...rubyMode,
  token(stream, state) {
    const style = rubyMode.token(stream, state)
    const isInPath = style === 'atom' && stream.string.startsWith('::', stream.start - 1)
    return isInPath ? 'tag' : style
  }
}

interface TemplateState {
  /** The Ruby tokenizer's state while inside a tag. */
  code: unknown
  inComment: boolean
}

/** Colours the Ruby between `<%` and `%>`, and leaves the rest plain. */
const erb: StreamParser<TemplateState> = {
  name: 'erb',
  startState: () => ({ code: undefined, inComment: false }),
  copyState: ({ code, inComment }) => ({ code: code && copyOf(code), inComment }),
  token(stream, state) {
    if (state.code === undefined && !state.inComment) {
      if (stream.match('<%#')) state.inComment = true
      else if (stream.match(/^<%(?!%)(==?|-)?/)) state.code = ruby.startState?.(2)
      else return stream.match(/^.[^<]*/) ? null : (stream.skipToEnd(), null)
      return 'meta'
    }
    if (stream.match(/^-?%>/)) {
      Object.assign(state, { code: undefined, inComment: false })
      return 'meta'
    }
    // The Ruby tokenizer must not see past the end of the tag.
    const line = stream.string
    const end = line.slice(stream.pos).search(/-?%>/)
    if (end > 0) stream.string = line.slice(0, stream.pos + end)
    if (state.inComment) stream.skipToEnd()
    const style = state.inComment ? 'comment' : ruby.token(stream, state.code)
    stream.string = line
    return style
  }
}

function copyOf(state: object): object {
  return Object.fromEntries(
    Object.entries(state).map(([key, value]) => [key, Array.isArray(value) ? [...value] : value])
  )
}

const colours = syntaxHighlighting(
  tagHighlighter([
    { tag: tags.keyword, class: 'syntax-keyword' },
    { tag: tags.tagName, class: 'syntax-constant' },
    { tag: [tags.string, tags.special(tags.string)], class: 'syntax-string' },
    { tag: [tags.atom, tags.number, tags.special(tags.variableName)], class: 'syntax-value' },
    { tag: [tags.comment, tags.meta], class: 'syntax-comment' }
  ])
)

export const languages: Readonly<Record<SourceFile['language'], Extension>> = {
  ruby: [StreamLanguage.define(ruby), colours],
  erb: [StreamLanguage.define(erb), colours]
}
