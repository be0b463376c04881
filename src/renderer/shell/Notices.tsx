import { Check, CircleAlert, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton } from '../parts/IconButton'
import { useHost } from '../state/host'
import { dismiss, useNotices } from '../state/notices'

export function Notices(): ReactNode {
  const notices = useNotices()
  const connected = useHost((host) => host.connected)
  return (
    <aside className="notices" aria-label="Messages" aria-live="polite">
      {!connected && (
        <div className="notice notice-problem">
          <CircleAlert size={16} aria-hidden />
          <p>The Eigenscope server does not answer. If you started it again, open the new address that it printed.</p>
        </div>
      )}
      {notices.map((notice) => (
        <div key={notice.message} className={`notice notice-${notice.tone}`}>
          {notice.tone === 'done' ? <Check size={16} aria-hidden /> : <CircleAlert size={16} aria-hidden />}
          <p>{notice.message}</p>
          {notice.tone === 'problem' && <IconButton icon={X} label="Dismiss" onClick={() => dismiss(notice)} />}
        </div>
      ))}
    </aside>
  )
}
