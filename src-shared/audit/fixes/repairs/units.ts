import { refuse } from '../../../common/user-error'
import { distinct, type Instance } from '../../../model/instance'
import { isReplaced, lengthContexts, quantityInDoubt, type UnitOverride } from '../../../model/units/contexts'
import { isSameSize, isUnitOf, UNIT, type Quantity } from '../../../model/units/unit'
import type { Draft } from '../../../part21/edit/draft'
import { referencesTo } from '../../../part21/edit/references'
import { unitOverrideFor } from '../../../piping/unit-meant'
import { LENGTH_UNIT_NAMES, LENGTH_UNITS, unitInWords } from '../../../protocol/length-unit'
import type { Fix } from '../fix'
import { decline, withId, type Repair } from './repair'
import { sizeOfName, unitId, unitsIn, type UnitName } from './write-unit'

const NAMES: Record<Quantity, UnitName[]> = { length: LENGTH_UNIT_NAMES, angle: ['radian', 'degree'] }
const UNIT_PART = 'global_unit_assigned_context'
const CONE = /^(conical_surface|right_circular_cone)$/

/** What a file shows of the unit that is meant. `why` is a clause. */
interface Clue {
  name: UnitName
  /** The record to use, where one belongs to the context already. */
  unit?: Instance
  why: string
}

const inWords = (name: UnitName): string => (name in LENGTH_UNITS ? unitInWords(name) : `${name}s`)

/** Gives a context, or an IFC project, the one unit that it lacks. It asks unless the file shows which is meant. */
export const stateUnit: Repair = (subject, finding) => {
  const isOfElement = !subject.is(/_context$|^ifcunitassignment$/)
  if (isOfElement && !finding.related) decline('it is in no project, which is what would have the unit')
  const holder = isOfElement ? withId(subject, finding.related?.[0]) : subject
  const quantity = quantityInDoubt(finding)
  const state = writerFor(holder, quantity)
  const options = NAMES[quantity]
  const asked: Fix = {
    key: `choose-${quantity}-unit`,
    title: `Choose the ${quantity} unit of #${holder.id}…`,
    input: { kind: 'choice', label: `The unit that its ${quantity}s are in`, options },
    apply(draft, answer) {
      const name = options.find((each) => each === answer) ?? refuse(`Choose one of ${options.join(', ')}.`)
      state(draft, unitId(draft, name))
    },
  }
  const clue = clueTo(holder, quantity)
  if (!clue) return [asked]
  const title = `State ${inWords(clue.name)} as the ${quantity} unit of #${holder.id}, since ${clue.why}`
  const apply = (draft: Draft): void => state(draft, clue.unit?.id ?? unitId(draft, clue.name))
  return [{ key: `state-${quantity}-unit`, title, apply }, asked]
}

/** Declares the unit that the stated lengths fit, and changes no figure. */
export const declareUnitMeant: Repair = ({ file }) => {
  const meant = unitOverrideFor(file) ?? decline('the lengths fit the declared unit')
  const apply = (draft: Draft): void => declareUnit(draft, meant)
  return [{ key: 'declare-unit', title: `Declare the coordinates in ${unitInWords(meant.unit)}`, apply }]
}

export function declareUnit(draft: Draft, meant: UnitOverride): void {
  const { file } = draft
  const id = unitId(draft, meant.unit)
  // A measure that names the wrong unit by itself may mean it. Only contexts give coordinates theirs.
  const wrong = lengthContexts(file).filter(({ size }) => isReplaced(size, meant))
  for (const declared of distinct(wrong.map(({ unit }) => unit))) {
    for (const span of referencesTo(file, declared.row)) {
      if (declared.at(file.rowAt(span.start)).is(/context$/)) draft.replace(span, `#${id}`)
    }
  }
}

