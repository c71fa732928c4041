import type { FindingFacts, Severity } from '../../common/finding'
import type { Connector, PipingTolerances } from '../../protocol/piping-model'
import type { Network } from '../network'

/** A finding at the record of its instance. */
export interface PipingFault extends FindingFacts {
  instance: number
}

export interface CheckInput {
  network: Network
  tolerances: PipingTolerances
}

export function fault(
  code: string,
  instance: number,
  message: string,
  related: number[] = [],
  severity: Severity = 'warning',
): PipingFault {
  return { severity, kind: 'piping', code, instance, message, ...(related.length > 0 && { related }) }
}

export const millimetres = (value: number): string =>
  `${value.toLocaleString('en-US', { maximumFractionDigits: 2 })} mm`

/** `end 1 of V-101`. */
export function endName({ components }: Network, { id, name, owner }: Connector): string {
  const tag = components.get(owner)?.tag.value || `#${owner}`
  return name.includes(tag) ? name : `${name || `#${id}`} of ${tag}`
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)
