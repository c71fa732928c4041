import type { Cause, FindingFacts } from '../common/finding'
import { impactOf, isAsGrave } from '../common/impact'

/** Faults of a record, after which whatever is made of it cannot be built. */
const OF_RECORD = ['syntax', 'structure', 'where']
/** So are these, which checks of IFC find. */
const UNBUILDABLE = ['index-out-of-range', 'mesh-unreadable', 'placement-cycle']
/** These say better what a schema's rule says of the same instance. */
const PLAINER = new Set(['loop-open', 'loop-unordered', 'face-repeated', 'unit-missing', 'unit-ambiguous'])
/** Rules and codes that one fault trips all over the file, with the code of that fault. */
const SPREAD_BY = new Map([
  ['dangling-reference', 'truncated'],
  ['product_definition_usage.wr1', 'assembly-cycle'],
])
/** Agreements, with the codes by which a check of shapes reports the same fault, at the instance or at one related to it. */
const ALSO_FOUND_AS = new Map([
  ['gem001', ['mesh-open', 'mesh-inconsistent']],
  ['swe001', ['bad-geometry', 'mended-geometry']],
])
const CAUSE_CODES = new Set([
  ...[...ALSO_FOUND_AS.values()].flat(),
  ...PLAINER,
  ...UNBUILDABLE,
  ...SPREAD_BY.values(),
  'edge-off-face',
  'bad-geometry',
])

const isGrave = (finding: FindingFacts): boolean => isAsGrave(impactOf(finding), 'suspect')
const keyOf = ({ instance, rule, code }: Cause): string => `${instance} ${rule ?? code}`

/**
 * One fault is seen by several checks, none of which knows of the others. This gives each such finding the one that
 * names the fault itself as its `cause`, so that the fault is one line.
 */
export function linkCauses<Item extends FindingFacts>(findings: Item[]): Item[] {
  // The window links all findings after an edit, and there may be very many. Few can be the cause of another.
  const named = new Set<number | undefined>()
  for (const { cause } of findings) if (cause) named.add(cause.instance)
  const hasBadGeometry = findings.some(({ code }) => code === 'bad-geometry')
  const mayBeCause = ({ code, kind, instance }: Item): boolean =>
    CAUSE_CODES.has(code) || (hasBadGeometry && OF_RECORD.includes(kind)) || (named.size > 0 && named.has(instance))
  const possible = findings.filter((each) => mayBeCause(each) && isGrave(each))
  if (possible.length === 0) return findings
  const spreadBy = new Map<string, Item>()
  for (const [spread, code] of SPREAD_BY) {
    const first = possible.find((finding) => finding.code === code)
    if (first) spreadBy.set(spread, first)
  }
  const byKey = new Map(
    possible
      .filter(({ instance }) => named.has(instance))
      .reverse()
      .map((finding) => [keyOf(finding), finding]),
  )
  const firstAt = (test: (finding: Item) => boolean): Map<number | undefined, Item> => {
    const fitting = possible.filter((finding) => finding.instance !== undefined && test(finding))
    return new Map(fitting.reverse().map((finding) => [finding.instance, finding]))
  }
  const offFace = firstAt(({ code }) => code === 'edge-off-face')
  const ofRecord = firstAt(({ kind, code }) => OF_RECORD.includes(kind) || UNBUILDABLE.includes(code))
  const plainer = firstAt(
    ({ code, related }) => PLAINER.has(code) || (code === 'bad-geometry' && related !== undefined),
  )
  const ofShapes = new Map(
    [...ALSO_FOUND_AS].map(([rule, codes]) => [rule, firstAt(({ code }) => codes.includes(code))]),
  )

  const directCauseOf = (finding: Item): Item | undefined => {
    const { code, kind, instance, related, cause, other } = finding
    // The check of clashes has said all there is to say of their causes.
    if (other !== undefined) return undefined
    const spreading = spreadBy.size > 0 && spreadBy.get(finding.rule ?? code)
    if (spreading) return spreading
    if (cause) return byKey.get(keyOf(cause))
    const ofShape = kind === 'agreement' && ofShapes.get(finding.rule ?? code)
    if (ofShape) return ofShape.get(instance) ?? ofShape.get(related?.[0])
    if (code === 'vertex-off-edge') return offFace.get(related?.[0])
    if (code === 'bad-geometry') return ofRecord.get(related?.[0] ?? instance)
    if (kind !== 'where' && kind !== 'global' && code !== 'repeated-member') return undefined
    return plainer.get(instance)
  }
  const causes = new Map<Item, Item>()
  for (const finding of findings) {
    if (!directCauseOf(finding) || !isGrave(finding)) continue
    const chain = new Set([finding])
    for (let next = directCauseOf(finding); next && !chain.has(next); next = directCauseOf(next)) {
      if (!isAsGrave(impactOf(next), impactOf(finding))) break
      chain.add(next)
      causes.set(finding, next)
    }
  }
  if (causes.size === 0) return findings
  return findings.map((finding) => {
    const root = causes.get(finding)
    if (!root || causes.has(root)) return finding
    const { instance, code, rule } = root
    return { ...finding, cause: { instance, code, ...(rule !== undefined && { rule }) } }
  })
}
