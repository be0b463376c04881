/** Far above what real projects have; docs/settings.md states them. */
export const LIMITS = {
  fileBytes: 8 * 1024 * 1024,
  rubyFiles: 100_000,
  folderEntries: 1_000_000,
  folderDepth: 100,
  memoryMb: 4096,
  cacheBytes: 256 * 1024 * 1024
} as const
