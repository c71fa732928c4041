import { counted, listed } from '@shared/common/wording'
import type { Scene } from '@shared/protocol/scene'

/** By the entity's name in STEP or IFC. The first that fits counts. */
const NOUNS: [entity: RegExp, singular: string, plural?: string][] = [
  [/annotation|callout|text|symbol|dimension/, 'annotation'],
  [/cylinder$/, 'cylinder'],
  [/cone$/, 'cone'],
  [/sphere$/, 'sphere'],
  [/torus$/, 'torus', 'tori'],
  [/block$/, 'block'],
  [/solid|brep|boolean|csg|wedge|pyramid/, 'solid'],
  [/(?<!sur)face(_?surface|withvoids)?$/, 'face'],
  [/curve(_?set|segment)?$|line$|edge$|circle$|ellipse$|wire/, 'curve'],
  [/surface|shell|face_?set|plane$/, 'surface'],
  [/point/, 'point'],
  [/^product_definition$|usage|^ifcmappeditem$|^mapped_item$/, 'part'],
]

/** What could not be drawn, such as `2 faces and 1 cylinder`. Empty if all was. */
export function notDrawnInWords({ notDrawn }: Pick<Scene, 'notDrawn'>): string {
  const counts = new Map<(typeof NOUNS)[number] | undefined, number>()
  for (const { type, count } of notDrawn) {
    const noun = NOUNS.find(([entity]) => entity.test(type))
    counts.set(noun, (counts.get(noun) ?? 0) + count)
  }
  const other = counts.size > 1 ? 'other shape' : 'shape'
  const all = [...counts].sort(([a], [b]) => Number(!a) - Number(!b))
  return listed(
    all.map(([noun, count]) => counted(count, noun?.[1] ?? other, noun?.[2])),
    'and',
  )
}
