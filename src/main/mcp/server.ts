/** `eigenscope mcp`: read-only tools for a coding agent, over standard input and output. */
import { McpServer } from '@modelcontextprotocol/server'
import { serveStdio, StdioServerTransport } from '@modelcontextprotocol/server/stdio'
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import * as v from 'valibot'
import manifest from '../../../package.json'
import { causeOf } from '../project/problem'
import { safe } from '../project/safe-text'
import { ProjectSession, type OpenOptions } from '../project/session'
import { WorkAhead } from '../project/session/ahead'
import { readableLines } from './lines'
import { pageOf } from './pages'
import { TOOLS, type Context } from './tools'

const INSTRUCTIONS =
  "Eigenscope answers from a model of this Ruby project and its gems, made from the source without running it. Saved edits are always taken in. 'exact' means that the code tells the receiver, 'inferred' that it was followed and may be another, 'guess' that it is unknown, and 'incomplete' that code which is not installed could change the answer."

const page = v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.description('Which page of a long answer.')))

/** Rejects where the folder cannot be opened. The project loads while the client starts. */
export async function serveAgent(folder: string, options: OpenOptions): Promise<void> {
  const session = new ProjectSession({ waitsForIndexes: true })
  const ahead = new WorkAhead(session)
  await session.open({ kind: 'path', path: folder, options }).catch(async (error: unknown) => {
    await session.close()
    throw error
  })
  const input = readableLines(process.stdin, process.stdout)
  input.on('end', () => process.exit(0))
  serveStdio(() => createServer(session, ahead), { transport: new StdioServerTransport(input, process.stdout) })
}

function createServer(session: ProjectSession, ahead: WorkAhead): McpServer {
  const server = new McpServer({ name: manifest.name, version: manifest.version }, { instructions: INSTRUCTIONS })
  for (const [name, { description, input, run }] of Object.entries(TOOLS)) {
    const inputSchema = toStandardJsonSchema(v.object({ ...input, page }))
    const annotations = { readOnlyHint: true, openWorldHint: false }
    server.registerTool(name, { description, inputSchema, annotations }, async (given, { mcpReq: { signal } }) => {
      const context: Context = { ask: (question, request) => session.ask(question, request, signal) }
      try {
        const answer = session.caughtUp().then(() => run(context, given))
        const lines = pageOf(await ahead.during(answer), given.page).map(safe)
        return { content: [{ type: 'text', text: lines.join('\n').trimEnd() }] }
      } catch (error) {
        return { content: [{ type: 'text', text: causeOf(error) }], isError: true }
      }
    })
  }
  return server
}
