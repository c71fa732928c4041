import type { PipingLabel } from '../../protocol/piping'
import type { Connector, PipingComponent } from '../../protocol/piping-model'
import { kindOf } from '../model'

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)

/** A tag alone may be a bare number, or the same for all, so the size and the name go with it. */
export function componentLabel(component: PipingComponent): PipingLabel {
  const { id, tag, name, size } = component
  const symbol = kindOf(component)
  const what = name && name.value !== tag.value ? name.value : component.kind?.value
  return { instance: id, symbol, label: tag.value, detail: [size?.value, what].filter(Boolean).join(' · ') }
}

export const connectorName = ({ id, name }: Connector): string => name.trim() || `#${id}`
