export const editorNames = ['vscode', 'cursor', 'zed', 'rubymine', 'sublime', 'textmate'] as const

export type EditorName = (typeof editorNames)[number]

interface Editor {
  readonly title: string
  /** `path` is already encoded, and starts with a slash. */
  link(path: string, line: number, column: number): string
}

const withSuffix = (scheme: string): Editor['link'] => {
  return (path, line, column) => `${scheme}://file${path}:${line}:${column}`
}
const withQuery = (scheme: string): Editor['link'] => {
  return (path, line, column) => `${scheme}://open?url=file://${path}&line=${line}&column=${column}`
}

export const editors: Readonly<Record<EditorName, Editor>> = {
  vscode: { title: 'Visual Studio Code', link: withSuffix('vscode') },
  cursor: { title: 'Cursor', link: withSuffix('cursor') },
  zed: { title: 'Zed', link: withSuffix('zed') },
  rubymine: { title: 'RubyMine', link: (path, line) => `x-mine://open?file=${path}&line=${line}` },
  sublime: { title: 'Sublime Text', link: withQuery('subl') },
  textmate: { title: 'TextMate', link: withQuery('txmt') }
}

export const defaultEditor: EditorName = 'vscode'

/** An editor is reached by its URL scheme, so no command is ever built from a file's name. */
export function editorLink(editor: EditorName, absolutePath: string, line: number, column: number): string {
  const encoded = absolutePath.split('/').map(encodeURIComponent).join('/')
  const rooted = encoded.startsWith('/') ? encoded : `/${encoded.replace(/^([a-z])%3A/i, '$1:')}`
  return editors[editor].link(rooted, line, column)
}
