import { ask } from './answers'
import { currentBookmark } from './history'
import { select } from './navigation'
import { attempt } from './notices'

/** Shows a module's ladder, and in the source the first place that opens it. */
export function showModule(module: string): void {
  const { pad, view } = currentBookmark()
  const shown = ask('module', { module, tests: view.tests ?? false }).then(({ openings }) => {
    if (currentBookmark().pad === pad) select({ kind: 'module', module }, openings[0])
  })
  attempt(shown)
}
