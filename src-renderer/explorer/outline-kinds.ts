import type { OutlineEntry } from '@shared/protocol/browsing'

/** In the order of the outline. */
export const OUTLINE_KINDS: Record<OutlineEntry['kind'], { title: string; icon: string }> = {
  schema: { title: 'Schemas', icon: 'symbol-namespace' },
  entity: { title: 'Entities', icon: 'symbol-class' },
  type: { title: 'Types', icon: 'symbol-enum' },
  rule: { title: 'Rules', icon: 'law' },
  function: { title: 'Functions', icon: 'symbol-method' },
  procedure: { title: 'Procedures', icon: 'symbol-event' },
  constant: { title: 'Constants', icon: 'symbol-constant' },
  subtype_constraint: { title: 'Subtype constraints', icon: 'type-hierarchy-sub' },
}
