/** The questions that need no loaded program. */
import { append } from '../../cached'
import type { Answers, FileTreeEntry } from '../answers'
import { unknownFile } from '../error'
import type { Project } from '../project'
import type { Requests } from '../requests'

export function files({ workspace, paths }: Project): Answers['files'] {
  return treeOf(
    workspace.projectFiles.map((path) => paths.relative(path).split('/')),
    0
  )
}

function treeOf(paths: readonly string[][], depth: number): FileTreeEntry[] {
  const folders = new Map<string, string[][]>()
  const leaves: FileTreeEntry[] = []
  for (const parts of paths) {
    const name = parts[depth] ?? ''
    if (depth === parts.length - 1) leaves.push({ name, path: parts.join('/') })
    else append(folders, name, parts)
  }
  const branches = [...folders].map(([name, inside]) => {
    return { name, path: inside[0]?.slice(0, depth + 1).join('/') ?? name, children: treeOf(inside, depth + 1) }
  })
  return [...branches, ...leaves]
}

export function source({ workspace, paths }: Project, { file }: Requests['source']): Answers['source'] {
  const absolutePath = paths.absolute(file)
  const text = workspace.files.read(absolutePath)
  if (text === undefined) throw unknownFile(file)
  const inProject = paths.isOwn(absolutePath)
  return {
    file: paths.relative(absolutePath),
    absolutePath,
    text,
    language: absolutePath.endsWith('.erb') ? 'erb' : 'ruby',
    inProject,
    gem: inProject ? undefined : paths.gemOf(absolutePath)
  }
}
