/** A workspace at /project whose files are a map from absolute path to text. It sees later changes to the map. */
export function workspaceOver(texts: Map<string, string>, details = {}) {
  const below = (folder) => [...texts.keys()].filter((path) => path.startsWith(`${folder}/`))
  return {
    root: '/project',
    projectFiles: below('/project').sort(),
    includePaths: [],
    gems: [],
    standardLibrary: [],
    rubyVersion: undefined,
    settings: { environment: 'production', entryPoints: [], silencedRules: [] },
    notes: [],
    files: {
      read: (path) => texts.get(path),
      kind: (path) => (texts.has(path) ? 'file' : below(path).length > 0 ? 'directory' : undefined),
      list: (folder) => [...new Set(below(folder).map((path) => path.slice(folder.length + 1).split('/')[0]))].sort()
    },
    ...details
  }
}
