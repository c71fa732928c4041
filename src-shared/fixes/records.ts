import type { Finding, Span } from '../common/finding'
import { kept } from '../common/kept'
import { counted, listed, nearestName } from '../common/wording'
import { Maker } from '../edit/new-instance'
import { instantiable } from '../edit/sorts'
import { explicitAttributes, ownExplicitAttributes } from '../express/entities'
import { findEntity, reachedTypes } from '../express/reach'
import type { Entity, Schema } from '../express/schema'
import type { Parameter, RecordPart } from '../part21/record'
import type { Machine } from '../rules/machine'
import type { Instance } from '../rules/model/instance'
import { slotsOfPart } from '../rules/model/record-layout'
import type { Slot } from '../rules/model/shape'
import { fits } from './asking'
import { replacing, type Fix, type Fixes } from './fix'
import { addParts, subtypeFixes } from './subtypes'
import { deleting } from './usage'

export const RECORD_CODES = [
  'attribute-count',
  'unknown-entity',
  'abstract-entity',
  'missing-part',
  'repeated-part',
  'illegal-combination',
]

/** The fixes for a record whose entities, or number of values, are wrong. */
export function* recordFixes(finding: Finding, instance: Instance, machine: Machine): Fixes {
  const record = machine.population.file.record(instance.row)
  const part = record.parts.find(({ start, parameters }) => start <= finding.start && finding.end <= parameters.end)
  const dropping = (one: RecordPart, which = 'the part'): Fix =>
    replacing(`drop ${one.name}`, `Remove ${which} ${one.name.toUpperCase()}`, spanOf(one))
  switch (finding.code) {
    case 'attribute-count':
      return yield* part
        ? countFixes(machine, part, slotsOfPart(machine.schema, instance.shape, part, record.complex) ?? [])
        : []
    case 'unknown-entity': {
      const meant = part && meantEntity(machine.schema, part, record.complex)
      if (part && meant)
        yield replacing(
          `rename ${part.name} ${meant}`,
          `Change it to ${meant.toUpperCase()}`,
          part,
          meant.toUpperCase(),
        )
      if (part && record.parts.length > 1) yield dropping(part)
      break
    }
    case 'repeated-part': {
      const last = record.parts.findLast(({ name }) => name === part?.name)
      return yield* last ? [dropping(last, 'the second')] : []
    }
    case 'missing-part':
      return yield {
        key: 'add-parts',
        title: 'Add the missing parts',
        apply: (draft) => addParts(machine, draft, record, instance.shape.leaves),
      }
    default:
      yield* subtypeFixes(
        machine,
        instance,
        instance.shape.leaves
          .filter(({ abstract, totalOver }) => abstract || totalOver.length > 0)
          .flatMap(({ subtypes }) => instantiable(machine.schema, subtypes)),
      )
      for (const one of finding.code === 'illegal-combination' && record.parts.length > 1 ? record.parts : []) {
        if (instance.shape.leaves.some((leaf) => leaf === findEntity(machine.schema, one.name))) yield dropping(one)
      }
  }
  yield deleting(machine, instance)
}

const spanOf = ({ start, parameters }: RecordPart): Span => ({ start, end: parameters.end })

const meantByName = new WeakMap<Schema, Map<string, string | undefined>>()

/** A near name that takes as many values is the likelier. */
function meantEntity(schema: Schema, { name, parameters }: RecordPart, complex: boolean): string | undefined {
  const count = parameters.value.length
  return kept(
    kept(meantByName, schema, () => new Map<string, string | undefined>()),
    `${name} ${count} ${complex}`,
    () => {
      const entities = [...reachedTypes(schema)].filter(
        (entry): entry is [string, Entity] => entry[1].kind === 'entity',
      )
      const fitting = entities.filter(
        ([, entity]) => (complex ? ownExplicitAttributes : explicitAttributes)(entity).length === count,
      )
      return (
        nearestName(
          name,
          fitting.map(([other]) => other),
        ) ??
        nearestName(
          name,
          entities.map(([other]) => other),
        )
      )
    },
  )
}

function* countFixes(machine: Machine, { name, parameters: list }: RecordPart, slots: Slot[]): Fixes {
  const values = list.value
  const suits = (value: Parameter, { role, declarations, attribute }: Slot): boolean =>
    value.kind === 'derived' || value.kind === 'unset'
      ? role === 'derived' || (value.kind === 'unset' && declarations.every(({ syntax }) => syntax.optional))
      : fits(machine, value, attribute.syntax.type)
  if (values.length > slots.length) {
    const surplus = leftOut(values.length, slots.length, (value, slot) => suits(values[value], slots[slot]))
    const title = `Remove ${surplus.length === 1 ? 'value' : 'values'} ${listed(
      surplus.map((at) => String(at + 1)),
      'and',
    )}`
    yield {
      key: `drop ${name} ${surplus.join()}`,
      title,
      apply: (draft) => surplus.forEach((at) => draft.removeMember(list, at)),
    }
    return
  }
  const missing = leftOut(slots.length, values.length, (slot, value) => suits(values[value], slots[slot]))
  const names = missing.map((at) => slots[at].spelling)
  yield {
    key: `add ${name} ${names.join()}`,
    title: `Add ${names.length > 3 ? counted(names.length, 'missing attribute') : listed(names, 'and')}`,
    apply(draft) {
      missing.forEach((slot, before) => {
        const [text, next] = [new Maker(machine, draft).startOf(slots[slot]), values.at(slot - before)]
        if (next) draft.insert(next.start, `${text},`)
        else draft.appendMember(list, text)
      })
    },
  }
}

/** The positions of the longer row to leave out so that most of the rest match the shorter. Ties go to the last. */
function leftOut(longer: number, shorter: number, matches: (long: number, short: number) => boolean): number[] {
  const slack = longer - shorter
  // By position in the shorter row, and by how many have been left out before it.
  const best = Array.from({ length: shorter + 1 }, () => new Array<number>(slack + 2).fill(0))
  const paired = (short: number, skipped: number): number =>
    Number(matches(short + skipped, short)) + best[short + 1][skipped]
  for (let short = shorter - 1; short >= 0; short--)
    for (let skipped = slack; skipped >= 0; skipped--)
      best[short][skipped] = Math.max(paired(short, skipped), best[short][skipped + 1])
  const out: number[] = []
  for (let short = 0; out.length < slack;) {
    if (short < shorter && paired(short, out.length) === best[short][out.length]) short++
    else out.push(short + out.length)
  }
  return out
}
