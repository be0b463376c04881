import fc from 'fast-check'
import { expect, test } from 'vitest'
import { PRELUDE, programs } from './programs'
import { reportsOf } from './reports'

// EIGENSCOPE_PROGRAMS=10000 makes it long, and EIGENSCOPE_SEED picks other programs.
const numRuns = Number(process.env.EIGENSCOPE_PROGRAMS ?? 150)
const seed = Number(process.env.EIGENSCOPE_SEED ?? 1)

test(`${numRuns} random programs build the model that CRuby builds`, { timeout: 60_000 + numRuns * 1000 }, async () => {
  const agrees = fc.asyncProperty(programs, async (source) => {
    const { ours, theirs } = await reportsOf(source)
    expect(ours).toEqual(theirs)
  })
  await fc.assert(agrees, { numRuns, seed })
})

const SUPER = '(super() if step(__LINE__))'

// Too rare to come up in a short run.
test.each([
  `def b = ${SUPER}\nclass << OC; define_method(:a, instance_method(:b)); alias a b; end`,
  `def a = ${SUPER}\nclass << M; alias b a; define_method(:b, instance_method(:b)); end`,
  `module Q; def a = ${SUPER}; end\ninclude Q\nmodule P; private_class_method :a; module_function :a; end`,
  `def b = ${SUPER}\nC.include(M)\nA.prepend(Q)\nmodule P; alias b b; end\nQ.include(M)\nM.prepend(P)\nmodule M; alias c b; end`,
  `B.prepend(Q)\ndef a = ${SUPER}\nclass C; def a = ${SUPER}; end\nmodule Q; alias a a; alias a a; end`,
  `def a = ${SUPER}\nmodule N; alias a a; end\ninclude N\ndef N.b = ${SUPER}\nmodule N; alias b a; end`,
  `def Q.a = ${SUPER}\ndef b = ${SUPER}\nmodule N; alias a b; alias b a; end\ninclude N`,
  `def a = ${SUPER}\nA.prepend(N)\npublic :a\nmodule N; alias a a; end\nclass << OA; alias a a; end`,
  `module M; protected def a = step(__LINE__); end\ninclude M\npublic :a\nmodule N; (alias a a) rescue nil; end`
])('an alias of an alias or of a visibility change acts as in CRuby: %j', async (code) => {
  const { ours, theirs } = await reportsOf(`${PRELUDE}\n${code}`)
  expect(ours).toEqual(theirs)
})
