import { build } from 'vite'
import { nodeBundles } from './node-bundles.mjs'

await Promise.all(nodeBundles().map((config) => build(config)))
