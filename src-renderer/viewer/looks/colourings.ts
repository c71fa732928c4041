import type { Severity } from '@shared/common/finding'
import { getOrAdd } from '@shared/common/get-or-add'
import type { RequirementOutcome } from '@shared/protocol/requirements'
import type { PlantRole, Scene, SceneViolations } from '@shared/protocol/scene'
import type { Palette } from './palette'

/** One entry of a legend. */
export interface ColourClass {
  name: string
  colour: number
  /** Drawn faintly, to let the other classes be seen. */
  ghost?: boolean
}

/** Sorts the model into classes, each with a colour in place of the file's. The legend hides and shows them. */
export interface Colouring {
  legend: { label: string; classes: ColourClass[] }
  /** By occurrence. One with no class keeps the file's colours. */
  classes: readonly (ColourClass | undefined)[]
  /** By shape, the faces that have a class of their own. */
  faces?: ReadonlyMap<number, ReadonlyMap<ColourClass, number[]>>
}

const ROLE_NAMES: Record<PlantRole, string> = {
  pipe: 'Pipe',
  fitting: 'Fitting',
  valve: 'Valve',
  equipment: 'Equipment',
  structure: 'Structure',
  duct: 'Duct',
}
const SEVERITY_NAMES: Record<Severity, string> = { error: 'Harmful', warning: 'Suspect', info: 'Harmless' }
const OUTCOME_NAMES: Record<RequirementOutcome, string> = { fail: 'Fails', unchecked: 'Not checked', pass: 'Passes' }

/** Plant items that the file gives no colour, by their kind. */
export function byRole({ occurrences }: Scene, palette: Palette): Colouring {
  const roles = classesOf(ROLE_NAMES, palette.roles)
  const classes = occurrences.map(({ role, colour }) => (role && colour === null ? roles[role] : undefined))
  return { legend: { label: 'Kinds of item shown', classes: inUse(Object.values(roles), classes) }, classes }
}

export function byViolations({ occurrences }: Scene, violations: SceneViolations, palette: Palette): Colouring {
  const severities = classesOf(SEVERITY_NAMES, palette.severities)
  const clean = { name: 'No finding', colour: palette.surface }
  const worst = new Map(violations.occurrences.map(({ occurrence, severity }) => [occurrence, severities[severity]]))
  const classes = occurrences.map(({ aid }, at) => worst.get(at) ?? (aid ? undefined : clean))
  const faces = new Map<number, Map<ColourClass, number[]>>()
  for (const { shape, face, severity } of violations.faces) {
    const ofShape = getOrAdd(faces, shape, () => new Map<ColourClass, number[]>())
    getOrAdd(ofShape, severities[severity], () => []).push(face)
  }
  const used = [...classes, ...violations.faces.map(({ severity }) => severities[severity])]
  return {
    legend: { label: 'Impacts shown', classes: inUse([...Object.values(severities), clean], used) },
    classes,
    faces,
  }
}

export function byRequirements(
  { occurrences }: Scene,
  ids: Record<RequirementOutcome, number[]>,
  palette: Palette,
): Colouring {
  const { severities, mended, surface } = palette
  const outcomes = classesOf(OUTCOME_NAMES, { fail: severities.error, unchecked: severities.warning, pass: mended })
  const rest = { name: 'Does not apply', colour: surface, ghost: true }
  const byProduct = new Map<number | null, ColourClass>()
  for (const outcome of Object.keys(outcomes) as RequirementOutcome[]) {
    for (const id of ids[outcome]) byProduct.set(id, outcomes[outcome])
  }
  const classes = occurrences.map(({ product, aid }) => byProduct.get(product) ?? (aid ? undefined : rest))
  return { legend: { label: 'Results shown', classes: inUse([...Object.values(outcomes), rest], classes) }, classes }
}

function classesOf<Key extends string>(
  names: Record<Key, string>,
  colours: Record<Key, number>,
): Record<Key, ColourClass> {
  const entries = (Object.keys(names) as Key[]).map((key) => [key, { name: names[key], colour: colours[key] }])
  return Object.fromEntries(entries) as Record<Key, ColourClass>
}

function inUse(all: ColourClass[], used: Colouring['classes']): ColourClass[] {
  const present = new Set(used)
  return all.filter((each) => present.has(each))
}
