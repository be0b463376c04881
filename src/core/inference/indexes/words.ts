import { append, cached } from '../../cached'

type WordsOf = (path: string) => readonly string[]

/** Which of some files hold each word, in the order of the files. */
export class WordIndex {
  private readonly filesByWord = new Map<string, string[]>()
  /** The words of each file so far. */
  private readonly indexed: (readonly string[])[] = []

  constructor(private readonly paths: readonly string[]) {}

  /** Indexes one more file, and tells whether there was one. */
  extend(wordsOf: WordsOf): boolean {
    const path = this.paths[this.indexed.length]
    if (path === undefined) return false
    const words = wordsOf(path)
    this.indexed.push(words)
    for (const word of words) append(this.filesByWord, word, path)
    return true
  }

  filesWith(word: string, wordsOf: WordsOf): readonly string[] {
    while (this.extend(wordsOf));
    return this.filesByWord.get(word) ?? []
  }

  /** Follows an edit. For a file that has not changed, `wordsOf` must give the very list that it gave before. */
  refresh(wordsOf: WordsOf): void {
    for (const [place, path] of this.paths.slice(0, this.indexed.length).entries()) {
      const words = wordsOf(path)
      if (words !== this.indexed[place]) this.replace(place, path, words)
    }
  }

  private replace(place: number, path: string, words: readonly string[]): void {
    const gone = new Set(this.indexed[place])
    const earlier = new Set(this.paths.slice(0, place))
    this.indexed[place] = words
    for (const word of words) {
      if (gone.delete(word)) continue
      const files = cached(this.filesByWord, word, () => [])
      files.splice(files.filter((other) => earlier.has(other)).length, 0, path)
    }
    for (const word of gone) {
      const files = this.filesByWord.get(word)
      files?.splice(files.indexOf(path), 1)
    }
  }
}
