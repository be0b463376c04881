import * as v from 'valibot'
import { isQuestion, requestSchemas } from '../../core/api/requests'
import type { HostAnswers, HostEvent, Reply } from '../../protocol/bridge'
import { defaultEditor, editorLink } from '../../protocol/editors'
import { hostRequestSchemas, type HostRequestName, type HostRequests } from '../../protocol/requests'
import { Refusal, validated } from './refusal'
import type { Workbench } from './workbench'

/** Where every message from the page arrives, whichever host carries it. */
export interface Gateway {
  /** Never rejects. */
  handle(message: unknown): Promise<Reply>
  subscribe(listener: (event: HostEvent) => void): () => void
}

/** What only the desktop can do. */
export interface NativeShell {
  choosePath(kind: 'folder' | 'file'): Promise<string | undefined>
  /** Resolves to the path written, if the user chose one. */
  saveFile(name: string, bytes: Uint8Array): Promise<string | undefined>
  openLink(link: string): Promise<void>
}

type Outcome<N extends HostRequestName> = HostAnswers[N] extends null ? void : HostAnswers[N]
type Handlers = { readonly [N in HostRequestName]: (request: HostRequests[N]) => Outcome<N> | Promise<Outcome<N>> }

const messageSchema = v.object({
  name: v.picklist(Object.keys(hostRequestSchemas) as HostRequestName[], 'There is no such request'),
  request: v.unknown()
})

export function createGateway(workbench: Workbench, shell?: NativeShell): Gateway {
  const handlers = createHandlers(workbench, shell)
  const dispatch = <N extends HostRequestName>(name: N, request: unknown): unknown =>
    // The schema of a name gives that name's request, which TypeScript cannot follow through `N`.
    handlers[name](validated(hostRequestSchemas[name], request, `The request "${name}"`) as HostRequests[N])
  return {
    subscribe: (listener) => workbench.subscribe(listener),
    async handle(message) {
      try {
        const { name, request } = validated(messageSchema, message, 'The message')
        return { ok: true, value: (await dispatch(name, request)) ?? null }
      } catch (error) {
        if (!(error instanceof Error)) return { ok: false, code: 'internal', message: String(error) }
        return { ok: false, code: 'code' in error ? String(error.code) : 'internal', message: error.message }
      }
    }
  }
}

function createHandlers(workbench: Workbench, shell: NativeShell | undefined): Handlers {
  const { sessions, scratchpad, store } = workbench
  const desktop = (): NativeShell => {
    if (!shell) throw new Refusal('Only the desktop app can do that.')
    return shell
  }
  return {
    start: () => workbench.start(),
    ask: ({ session, question, request }) => {
      if (!isQuestion(question)) throw new Refusal('There is no such question.')
      return sessions[session].ask(question, validated(requestSchemas[question], request, `The question "${question}"`))
    },
    chooseProject: async ({ kind }) => {
      const path = await desktop().choosePath(kind)
      if (path !== undefined) await workbench.open(path)
    },
    openRecent: ({ path }) => workbench.openRecent(path),
    openExample: () => workbench.openExample(),
    cancel: ({ session }) => sessions[session].session.cancel(),
    reload: ({ session }) => sessions[session].reload(),
    openPad: async ({ pad }) => ({ text: await scratchpad.open(pad) }),
    editPad: ({ pad, text }) => scratchpad.edit(pad, text),
    resetLesson: async ({ pad }) => ({ text: await scratchpad.resetLesson(pad) }),
    setPreferences: (changes) => workbench.setPreferences(changes),
    remember: ({ project, bookmark }) => workbench.remember(project, bookmark),
    saveView: (view) =>
      workbench
        .memory()
        .update((memory) => ({ ...memory, views: [...memory.views.filter(({ name }) => name !== view.name), view] })),
    deleteView: (view) =>
      workbench
        .memory()
        .update((memory) => ({ ...memory, views: memory.views.filter(({ name }) => name !== view.name) })),
    saveFile: async ({ name, bytes }) => {
      const path = await desktop().saveFile(name, bytes)
      return path === undefined ? null : { path }
    },
    openInEditor: async ({ file, line, column }) => {
      // Only a file that the project may show has a source, so no link leads anywhere else.
      const { absolutePath } = await sessions.project.session.ask('source', { file })
      const link = editorLink(store.preferences.read().editor ?? defaultEditor, absolutePath, line, column)
      await shell?.openLink(link)
      return { link }
    }
  }
}
