import { ownPad } from '../../protocol/stored'
import type { StoredFile } from '../store/storedFile'
import type { Drafts } from '../store/userStore'
import { Refusal } from './refusal'
import type { TrackedSession } from './trackedSession'

const starter = `# Type or paste Ruby here, then click a call. Nothing is run.
module Greeting
  def hello
    "Hello"
  end
end

class Person
  include Greeting
end

Person.new.hello
`

/** Each lesson keeps a draft of its own, so opening one never replaces what the user typed. */
export class Scratchpad {
  constructor(
    private readonly tracked: TrackedSession,
    private readonly drafts: StoredFile<Drafts>
  ) {}

  async open(pad: string): Promise<string> {
    const text = this.drafts.read().find((entry) => entry.pad === pad)?.text ?? (await this.original(pad))
    await this.tracked.open({ kind: 'scratchpad', text })
    return text
  }

  edit(pad: string, text: string): void {
    this.drafts.update((drafts) => [...drafts.filter((entry) => entry.pad !== pad), { pad, text }])
    this.tracked.session.setText(text)
  }

  resetLesson(pad: string): Promise<string> {
    if (pad === ownPad) throw new Refusal('Only a lesson can be reset.')
    this.drafts.update((drafts) => drafts.filter((entry) => entry.pad !== pad))
    return this.open(pad)
  }

  private async original(pad: string): Promise<string> {
    if (pad === ownPad) return starter
    if (this.tracked.state.phase !== 'ready') await this.tracked.open({ kind: 'scratchpad', text: '' })
    const lesson = (await this.tracked.session.ask('lessons', {})).find(({ id }) => id === pad)
    if (!lesson) throw new Refusal(`There is no lesson named ${pad}.`)
    return lesson.source
  }
}
