import type { ReactNode } from 'react'
import type { Summary } from '../../core/api'
import { Capped } from '../parts/Capped'
import { Dialog } from '../parts/Dialog'
import { ModuleLink, PlaceLink, Ticked } from '../parts/Sentence'
import { counted } from '../parts/wording'
import { closeDialog } from '../state/overlays'
import { useSummary } from '../state/selection'

/** What was read, what was not, and what that costs. */
export function ProjectDialog(): ReactNode {
  const summary = useSummary()
  const gems = (status: Summary['gems'][number]['status']): Summary['gems'] =>
    summary?.gems.filter((gem) => gem.status === status) ?? []
  return (
    <Dialog title="Gems and notes">
      {summary && (
        <div className="dialog-body" tabIndex={0} role="group" aria-label="Gems and notes">
          <p className="muted">
            {counted(summary.fileCount, 'file')} and{' '}
            {counted(summary.moduleCount, 'class or module', 'classes and modules')}, read as Ruby {summary.rubyVersion}
            .
          </p>
          <Gems title="Not installed" gems={gems('missing')}>
            What these gems define is unknown. A lookup that passes one of their classes is marked incomplete and raises
            no error. Install them and choose Load Again.
          </Gems>
          <Gems title="Another version stands in" gems={gems('stand-in')}>
            The locked version was not found, so methods and lines may differ from what the project runs.
          </Gems>
          {summary.placeholders.length > 0 && (
            <section>
              <h3>
                Known by name only <span className="count">{summary.placeholders.length}</span>
              </h3>
              <ul className="chips" onClick={closeOnLink}>
                <Capped items={summary.placeholders}>
                  {(module) => (
                    <li key={module.id}>
                      <ModuleLink module={module} />
                    </li>
                  )}
                </Capped>
              </ul>
            </section>
          )}
          <section>
            <h3>
              Notes <span className="count">{summary.notes.length}</span>
            </h3>
            {summary.notes.length === 0 && <p className="muted">Nothing went wrong while the code was read.</p>}
            <ul className="notes" onClickCapture={closeOnLink}>
              <Capped items={summary.notes}>
                {({ kind, message, file, line = 1 }, index) => (
                  <li key={index}>
                    <span className="chip">{kind}</span>
                    <span>
                      <Ticked text={message} /> {file && <PlaceLink place={{ file, line }} />}
                    </span>
                  </li>
                )}
              </Capped>
            </ul>
          </section>
          <Gems title="Installed" gems={gems('installed')} />
        </div>
      )}
    </Dialog>
  )
}

function closeOnLink({ target }: { readonly target: EventTarget }): void {
  // The link's own handler must run first.
  if (target instanceof Element && target.closest('a, .module-link')) setTimeout(closeDialog)
}

function Gems({
  title,
  gems,
  children
}: {
  readonly title: string
  readonly gems: Summary['gems']
  readonly children?: ReactNode
}): ReactNode {
  if (gems.length === 0) return null
  return (
    <section>
      <h3>
        {title} <span className="count">{gems.length}</span>
      </h3>
      {children && <p className="muted">{children}</p>}
      <ul className="chips">
        {gems.map(({ name, version, status, installedVersion }) => (
          <li key={name}>
            {name}{' '}
            <span className="muted">
              {status === 'stand-in' ? `${installedVersion} for ${version}` : (installedVersion ?? version)}
            </span>
          </li>
        ))}
      </ul>
    </section>
  )
}
