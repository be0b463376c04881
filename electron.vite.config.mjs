import { resolve } from 'node:path'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'electron-vite'

const shared = { reportCompressedSize: false, license: { fileName: 'licences.json' } }

// Everything is bundled, so an installed copy needs no node_modules. The targets are those of Electron 25.
const forNode = (input) => ({
  ...shared,
  target: 'node18',
  externalizeDeps: false,
  rolldownOptions: {
    input: { index: input },
    output: { format: 'cjs', entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' }
  }
})

// The worker is built apart, for the command line too. Under `npm run dev`, a new one restarts the app.
const followWorker = {
  name: 'follow-worker',
  buildStart() {
    this.addWatchFile(resolve('out/worker/index.js'))
  }
}

export default defineConfig({
  main: { plugins: [followWorker], build: forNode('src/main/desktop/index.ts') },
  preload: { build: forNode('src/preload/index.ts') },
  renderer: {
    plugins: [react()],
    build: { ...shared, target: 'chrome114', minify: true, assetsInlineLimit: 0, chunkSizeWarningLimit: 2000 }
  }
})
