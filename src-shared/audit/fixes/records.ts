import { contains, type Finding } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import { counted, listed, nearestName } from '../../common/wording'
import { explicitAttributes, ownExplicitAttributes } from '../../express/entities'
import { findEntity, reachedTypes } from '../../express/reach'
import type { Entity, Schema } from '../../express/schema'
import { instantiable } from '../../express/domains'
import { InstanceBuilder } from '../../model/write/new-instance'
import type { ExchangeFile } from '../../part21/exchange-file'
import { spanOfPart, type Parameter, type RecordPart } from '../../part21/record'
import type { Machine } from '../../rules/machine'
import { slotsOfPart, type Slot } from '../../rules/population/combination'
import type { Engine } from '../../rules/validator'
import { instanceOf, replaceFix, type Fix, type Fixes } from './fix'
import { addParts, subtypeFixes } from './subtypes'
import { deleteFix } from './usage'
import { fits } from './questions'

export const RECORD_CODES = [
  'attribute-count',
  'unknown-entity',
  'abstract-entity',
  'missing-part',
  'repeated-part',
  'illegal-combination',
]

/** The fixes for a record whose entities, or number of values, are wrong. */
export function* recordFixes(finding: Finding, _file: ExchangeFile, engine: Engine | null): Fixes {
  const instance = RECORD_CODES.includes(finding.code) && instanceOf(finding, engine)
  if (!engine || !instance) return
  const { machine } = engine
  const record = machine.population.file.record(instance.row)
  const part = record.parts.find((other) => contains(spanOfPart(other), finding))
  const dropping = (one: RecordPart, which = 'the part'): Fix =>
    replaceFix(`drop ${one.name}`, `Remove ${which} ${one.name.toUpperCase()}`, spanOfPart(one))
  switch (finding.code) {
    case 'attribute-count':
      return yield* part
        ? countFixes(machine, part, slotsOfPart(machine.schema, instance.combination, part, record.complex) ?? [])
        : []
    case 'unknown-entity': {
      const meant = part && meantEntity(machine.schema, part, record.complex)
      if (part && meant)
        yield replaceFix(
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
        apply: (draft) => addParts(machine, draft, record, instance.combination.leaves),
      }
    default:
      yield* subtypeFixes(
        machine,
        instance,
        instance.combination.leaves
          .filter(({ abstract, totalOver }) => abstract || totalOver.length > 0)
          .flatMap(({ subtypes }) => instantiable(machine.schema, subtypes)),
      )
      for (const one of finding.code === 'illegal-combination' && record.parts.length > 1 ? record.parts : []) {
        if (instance.combination.leaves.some((leaf) => leaf === findEntity(machine.schema, one.name)))
          yield dropping(one)
      }
  }
  yield deleteFix(machine, instance)
}

const meantByName = new WeakMap<Schema, Map<string, string | undefined>>()

/** A near name that takes as many values is the likelier. */
function meantEntity(schema: Schema, { name, parameters }: RecordPart, complex: boolean): string | undefined {
  const count = parameters.value.length
  const cache = getOrAdd(meantByName, schema, () => new Map<string, string | undefined>())
  return getOrAdd(cache, `${name} ${count} ${complex}`, () => {
    const entities = [...reachedTypes(schema)].filter((entry): entry is [string, Entity] => entry[1].kind === 'entity')
    const attributesOf = complex ? ownExplicitAttributes : explicitAttributes
    const fitting = entities.filter(([, entity]) => attributesOf(entity).length === count)
    return nearestName(name, new Map(fitting).keys()) ?? nearestName(name, new Map(entities).keys())
  })
}

function* countFixes(machine: Machine, { name, parameters: list }: RecordPart, slots: Slot[]): Fixes {
  const values = list.value
  const suits = (value: Parameter, { role, isOptional, attribute }: Slot): boolean =>
    value.kind === 'derived' || value.kind === 'unset'
      ? role === 'derived' || (value.kind === 'unset' && isOptional)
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
        const [text, next] = [new InstanceBuilder(machine, draft).initialValue(slots[slot]), values.at(slot - before)]
        if (next) draft.insert(next.start, `${text},`)
        else draft.appendMember(list, text)
      })
    },
  }
}

/** The positions of the longer list to drop so that most of the rest match the shorter. Ties drop the last. */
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
