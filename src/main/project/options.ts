/** How to open a project: the command line's flags. Each adds to, or beats, `.eigenscope.json`. */
export interface OpenOptions {
  readonly includePaths?: readonly string[]
  readonly exclude?: readonly string[]
  readonly environment?: string
  readonly tests?: boolean
  /** False to neither read nor write the disk cache. */
  readonly cache?: boolean
  /** For a command that asks about no call. See `ApiOptions`. */
  readonly modelOnly?: boolean
}
