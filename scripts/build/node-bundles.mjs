// The two bundles that plain Node runs: the command line, and the worker that holds the core.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('../..', import.meta.url))

function prismWasm() {
  const source = join(dirname(createRequire(import.meta.url).resolve('@ruby/prism')), 'prism.wasm')
  return {
    name: 'prism-wasm',
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: 'prism.wasm', source: readFileSync(source) })
    }
  }
}

function nodeBundle(name, entry, plugins = []) {
  return {
    root,
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    plugins,
    ssr: { noExternal: true },
    json: { stringify: true, namedExports: false },
    build: {
      ssr: true,
      target: 'node18',
      outDir: join('out', name),
      minify: false,
      reportCompressedSize: false,
      rolldownOptions: {
        input: { index: join(root, entry) },
        external: ['electron'],
        output: { format: 'cjs', entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' }
      }
    }
  }
}

export const nodeBundles = () => [
  nodeBundle('worker', 'src/main/project/worker/index.ts', [prismWasm()]),
  nodeBundle('cli', 'src/main/cli/index.ts')
]