/** The first kind of evidence that there is must be of one mind, and no unit that is left lying about may be against it. */
function clueTo(holder: Instance, quantity: Quantity): Clue | undefined {
  const { file } = holder
  const context = holder.targets('ifcunitassignment').at(0) ?? holder
  const listed = context.targets(UNIT).filter((unit) => isUnitOf(unit, quantity))
  const named = listed.length === 1 ? nameWrittenIn(listed[0], quantity) : undefined
  if (named) return { name: named, why: `that is the name of its unit #${listed[0].id}` }

  const accuracies = holder.targets('uncertainty_measure_with_unit').flatMap((measure) => measure.targets(UNIT))
  const defined = unitsIn(file, quantity)
  const among = (units: Instance[]): typeof defined =>
    defined.filter(({ unit }) => units.some(({ row }) => row === unit.row))
  const others = defined.filter(({ contexts }) => contexts.some(({ row }) => row !== holder.row))
  const unused = defined.filter(({ unit }) => file.usersOf(unit.row).length === 0)
  const sources = [
    { units: among(accuracies), why: () => 'it states its accuracy in them' },
    { units: others, why: () => 'every other context of the file has them' },
    { units: unused, why: ({ id }: Instance) => `the file defines them as #${id}, and nothing uses that` },
    // Not so for lengths: a millimetre may be what is left of the definition of an inch, and no cone would show it.
    { units: quantity === 'angle' ? defined : [], why: () => 'the file defines no other' },
  ]
  const steep = quantity === 'angle' ? coneInDegrees(holder) : undefined
  if (steep) return { name: 'degree', why: `the cone #${steep.id} has an angle that is impossible in radians` }
  const source = sources.find(({ units }) => units.length > 0)
  if (!source) return undefined
  const [{ unit, size }] = source.units
  const agrees = (other: { size: number }): boolean => isSameSize(other.size, size)
  const isAllowed = [unused, among(listed)].every((units) => units.length === 0 || units.some(agrees))
  const name = NAMES[quantity].find((each) => agrees({ size: sizeOfName(each) }))
  return name && isAllowed && source.units.every(agrees) ? { name, unit, why: source.why(unit) } : undefined
}

/** A unit whose size cannot be read may still be called `INCH`. */
function nameWrittenIn(unit: Instance, quantity: Quantity): UnitName | undefined {
  const written = unit.values.find(({ kind }) => kind === 'string')?.value
  const word = typeof written === 'string' ? written.trim().toLowerCase() : ''
  return quantity === 'length'
    ? LENGTH_UNIT_NAMES.find((name) => LENGTH_UNITS[name].spelling.test(word))
    : NAMES.angle.find((name) => word.startsWith(name))
}

function coneInDegrees(context: Instance): Instance | undefined {
  const reached = new Map(context.users(/representation$/).map((shape) => [shape.row, shape]))
  for (const instance of reached.values()) {
    if (instance.is(CONE) && (instance.findNumber('semi_angle') ?? 0) > Math.PI / 2) return instance
    for (const target of instance.targets(/./)) if (!target.is(/representation$/)) reached.set(target.row, target)
  }
  return undefined
}

/** How to make a unit the only one of its quantity, whether or not there is a list of units to put it in. */
function writerFor(holder: Instance, quantity: Quantity): (draft: Draft, id: number) => void {
  const assignment = holder.is('ifcproject') ? holder.targets('ifcunitassignment').at(0) : holder
  if (!assignment) {
    // UnitsInContext is the last attribute of a project in every edition.
    const place = holder.values.at(-1) ?? decline(`the project #${holder.id} cannot be read`)
    return (draft, id) => draft.replace(place, `#${draft.add(`IFCUNITASSIGNMENT((#${id}))`)}`)
  }
  const { complex, parts } = holder.file.record(assignment.row)
  const list = parts.find(({ name }) => name === UNIT_PART || name === 'ifcunitassignment')?.parameters.value.at(-1)
  if (list?.kind === 'list') {
    return (draft, id) => {
      const kept = list.value.findIndex(({ value }) => value === id)
      list.value.forEach(({ kind, value }, at) => {
        const row = kind === 'reference' ? holder.file.rowOf(value) : -1
        if (at !== kept && row >= 0 && isUnitOf(holder.at(row), quantity)) draft.removeMember(list, at)
      })
      if (kept < 0) draft.appendMember(list, `#${id}`)
    }
  }
  if (list) return (draft, id) => draft.replace(list, `(#${id})`)

  const part = (id: number): string => `${UNIT_PART.toUpperCase()}((#${id}))`
  const next = complex ? parts.find(({ name }) => name > UNIT_PART) : undefined
  if (next) return (draft, id) => draft.insert(next.start, part(id))
  if (complex || !holder.is('geometric_representation_context') || holder.values.length !== 3)
    decline(`#${holder.id} (${holder.typeName}) cannot have units`)
  const [name, type, dimension] = holder.values
  const whole = { start: parts[0].start, end: parts[0].parameters.end }
  return (draft, id) => {
    const first = ['(GEOMETRIC_REPRESENTATION_CONTEXT(', dimension, `)${part(id)}`]
    draft.replace(whole, ...first, 'REPRESENTATION_CONTEXT(', { start: name.start, end: type.end }, '))')
  }
}
