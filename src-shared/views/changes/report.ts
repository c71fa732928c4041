import { groupedBy } from '../../common/grouped'
import { formatCount, listed } from '../../common/wording'
import type { Sides } from '../../model/compare/matching'
import type { Instance } from '../../model/instance'
import { ENGINEERING_KINDS, type EngineeringChange } from '../../protocol/comparison'
import type { LengthUnitName } from '../../protocol/length-unit'
import type { Both } from './revision'

/** The same change to more things than this is one sentence. */
const MAX_REPEATS = 5
const SUBJECT = '\0'

/** The later file declares another unit for the same numbers, so all of its model has another size. */
export interface Rescaling {
  unit: LengthUnitName
  factor: number
}

export type Subject = { instance: Instance; label: string }

interface Details {
  figures?: EngineeringChange['figures']
  /** The records that it accounts for, with all below them. */
  sources?: Both<readonly Instance[]>
  faces?: Both<number[]>
}

/** Gathers the sentences, and the records that they account for. */
export class Report {
  /** For each file, by row. */
  readonly sources: Both<Set<number>> = [new Set(), new Set()]
  /** By later product, the new sizes that have been told, by name. */
  readonly resizings = new Map<Subject, Map<string, number>>()
  private readonly said: (EngineeringChange & { label?: string })[] = []
  readonly caveats = new Set<string>()

  /** Whether one system wrote both files. Each has its own habits of naming. */
  readonly isOneSystem: boolean

  constructor(
    readonly sides: Sides,
    /** Is called now and then, and may cancel. */
    readonly tick: () => void,
    /** Whether any record of a style or a material differs. */
    readonly hasNewStyles: boolean,
    readonly rescaling?: Rescaling,
  ) {
    const [one, other] = sides.map(({ graph }) => graph.instances.file.header)
    this.isOneSystem =
      one.originatingSystem === other.originatingSystem && one.preprocessorVersion === other.preprocessorVersion
  }

  say(
    kind: EngineeringChange['kind'],
    text: string,
    subjects: Both<{ instance: Instance } | undefined>,
    details: Details = {},
  ): void {
    const { figures = {}, sources = [[], []], faces = [[], []] } = details
    const [beforeIds, ids] = subjects.map((subject, side) => [
      ...new Set([...(subject ? [subject.instance.id] : []), ...faces[side]]),
    ])
    this.said.push({ kind, text, ids, beforeIds, figures })
    this.accountFor(sources)
  }

  /** For a change that many may share. `textFor` is given what stands for their name. */
  sayOfEach(
    kind: EngineeringChange['kind'],
    textFor: (subject: string) => string,
    subjects: Both<Subject>,
    details: Details,
  ): void {
    this.say(kind, textFor(SUBJECT), subjects, details)
    this.said[this.said.length - 1].label = subjects[1].label
  }

  accountFor(sources: Both<readonly Instance[]>): void {
    sources.forEach((instances, side) => instances.forEach(({ row }) => this.sources[side].add(row)))
  }

  caveat(text: string): void {
    this.caveats.add(text)
  }

  get count(): number {
    return this.said.length
  }

  get changes(): EngineeringChange[] {
    const groups = groupedBy(this.said, (change) => (change.label === undefined ? change : change.text))
    return [...groups.values()]
      .flatMap((alike): EngineeringChange[] => {
        const named = (text: string, name: string): string => text.replace(SUBJECT, () => name)
        if (alike.length <= MAX_REPEATS)
          return alike.map(({ label = '', ...change }) => ({ ...change, text: named(change.text, label) }))
        const [{ kind, text, figures }] = alike
        const names = [...new Set(alike.map(({ label = '' }) => label))]
        const subject = `${formatCount(alike.length)} items (${listed(names, 'and', 3)})`
        return [
          {
            kind,
            text: named(text, subject),
            ids: alike.flatMap(({ ids }) => ids),
            beforeIds: alike.flatMap(({ beforeIds }) => beforeIds),
            figures,
          },
        ]
      })
      .sort((a, b) => ENGINEERING_KINDS.indexOf(a.kind) - ENGINEERING_KINDS.indexOf(b.kind))
  }
}

/** Whether a record of the earlier file is in the later with the same values, whatever it refers to. */
export function isKept([before, after]: Sides, { row }: Instance): boolean {
  return before.partners[row] >= 0 && before.graph.own[row] === after.graph.own[before.partners[row]]
}

/** A key that is the same for two records which the comparison of records has paired. */
export function recordKey({ sides }: Report): (item: { instance: Instance }, side: 0 | 1) => number | undefined {
  return ({ instance: { row } }, side) => (sides[side].partners[row] < 0 ? undefined : sides[side].pairOf(row))
}
