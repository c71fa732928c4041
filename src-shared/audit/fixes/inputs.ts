import type { Expression } from '../../express/syntax'
import { operandsOf } from '../../express/walk'
import { placeOfSlot, unwrapped, type Place } from '../../model/write/places'
import type { FixInput } from '../../protocol/fixes'
import { slotFor, splitAccess } from '../../rules/compile/attributes'
import { Environment } from '../../rules/explain/environment'
import { Instance } from '../../rules/population/instance'
import { plain, type Value } from '../../rules/values'
import { nameOf, placeOf, type FixScope } from './expression-places'
import type { Fixes } from './fix'
import { isText, overwriteTarget, promptFix } from './values'

const MAX_DERIVATION_DEPTH = 3

/** The fallback when no required value is known: offers to change each written value that the expression reads. */
export function* inputFixes(expression: Expression, env: Environment, scope: FixScope): Fixes {
  const { machine } = env
  const fixes = [...inputsOf(expression, env, scope, 0)].map((place) => {
    const name = nameOf(place, scope)
    return promptFix(machine, overwriteTarget(unwrapped(machine.population, place)), `Change ${name}`, name)
  })
  const points = fixes.flatMap(({ input }) => (input?.kind === 'written' && input.axes ? input.initial : []))
  const limits = (expression.kind === 'binary' ? operandsOf(expression) : []).map((operand) =>
    plain(env.valueOf(operand)),
  )
  for (const fix of fixes) {
    const { input, key, samples = [] } = fix
    const point = input?.kind === 'written' ? points.indexOf(input.initial) : -1
    // A rule that reads two points mostly wants them to meet.
    const hints = point >= 0 ? points.toSpliced(point, 1) : limits.flatMap((limit) => answersNear(limit, input))
    yield { ...fix, key: point > 0 ? `${key} ${point}` : key, samples: fix.samples && [...hints, ...samples] }
  }
}

const MAX_SAMPLE_LENGTH = 256
const MATCHED_BY: Partial<Record<string, string>> = { '#': '1', '@': 'A', '^': 'A', '?': 'A', $: 'A', '*': '', '&': '' }

/** Answers that may meet a comparison with a value: numbers beside it, text of that length, or a match for a pattern. */
function answersNear(limit: Value, input: FixInput | undefined): string[] {
  const beside = typeof limit === 'number' ? [limit, limit + 1, limit - 1] : []
  if (input?.kind === 'number') return beside.map(String)
  if (input?.kind !== 'text' || limit === input.initial) return []
  if (typeof limit === 'string')
    return [limit.replace(/\\(.)|./g, (all, escaped?: string) => escaped ?? MATCHED_BY[all] ?? all)]
  return beside.flatMap((length) => (length > 0 && length < MAX_SAMPLE_LENGTH ? 'A'.repeat(length) : []))
}

function* inputsOf(
  expression: Expression,
  env: Environment,
  scope: FixScope,
  depth: number,
): Iterable<Place, void, undefined> {
  const { machine } = env
  const place = placeOf(expression, env, scope)
  if (place) return yield place
  if (expression.kind === 'query') return yield* inputsOf(expression.source, env, scope, depth)
  const access = splitAccess(expression)
  const holder = plain(access || expression.kind === 'self' ? env.valueOf(access?.[0] ?? expression) : null)
  if (!(holder instanceof Instance)) {
    for (const operand of operandsOf(expression)) yield* inputsOf(operand, env, scope, depth)
  } else if (access) {
    const attribute = slotFor(holder.combination, access[1])?.attribute
    if (!attribute?.syntax.derivation || depth === MAX_DERIVATION_DEPTH) return
    // When a derivation leads to an instance, its values matter more than the attributes that lead there.
    const found = plain(env.valueOf(expression))
    const places = found instanceof Instance ? valuesOf(found, env) : []
    if (places.length > 0) return yield* places
    const derived = Environment.of(machine, attribute.owner.schema.source, holder, env.topic)
    yield* inputsOf(attribute.syntax.derivation, derived, { ...scope, self: null }, depth + 1)
  } else yield* valuesOf(holder, env)
}

/** For an instance that is used as a whole, as by a function. Strings are left out, as the least likely to matter. */
function valuesOf(instance: Instance, { compiler }: Environment): Place[] {
  const places = instance.combination.slots.flatMap(
    (slot) => placeOfSlot(compiler.machine.population, instance, slot) ?? [],
  )
  return places.filter(({ type }) => !isText(type))
}
