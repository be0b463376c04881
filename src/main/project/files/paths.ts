import { resolve, sep } from 'node:path'
import { system } from './system'

/** An absolute, normalised path written with `/`, as the core wants it. */
export function absolute(...parts: string[]): string {
  const path = resolve(...parts)
  return sep === '/' ? path : path.replaceAll(sep, '/').replace(/^(\/\/.*)\/$/, '$1')
}

/** The path with its symbolic links followed; undefined where it leads nowhere. */
export function realPath(path: string): string | undefined {
  try {
    return absolute(system().realPath(path))
  } catch {
    return undefined
  }
}

export function child(folder: string, name: string): string {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`
}

export function parentOf(path: string): string {
  const parent = path.slice(0, path.lastIndexOf('/'))
  return parent === '' || (parent.length === 2 && parent[1] === ':') ? `${parent}/` : parent
}

export function isWithin(folder: string, path: string): boolean {
  return path.startsWith(folder) && (path === folder || path[folder.length] === '/' || folder.endsWith('/'))
}

/** The path as the user knows it: relative where it is inside the folder. */
export function relativeTo(folder: string, path: string): string {
  return path !== folder && isWithin(folder, path) ? path.slice(child(folder, '').length) : path
}
