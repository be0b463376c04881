import { statSync } from 'node:fs'
import { dirname } from 'node:path'
import type { Workspace } from '../../core/workspace'
import { ConfinedFiles } from './files/confined-files'
import { isFolder } from './files/disk'
import { absolute, realPath } from './files/paths'
import { listProject } from './files/project-files'
import type { OpenOptions } from './options'
import { causeOf, ProjectProblem } from './problem'

export interface DiskWorkspace extends Workspace {
  readonly files: ConfinedFiles
  /** The folders in which a new file may be the project's. */
  readonly projectFolders: readonly string[]
}

/** Opens a folder, or one file. Throws a `ProjectProblem` where there is nothing to open. */
export function openWorkspace(folderOrFile: string, options: OpenOptions = {}): DiskWorkspace {
  const { root, file } = locate(folderOrFile)
  const files = new ConfinedFiles(root)
  const includePaths = (options.includePaths ?? []).map(includeFolder)
  for (const folder of includePaths) files.allow(folder)
  const listing = file ? { files: [file], folders: [] } : listProject(root, files, options.exclude ?? [])
  if (listing.files.length === 0) throw new ProjectProblem(`There are no Ruby files in ${root}.`)
  return {
    root,
    projectFiles: listing.files,
    projectFolders: listing.folders,
    includePaths,
    gems: [],
    standardLibrary: [],
    rubyVersion: undefined,
    settings: { environment: options.environment ?? 'production', entryPoints: [], silencedRules: [] },
    files,
    notes: files.notes
  }
}

function locate(path: string): { root: string; file?: string } {
  try {
    const stats = statSync(path)
    const real = realPath(path) ?? absolute(path)
    if (stats.isDirectory()) return { root: real }
    if (stats.isFile()) return { root: absolute(dirname(real)), file: real }
    throw new ProjectProblem('it is neither a folder nor a regular file')
  } catch (error) {
    throw new ProjectProblem(`Cannot open ${path}: ${causeOf(error)}.`)
  }
}

function includeFolder(path: string): string {
  const real = realPath(path)
  if (real === undefined || !isFolder(real)) throw new ProjectProblem(`The load path ${path} is not a folder.`)
  return real
}
