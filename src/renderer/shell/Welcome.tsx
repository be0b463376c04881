import { FolderOpen, GraduationCap, Store, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import iconUrl from '../../../resources/icon.svg'
import type { ActionName } from '../../protocol/actions'
import { perform } from '../actions/perform'
import { baseName } from '../parts/wording'
import { isDesktop, send } from '../state/bridge'
import { useHost } from '../state/host'
import { attempt } from '../state/notices'

export function Welcome(): ReactNode {
  const recent = useHost((host) => host.recent)
  return (
    <div className="welcome">
      <img src={iconUrl} alt="" width={72} height={72} />
      <h2>Which method does this call run, and why that one?</h2>
      <p className="muted">Eigenscope reads Ruby and draws the lookup. It never runs or changes your code.</p>
      <div className="welcome-cards">
        {isDesktop && (
          <Card action="openFolder" icon={FolderOpen} title="Open a folder">
            Or drop one on this window.
          </Card>
        )}
        <Card action="openExample" icon={Store} title="Explore the example">
          A small shop, with two mistakes to find.
        </Card>
        <Card action="toggleScratchpad" icon={GraduationCap} title="Scratchpad and lessons">
          Type Ruby, and the graph follows.
        </Card>
      </div>
      {!isDesktop && (
        <p className="muted">
          To open a folder of your own, run <code>eigenscope FOLDER --web</code>.
        </p>
      )}
      {recent.length > 0 && (
        <ul className="welcome-recent" aria-label="Recent projects">
          {recent.slice(0, 6).map((path) => (
            <li key={path}>
              <button className="link" onClick={() => attempt(send('openRecent', { path }))}>
                {baseName(path)}
              </button>
              <span className="muted clipped">{path}</span>
            </li>
          ))}
        </ul>
      )}
    </div>
  )
}

interface CardProps {
  readonly action: ActionName
  readonly icon: LucideIcon
  readonly title: string
  readonly children: ReactNode
}

function Card({ action, icon: Icon, title, children }: CardProps): ReactNode {
  return (
    <button className="welcome-card" onClick={() => perform(action)}>
      <Icon size={22} strokeWidth={1.6} aria-hidden />
      <strong>{title}</strong>
      <span className="muted">{children}</span>
    </button>
  )
}
