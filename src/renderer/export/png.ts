import sansUrl from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?url'
import monoUrl from '@fontsource-variable/jetbrains-mono/files/jetbrains-mono-latin-wght-normal.woff2?url'

const preferredScale = 2
/** Browsers refuse a canvas that is much larger. */
const longestSide = 8192

export async function rasterise(svg: string): Promise<Blob> {
  // An SVG that is drawn as an image cannot see the page's fonts, so it is given copies.
  const faces = await Promise.all([fontFace('Inter Variable', sansUrl), fontFace('JetBrains Mono Variable', monoUrl)])
  const withFonts = svg.replace(/<\/svg>\s*$/, `<style>${faces.join('')}</style></svg>`)
  const image = new Image()
  image.src = await dataUrl(new Blob([withFonts], { type: 'image/svg+xml' }))
  await image.decode()
  const scale = Math.min(preferredScale, longestSide / Math.max(image.width, image.height))
  const canvas = new OffscreenCanvas(Math.round(image.width * scale), Math.round(image.height * scale))
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height)
  return canvas.convertToBlob({ type: 'image/png' })
}

async function fontFace(family: string, url: string): Promise<string> {
  const source = await dataUrl(await (await fetch(url)).blob())
  return `@font-face{font-family:'${family}';font-weight:100 900;src:url(${source})}`
}

function dataUrl(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader()
    reader.onload = () => resolve(String(reader.result))
    reader.onerror = () => reject(reader.error)
    reader.readAsDataURL(blob)
  })
}
