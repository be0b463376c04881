/** Changes to the text of files, which can tell where any old offset ends up. */
import type { Span } from '../../syntax/nodes'
import type { Source } from '../../syntax/source'

/** Replaces a span. A span among the pieces is old text that is carried here. */
export interface Edit extends Span {
  readonly source: Source
  readonly pieces: readonly (string | Span)[]
}

export interface EditedFile {
  readonly before: string
  readonly after: string
  /** Where the text that stood at an offset is now. */
  follow(offset: number): number
}

export function applyEdits(edits: readonly Edit[]): Map<string, EditedFile> {
  const sources = new Map(edits.map(({ source }) => [source.path, source.text]))
  return new Map(
    [...sources].map(([path, text]) => [
      path,
      applyTo(
        text,
        edits.filter(({ source }) => source.path === path)
      )
    ])
  )
}

function applyTo(before: string, edits: readonly Edit[]): EditedFile {
  const kept: (Span & { to: number })[] = []
  const replaced: (Span & { to: number })[] = []
  let after = ''
  let done = 0
  const write = (piece: string | Span): void => {
    if (typeof piece !== 'string') kept.push({ start: piece.start, end: piece.end, to: after.length })
    after += typeof piece === 'string' ? piece : before.slice(piece.start, piece.end)
  }
  for (const { start, end, pieces } of [...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
    write({ start: done, end: start })
    replaced.push({ start, end, to: after.length })
    pieces.forEach(write)
    done = end
  }
  write({ start: done, end: before.length })
  const follow = (offset: number): number => {
    const isAround = ({ start, end }: Span): boolean => start <= offset && offset < end
    const piece = kept.find(isAround)
    return piece ? piece.to + offset - piece.start : (replaced.find(isAround)?.to ?? offset)
  }
  return { before, after, follow }
}

export function replace(source: Source, { start, end }: Span, ...pieces: (string | Span)[]): Edit {
  return { source, start, end, pieces }
}

export function insert(source: Source, offset: number, ...pieces: (string | Span)[]): Edit {
  return { source, start: offset, end: offset, pieces }
}
