import fc from 'fast-check'
import { expect, it } from 'vitest'
import { safe } from '../../src/main/project/safe-text'
import { jsonPieces } from '../../src/main/project/worker/json-pieces'
import { seeded } from './mutations'

it('writes in pieces what would be written whole', () => {
  const value = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.string({ unit: 'binary' }), fc.constant(undefined))
  const field = fc.oneof(value, fc.array(value, { maxLength: 160, size: 'max' }))
  const holds = (report) => void expect(Buffer.concat(jsonPieces(report)).toString()).toBe(safe(JSON.stringify(report)))
  fc.assert(fc.property(fc.dictionary(fc.string(), field, { maxKeys: 3 }), holds), seeded(100))
})
