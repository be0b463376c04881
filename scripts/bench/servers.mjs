// What an editor and an agent wait for, from the client's side of the pipe, once the project is loaded.
import { spawn } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { Client } from '@modelcontextprotocol/client'
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio'
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node'
import { root } from '../npm.mjs'
import { createPicker, median, percentile, printTable, timed, verdict } from './measure.mjs'

const BIN = join(root, 'bin/eigenscope.js')
const FILES = 20
const CALLS_A_FILE = 10
const OTHER_TOOL_CALLS = 40
/** How long after the load the client starts to ask. A server works ahead while it is left alone. */
const PAUSES_MS = [0, 20_000]
const MOST_MS = 50
const PATIENCE = { timeout: 600_000 }

// With the cache a server answers while it still loads.
const flagsOf = ({ includePaths }) => ['--no-cache', ...includePaths.flatMap((path) => ['-I', path])]

async function reportOf(project, command) {
  const child = spawn(process.execPath, [BIN, command, project.folder, ...flagsOf(project), '--json'], {
    stdio: ['ignore', 'pipe', 'ignore']
  })
  return JSON.parse(Buffer.concat(await child.stdout.toArray()))
}

/** Opens each file as an editor would, and hovers at once, while its diagnostics are still to come. */
async function hovers(project, visits, pause) {
  const server = spawn(process.execPath, [BIN, 'lsp', ...flagsOf(project)], { stdio: ['pipe', 'pipe', 'inherit'] })
  const connection = createProtocolConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin)
  )
  const uriOf = (file) => pathToFileURL(resolve(project.folder, file)).href
  const hover = ({ file, line, column }) =>
    connection.sendRequest('textDocument/hover', {
      textDocument: { uri: uriOf(file) },
      position: { line: line - 1, character: column - 1 }
    })
  connection.listen()
  try {
    await connection.sendRequest('initialize', { processId: process.pid, rootUri: uriOf('.'), capabilities: {} })
    await connection.sendNotification('initialized', {})
    await hover(visits[0][0])
    await setTimeout(pause)
    const times = []
    for (const calls of visits) {
      const { file } = calls[0]
      const text = readFileSync(resolve(project.folder, file), 'utf8')
      await connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri: uriOf(file), languageId: 'ruby', version: 1, text }
      })
      for (const call of calls) {
        times.push(
          await timed(async () => (await hover(call)) ?? Promise.reject(new Error(`No hover at ${file}:${call.line}.`)))
        )
      }
    }
    return times
  } finally {
    connection.dispose()
    server.stdin.end()
  }
}

async function toolCalls(project, inputs, pause) {
  const client = new Client({ name: 'bench', version: '0' })
  const args = [BIN, 'mcp', project.folder, ...flagsOf(project)]
  await client.connect(new StdioClientTransport({ command: process.execPath, args, env: process.env }))
  const call = async (name, input) => {
    const { isError, content } = await client.callTool({ name, arguments: input }, PATIENCE)
    if (isError) throw new Error(`${name} ${JSON.stringify(input)}: ${content[0].text}`)
  }
  try {
    await call('lookup', { target: 'Object' })
    await setTimeout(pause)
    const times = {}
    for (const [name, targets] of Object.entries(inputs)) {
      times[name] = []
      for (const target of targets) times[name].push(await timed(() => call(name, { target })))
    }
    return times
  } finally {
    await client.close()
  }
}

export async function benchServers(project) {
  const pick = createPicker()
  const some = (count, items) => Array.from({ length: count }, () => pick(items))
  // A test's calls are answered in a second program, which is a load of its own.
  const calls = (await reportOf(project, 'calls')).calls.filter(({ file }) => /^(app|lib)\//.test(file))
  const modules = (await reportOf(project, 'model')).modules.filter(({ name }) => /^[\w:]+$/.test(name))
  const methods = modules.flatMap(({ name, methods }) =>
    methods
      .filter(({ file, visibility }) => /^(app|lib)\//.test(file) && visibility !== 'undefined')
      .map((method) => `${name}#${method.name}`)
  )
  const visits = some(FILES, calls).map(({ file }) =>
    some(
      CALLS_A_FILE,
      calls.filter((call) => call.file === file)
    )
  )
  const inputs = {
    lookup: some(FILES * CALLS_A_FILE, calls).map(({ file, line, column }) => `${file}:${line}:${column}`),
    search: some(OTHER_TOOL_CALLS, methods).map((name) => name.split('#')[1]),
    methods: some(OTHER_TOOL_CALLS, modules).map(({ name }) => name),
    callers: some(OTHER_TOOL_CALLS, methods),
    overrides: some(OTHER_TOOL_CALLS, modules).map(({ name }) => name),
    check: some(OTHER_TOOL_CALLS, [...new Set(calls.map(({ file }) => file))])
  }
  for (const pause of PAUSES_MS) {
    const title = `${project.folder}, through lsp and mcp, from ${pause / 1000} s after the load`
    print(title, await hovers(project, visits, pause), await toolCalls(project, inputs, pause))
  }
}

function print(title, hoverTimes, tools) {
  const rows = [
    ['hover', hoverTimes, MOST_MS],
    ['all tool calls', Object.values(tools).flat(), MOST_MS],
    ...Object.entries(tools).map(([name, times]) => [
      name === 'check' ? 'tool: check, of a file' : `tool: ${name}`,
      times
    ])
  ]
  const ms = (time) => `${time.toFixed(1)} ms`
  printTable(title, [
    ['work', 'count', 'median', '95th percentile', 'slowest', 'bound', ''],
    ...rows.map(([name, times, bound]) => [
      name,
      times.length,
      ms(median(times)),
      ms(percentile(times, 0.95)),
      ms(Math.max(...times)),
      ...verdict(percentile(times, 0.95), bound, ' ms')
    ])
  ])
}
