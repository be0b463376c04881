// Both macOS's and Windows's icon formats can hold a PNG as it is, behind a short header.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../npm.mjs'

function icnsChunk(type, content) {
  const header = Buffer.alloc(8, type)
  header.writeUInt32BE(header.length + content.length, 4)
  return Buffer.concat([header, content])
}

function ico(png) {
  const header = Buffer.alloc(22)
  header.writeUInt16LE(1, 2) // An icon, not a cursor.
  header.writeUInt16LE(1, 4) // One image, whose width and height of 0 mean 256.
  header.writeUInt16LE(1, 10) // Colour planes.
  header.writeUInt16LE(32, 12) // Bits per pixel.
  header.writeUInt32LE(png.length, 14)
  header.writeUInt32LE(header.length, 18)
  return Buffer.concat([header, png])
}

/** Returns their path without the extension, which the packager adds for the platform. */
export function writeIcons(folder) {
  const [small, large] = ['icon-256.png', 'icon.png'].map((name) => readFileSync(join(root, 'resources', name)))
  const images = Buffer.concat([icnsChunk('ic08', small), icnsChunk('ic09', large)])
  writeFileSync(join(folder, 'icon.icns'), icnsChunk('icns', images))
  writeFileSync(join(folder, 'icon.ico'), ico(small))
  return join(folder, 'icon')
}
