import type { Span } from '../common/finding'
import type { Scope } from './resolve/scope'
import type { Binding, Entity, Schema } from './schema'

/** What the parser or the resolver was looking for when it found fault. Quick fixes are made from it. */
export type Clue =
  | { kind: 'closer'; closer: string; opener: Span }
  | { kind: 'name'; scope: Scope; kinds: readonly Binding['kind'][] }
  | { kind: 'attribute'; owners: Entity[] }
  | { kind: 'choice'; names: string[] }
  /** `name` is the last part of a string that is compared with TYPEOF. */
  | { kind: 'type-string'; name: string; schema: Schema }
