/** Where the project's text has a word, for names that only a string or a symbol brings about. */
import { append, cached } from '../../cached'
import type { Grounds } from '../situation'

interface Mention {
  readonly before: string
  readonly after: string
}

/** How many names are looked for in the whole text, before an index of its words pays. */
const MOST_SCANS = 100

class Text {
  readonly known = new Map<string, Mention[]>()
  private places: Map<string, number[]> | undefined

  constructor(private readonly text: string) {}

  find(word: string): Mention[] {
    const { text } = this
    return this.placesOf(word)
      .map((at) => ({
        before: text.slice(Math.max(at - 40, 0), at),
        after: text.slice(at + word.length, at + word.length + 12)
      }))
      .filter(({ before, after }) => !/\w$/.test(before) && !/^\w/.test(after))
  }

  private placesOf(word: string): number[] {
    const { text } = this
    if (this.known.size > MOST_SCANS && /^\w+$/.test(word)) return (this.places ??= this.index()).get(word) ?? []
    const places: number[] = []
    for (let at = word ? text.indexOf(word) : -1; at >= 0; at = text.indexOf(word, at + 1)) places.push(at)
    return places
  }

  private index(): Map<string, number[]> {
    const places = new Map<string, number[]>()
    for (const { 0: word, index } of this.text.matchAll(/\w+/g)) append(places, word, index)
    return places
  }
}

const texts = new WeakMap<Grounds['inference'], Text>()

/** What stands just before and after each place where a name is a whole word. */
export function mentionsOf({ program, inference }: Grounds, name: string): readonly Mention[] {
  const { projectFiles, files } = program.workspace
  const text = cached(texts, inference, () => new Text(projectFiles.map((file) => files.read(file) ?? '').join('\n')))
  return cached(text.known, name, () => text.find(name.replace(/[?!=]$/, '')))
}
