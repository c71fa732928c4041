import type { Finding, FindingFacts, PlacedFinding } from '../common/finding'
import type { ImpactOverrides } from '../common/impact'
import type { OnProgress } from '../common/progress'
import type { SchemaSet } from '../express/schema-set'
import type { BuiltScene } from '../geometry/build-scene'
import type { ExchangeFile } from '../part21/exchange-file'
import type { ClashSearch } from '../piping/clashes/clash'
import type { Network } from '../piping/network'
import type { LengthUnitName } from '../protocol/length-unit'
import type { PipingTolerances } from '../protocol/piping-model'
import type { RequirementResult } from '../protocol/requirements'
import type { SchemaStatus } from '../protocol/schemas'
import type { Validator } from '../rules/validator'
import type { Ids } from './ids/ids'

/** Who asks for findings: the window, or a command. `validate` includes its reports and the library's `validate()`. */
export type Consumer = 'window' | 'audit' | 'validate' | 'mesh' | 'piping'

/** What a check can ask for. It is skipped where that is not to be had. */
export interface Needs {
  schema: Validator
  piping: Network
  /** Only the window, `audit` and `mesh` build them. */
  shapes: BuiltScene
  /** Only where the user has asked for them. */
  clashes: ClashSearch
  lookup: Lookup
}

/** How the search for the file's schema and project rules ended. */
export interface Lookup {
  status: SchemaStatus
  set?: SchemaSet
  /** The faults of the rules files, and why some could not be read. */
  rules?: { faults: readonly PlacedFinding[]; failures: readonly string[] }
}

/** The user's choices. */
export interface CheckSettings {
  unit?: LengthUnitName
  tolerances?: PipingTolerances
  /** In millimetres, the widest gap in a shape that the receiver closes. */
  sewingTolerance?: number
  /** In millimetres. Clashes are looked for only where this is set, if only to 0. */
  clearance?: number
  impacts?: ImpactOverrides
  /** The IDS files whose specifications the file must meet. */
  ids?: readonly Ids[]
}

export interface CheckContext extends CheckSettings {
  file: ExchangeFile
  /** A long check must call this often, since it is also how the check is cancelled. */
  onProgress?: OnProgress
  /** Lets a long check show findings early. A check that uses it must pass it all of them, and return them too. */
  onFindings?: (findings: Finding[]) => void
  /** Is given each finding that a check leaves out past the limit, so that its impact still counts. */
  onUnlisted?: (finding: Finding) => void
  /** Is told how the file fares against each specification, since findings say nothing of what passes. */
  onRequirements?: (results: RequirementResult[]) => void
  /**
   * Does a piece of the check's work, unless no edit has touched what it read the last time. The key must hold all else
   * that the piece depends on, and the piece must not share a cache with the rest.
   */
  part?: (key: string, find: () => Iterable<CheckFinding>) => Iterable<CheckFinding>
}

/** Without offsets of its own, a finding stands at the record of its instance. */
export type CheckFinding = Finding | (FindingFacts & { instance: number })

/** To add one, write a file in checks/ and list it in checks/all.ts. */
export interface Check<Need extends keyof Needs = never> {
  name: string
  /** For the list of what was checked. Without one, the check is not listed. */
  title?: string
  needs?: Need
  /** Everywhere, unless given. */
  shownIn?: readonly Consumer[]
  /** It costs next to nothing, so the window runs it first, and even on a file too big to be checked unasked. */
  isQuick?: boolean
  /** It runs after the others, so as not to hold up their findings. */
  isSlow?: boolean
  /** As `whyIdle`, but asked first, so that a file of another kind is not said to lack what the check needs. */
  whyNotFor?(file: ExchangeFile): string | undefined
  /** Why the file has nothing for it to check, if so. */
  whyIdle?(context: CheckContext, needed: Needs[Need]): string | undefined
  /** Why it cannot do what the user has asked of it, if so. The verdict is then incomplete. */
  whyUnable?(context: CheckContext): string | undefined
  run(context: CheckContext, needed: Needs[Need]): Iterable<CheckFinding>
}

export type AnyCheck = Check<keyof Needs>
