import { isAsGrave, impactOf, type Impact } from '../../common/impact'
import type { PlacedFinding } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import type { OnProgress } from '../../common/progress'
import type { Bounds } from '../../common/vector'
import { counted } from '../../common/wording'
import { occurrencesOf } from '../../geometry/find-in-scene'
import { isIfc } from '../../model/file-kind'
import { ifcModelOf } from '../../model/ifc/ifc-model'
import type { Instances } from '../../model/instances'
import { globalIdOf } from '../../model/labels'
import { Belonging } from '../../model/structure/belonging'
import { sidesOf } from '../../model/structure/ifc-relations'
import { NO_ROW } from '../../part21/links'
import type { Scene } from '../../protocol/scene'
import type { Group } from './groups'
import { SceneDrawer } from './picture/draw'
import { IN_SPACE, subjectOf } from './picture/pictures'

/** Each takes up to a second to draw. */
const MAX_SNAPSHOTS = 30
/** Of a topic's findings in records that are no products, so many are followed to theirs. */
const MAX_TRACED = 5000

/** What a cause has to do with in the model, for a program that knows elements and not records. */
export interface Topic {
  key: string
  /** Each with its GlobalId, if it has a valid one. */
  elements: { id: number; globalId?: string }[]
  /** In millimetres, the box that the view should frame. Null where nothing is drawn. */
  bounds: Bounds | null
  snapshot?: Uint8Array
  /** What had to be left out. */
  note?: string
}

export function impactOfGroup({ cause, severity }: Group<PlacedFinding>): Impact {
  return cause?.impact ?? impactOf({ severity })
}

/** One for each group, in their order. */
export function topicsOf(
  groups: Group<PlacedFinding>[],
  instances: Instances,
  scene?: Scene,
  onProgress?: OnProgress,
): Topic[] {
  const { file } = instances
  const elements = new Elements(instances)
  const drawer = scene && new SceneDrawer(scene)
  return groups.map((group, at) => {
    onProgress?.(at / groups.length)
    const { rows, untraced } = elements.of(group.findings)
    const topic: Topic = {
      key: group.key,
      elements: rows.map((row) => ({ id: file.idOf(row), globalId: globalIdOf(instances.at(row)) })),
      bounds: null,
      note: untraced > 0 ? `The elements of ${counted(untraced, 'more finding')} were not looked for.` : undefined,
    }
    if (!scene || !drawer) return topic
    const [example] = group.findings
    const occurrences = occurrencesOf(scene, new Set(topic.elements.map(({ id }) => id)), new Set())
    const subject = IN_SPACE.includes(example.kind)
      ? subjectOf(example, scene, file)
      : { occurrences, faces: [], lines: [] }
    const isDrawn = at < MAX_SNAPSHOTS && isAsGrave(impactOfGroup(group), 'suspect')
    const drawing = isDrawn ? (drawer.drawSubject(subject) ?? drawer.drawModel()) : null
    return { ...topic, bounds: drawer.boundsOf(subject.occurrences), snapshot: drawing?.png }
  })
}

/** Finds the elements that findings are about. */
class Elements {
  private readonly isIfc: boolean
  private readonly owners = new Map<number, number[]>()
  private belonging?: Belonging

  constructor(private readonly instances: Instances) {
    this.isIfc = isIfc(instances.file)
  }

  of(findings: readonly PlacedFinding[]): { rows: number[]; untraced: number } {
    const { file } = this.instances
    const found = new Set<number>()
    let traced = 0
    for (const { instance, other, related = [], kind } of findings.filter((each) => each.file === undefined)) {
      const ids = [instance ?? [], other ?? [], kind === 'global' ? related : []].flat()
      for (const row of ids.map((id) => file.rowOf(id)).filter((each) => each !== NO_ROW)) {
        const rows = this.ownOf(row) ?? (traced++ < MAX_TRACED ? this.ownersOf(row) : [])
        for (const each of rows) found.add(each)
      }
    }
    return { rows: [...found], untraced: Math.max(0, traced - MAX_TRACED) }
  }

  /** An object stands for itself. A viewer cannot select a type, so its occurrences come with it. */
  private ownOf(row: number): number[] | undefined {
    const instance = this.isIfc ? ifcModelOf(this.instances.file).at(row) : undefined
    if (!instance?.is('ifcobjectdefinition')) return undefined
    const typed = instance.is('ifctypeobject') ? instance.users('ifcreldefinesbytype') : []
    return [row, ...typed.flatMap((relationship) => sidesOf(relationship).from.map((each) => each.row))]
  }

  private ownersOf(row: number): number[] {
    return getOrAdd(this.owners, row, () => (this.belonging ??= new Belonging(this.instances)).productsOf(row))
  }
}
