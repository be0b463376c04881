import type { ReactNode } from 'react'
import type { ModuleRef, Place, Sentence as Phrases } from '../../core/api'
import { openPlace } from '../state/navigation'
import { showModule } from '../state/modules'
import { KindMark } from './KindMark'
import { shortPlace } from './wording'

export function Sentence({ phrases }: { readonly phrases: Phrases }): ReactNode {
  return phrases.map(({ text, code, place }, index) => {
    const words = code ? <code>{text}</code> : text
    return place ? (
      <PlaceLink key={index} place={place}>
        {words}
      </PlaceLink>
    ) : (
      <span key={index}>{words}</span>
    )
  })
}

export function plainText(phrases: Phrases): string {
  return phrases.map(({ text }) => text).join('')
}

export function PlaceLink({
  place,
  children
}: {
  readonly place: Pick<Place, 'file' | 'line'>
  readonly children?: ReactNode
}): ReactNode {
  return (
    <button
      className="link"
      title={`${place.file}:${place.line}`}
      onClick={(event) => {
        event.stopPropagation()
        openPlace(place)
      }}
    >
      {children ?? shortPlace(place)}
    </button>
  )
}

export function ModuleLink({ module }: { readonly module: ModuleRef }): ReactNode {
  return (
    <button className="module-link" title={module.name} onClick={() => showModule(module.id)}>
      <KindMark kind={module.kind} />
      <span className="clipped">{module.name}</span>
    </button>
  )
}

/** Plain text in which backticks mark code. */
export function Ticked({ text }: { readonly text: string }): ReactNode {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? <code key={index}>{part}</code> : part))
}
