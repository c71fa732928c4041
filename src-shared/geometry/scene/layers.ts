import { getOrAdd } from '../../common/get-or-add'
import { instancesOf, type Instance } from '../../model/instance'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { SceneLayer, SceneOccurrence } from '../../protocol/scene'
import type { Styles } from './styles'

export const BUILT_IN_LAYERS = {
  invisible: { kind: 'invisible', name: 'Marked invisible', instance: null, visible: false },
  annotation: { kind: 'annotation', name: 'Annotations', instance: null, visible: true },
  construction: { kind: 'construction', name: 'Construction geometry', instance: null, visible: false },
} satisfies Record<string, SceneLayer>

/** The layers of a scene. One is listed when something that is drawn first lies on it. */
export class Layers {
  readonly all: SceneLayer[] = []
  private readonly places = new Map<string, number>()
  private readonly byItem = new Map<number, SceneLayer[]>()

  constructor(file: ExchangeFile, styles: Styles) {
    // Some writers give each item an assignment of its own, so the name is what makes a layer.
    const byName = new Map<string, Instance[]>()
    for (const assignment of instancesOf(file, /^presentation_layer_assignment$|^ifcpresentationlayer/)) {
      const owner = assignment.is(/^ifc/) ? 'ifcpresentationlayerassignment' : 'presentation_layer_assignment'
      const name = assignment.text(`${owner}.name`) || assignment.text(`${owner}.description`) || 'Unnamed'
      getOrAdd(byName, name, () => []).push(assignment)
    }
    const isOff = (assignment: Instance): boolean =>
      assignment.is('ifcpresentationlayerwithstyle') ? assignment.isFalse('layeron') : styles.isInvisible(assignment)
    for (const [name, assignments] of byName) {
      const visible = assignments.some((each) => !isOff(each))
      const layer: SceneLayer = { kind: 'layer', name, instance: assignments[0].id, visible }
      for (const assignment of assignments) {
        const layers = visible && isOff(assignment) ? [layer, BUILT_IN_LAYERS.invisible] : [layer]
        for (const member of assignment.targets(/./)) {
          const item = member.is(/styled_item$/) && !member.is(/annotation_/) ? member.find('styled_item.item') : member
          if (item) getOrAdd(this.byItem, item.row, () => []).push(...layers)
        }
      }
    }
  }

  /** Places in `all`. */
  of(holders: readonly Instance[], invisible = false): number[] {
    const layers = holders.flatMap(({ row }) => this.byItem.get(row) ?? [])
    if (invisible) layers.push(BUILT_IN_LAYERS.invisible)
    return [...new Set(layers.map((layer) => this.placeOf(layer)))]
  }

  placeOf(layer: SceneLayer): number {
    return getOrAdd(this.places, `${layer.kind} ${layer.name}`, () => this.all.push({ ...layer }) - 1)
  }

  /** A file that hides its whole model would look like one that cannot be drawn. */
  revealIfAllHidden(occurrences: readonly SceneOccurrence[]): void {
    const model = occurrences.filter(({ aid }) => !aid)
    if (model.some(({ layers = [] }) => layers.every((at) => this.all[at].visible))) return
    for (const { layers = [] } of model) for (const at of layers) this.all[at].visible = true
  }
}
