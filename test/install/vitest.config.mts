import { defineConfig } from 'vitest/config'

// These need the npm registry, git and a finished build, and take minutes.
export default defineConfig({
  test: { include: ['test/install/*.test.ts'], testTimeout: 300_000, hookTimeout: 60_000, fileParallelism: false }
})
