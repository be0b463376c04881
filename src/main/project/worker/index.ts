/**
 * The thread that holds the core. It carries out one command at a time, in the order of their coming. Only a search for
 * fixes, which can take many loads, and a question that says so give way to the others, and then start again.
 */
import { parentPort, receiveMessageOnPort } from 'node:worker_threads'
import { ApiError } from '../../../core/api'
import { BeyondSnapshot } from '../../../core/snapshot/format'
import type { Progress } from '../../../core/workspace'
import { ProjectProblem } from '../problem'
import type { SessionErrorCode } from '../session/events'
import { createHandlers } from './commands'
import type { Command, FromWorker, ToWorker } from './protocol'

const PROGRESS_EVERY_MS = 50
/** A click or a tool call is several questions in a row, each of which would otherwise wait for a piece of idle work. */
const QUIET_MS = 30
const GAVE_WAY = Symbol('gave way')

const { handlers, idle } = createHandlers({ onProgress: reportProgress, whileTryingFixes: giveWay })
const queue: ToWorker[] = []
const patientQueue: ToWorker[] = []
/** The id of the question that is running, if it is one that gives way. */
let patient: number | undefined
let isDropped = false
let isWorking = false
let lastProgress = -Infinity
let idleTimer: NodeJS.Timeout | undefined

function post(message: FromWorker, transfer: ArrayBuffer[] = []): void {
  parentPort?.postMessage(message, transfer)
}

function reportProgress(progress: Progress): void {
  if (progress.stage === 'loading') giveWay()
  const now = performance.now()
  if (now - lastProgress < PROGRESS_EVERY_MS) return
  lastProgress = now
  post({ kind: 'progress', progress })
}

function enqueue(message: ToWorker): void {
  if (message.command === 'drop') return drop(message.argument)
  ;(isPatient(message) ? patientQueue : queue).push(message)
}

function isPatient({ command, argument }: ToWorker): boolean {
  const { question, request } = Object(argument)
  return command === 'ask' && (question === 'fixes' || request?.givesWay === true)
}

function drop(id: unknown): void {
  isDropped ||= id === patient
  for (const waiting of [queue, patientQueue]) {
    const place = waiting.findIndex((message) => message.id === id)
    if (place >= 0) waiting.splice(place, 1)
  }
}

function giveWay(): void {
  if (patient === undefined) return
  const received = parentPort && receiveMessageOnPort(parentPort)
  if (received) enqueue(received.message)
  if (isDropped || queue.length > 0) throw GAVE_WAY
}

function describe(error: unknown): { code: SessionErrorCode; message: string } {
  if (error instanceof ApiError) return { code: error.code, message: error.message }
  if (error instanceof BeyondSnapshot) return { code: 'elsewhere', message: error.message }
  if (error instanceof ProjectProblem) return { code: 'unusable-project', message: error.message }
  const detail = error instanceof Error && process.env.EIGENSCOPE_DEBUG ? error.stack : String(error)
  return { code: 'internal', message: `Eigenscope met a fault of its own: ${detail}` }
}

async function carryOut<C extends Command>(message: ToWorker<C>): Promise<void> {
  const { id, command, argument } = message
  try {
    const result: unknown = await handlers[command](argument)
    const pieces: Uint8Array<ArrayBuffer>[] = command === 'askJson' && Array.isArray(result) ? result : []
    post(
      { kind: 'result', id, result },
      pieces.map(({ buffer }) => buffer)
    )
  } catch (error) {
    if (error !== GAVE_WAY) post({ kind: 'error', id, ...describe(error) })
    else if (!isDropped) patientQueue.unshift(message)
  }
}

async function work(): Promise<void> {
  if (isWorking) return
  clearTimeout(idleTimer)
  isWorking = true
  const isEmpty = (): boolean => queue.length + patientQueue.length === 0
  // Work ahead only saves time: a fault in it shows when the question itself is asked.
  while (isEmpty() && (await idle().catch(() => false))) await new Promise(setImmediate)
  const isAsked = !isEmpty()
  for (let next; (next = queue.shift() ?? patientQueue.shift());) {
    patient = isPatient(next) ? next.id : undefined
    isDropped = false
    await carryOut(next)
    patient = undefined
    await new Promise(setImmediate)
  }
  isWorking = false
  if (isAsked) idleTimer = setTimeout(work, QUIET_MS)
}

parentPort?.on('message', (message: ToWorker) => {
  enqueue(message)
  void work()
})
