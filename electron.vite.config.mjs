import { existsSync } from 'node:fs'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'electron-vite'

// Everything is bundled, so an installed copy needs no node_modules. The targets are those of Electron 25.
const forNode = (input) => ({
  build: {
    target: 'node18',
    externalizeDeps: false,
    reportCompressedSize: false,
    rolldownOptions: {
      input: { index: input },
      output: { format: 'cjs', entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' }
    }
  }
})

export default defineConfig({
  ...(existsSync('src/main/desktop/index.ts') && { main: forNode('src/main/desktop/index.ts') }),
  ...(existsSync('src/preload/index.ts') && { preload: forNode('src/preload/index.ts') }),
  ...(existsSync('src/renderer/index.html') && {
    renderer: {
      plugins: [react()],
      build: {
        target: 'chrome114',
        minify: true,
        assetsInlineLimit: 0,
        reportCompressedSize: false,
        chunkSizeWarningLimit: 2000
      }
    }
  })
})
