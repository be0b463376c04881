/** What becomes of an application's failing call once the tests have loaded. */
import type { CallSite } from '../../inference'
import type { Found } from '../../model/methods'
import { nameOf } from '../../model/names'
import { atLine, say, type Sentence } from '../../text/sentence'
import { because, causeOf, mixinWord } from '../cause'
import { namesakes } from '../clues/elsewhere'
import { resolutionsOf } from '../counterpart'
import type { Grounds } from '../situation'
import { locationOf, method, named } from '../wording'
import { obstacleAt, type Obstacle } from './coverage'
import type { Failure } from './failure'

/** A failing call that the tests may yet make work. It holds nothing of its program, which may be gone by then. */
export interface Appeal {
  readonly file: string
  readonly start: number
  readonly name: string
  readonly receiver: string
  /** Whether it is reported even if the tests change nothing. */
  readonly isSure: boolean
  /** What it counts as if it is not reported. */
  readonly obstacle: Obstacle | undefined
}

function testOnly({ program }: Grounds, { chain, index, entry }: Found): Sentence {
  const { model } = program
  const mixin = chain[index]?.via.find(({ cause }) => cause && program.layerOf(cause.at.file) === 'tests')
  const change = mixin
    ? say`${named(model, mixin.module)} comes from the ${mixinWord(mixin)}${because(program, causeOf(program, mixin))}`
    : say`${method(model, entry)} is set${atLine(entry.cause?.at ?? locationOf(entry))}`
  return say`${entry.name} can be called here only once the tests have loaded: ${change}.`
}

/** Loading the tests is slow, so a doubtful failure needs a sign that they can supply the method. */
function isWorthLoading({ situation, isSure }: Failure): boolean {
  const { program, name } = situation
  const { projectFiles, files } = program.workspace
  const tests = program.layer === 'base' ? projectFiles.filter((file) => program.layerOf(file) === 'tests') : []
  if (tests.length === 0 || isSure) return tests.length > 0
  return (
    namesakes(situation).some(({ owner }) => owner.kind === 'module') ||
    tests.some((file) => files.read(file)?.includes(`def ${name}`))
  )
}

export function appealFor(grounds: Grounds, site: CallSite, failure: Failure): Appeal | undefined {
  if (!isWorthLoading(failure)) return undefined
  const { model, resolution } = failure.situation
  const { scope, start, name } = site
  const receiver = nameOf(model, resolution.start)
  return { file: scope.source.path, start, name, receiver, isSure: failure.isSure, obstacle: obstacleAt(grounds, site) }
}

/** Why the call works there; or that only a subclass in the tests has the method; or nothing, if it still fails. */
export function withTests(tests: Grounds, appeal: Appeal): Sentence | 'left-to-subclasses' | undefined {
  const { inference, program } = tests
  const twin = inference
    .sitesOf(appeal.file)
    .calls.find(({ start, name }) => start === appeal.start && name === appeal.name)
  if (!twin || inference.answer(twin).certainty === 'guess') return undefined
  const working = resolutionsOf(tests, twin).filter(({ status }) => status === 'found')
  const found = working.find(({ start }) => nameOf(program.model, start) === appeal.receiver)?.found
  if (found) return testOnly(tests, found)
  return working.length > 0 ? 'left-to-subclasses' : undefined
}
