import { Box3 } from 'three'
import { getOrAdd } from '../../common/get-or-add'
import { Instance } from '../../model/instance'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { Scene } from '../../protocol/scene'
import type { Network } from '../network'
import { ownersIn, productTitle } from '../scene-owners'
import type { Body } from './clash'
import { PlacedSolid, Solid } from './solid'

export interface SolidBody extends Body {
  solids: PlacedSolid[]
  box: Box3
}

/** The ground, which pipes are buried in, and what is drawn but is no matter. */
const NO_OBSTACLE =
  /^ifc(site|geographicelement|earthworks\w+|geo(model|slice|technical\w+)|distributionport|annotation|grid)$/
/** Of a proxy: room that is kept free, or a hole that is asked for. */
const PROVISION = /^provision ?for ?(void|space)$/i
/** Exporters write these as proxies too. The words are English, German, French and Dutch. */
const COVERING_NAME = /insulation|lagging|sleeve|dämmung|isolierung|calorifuge|isolation(?! valve)|fourreau|isolatie/i

/** What can clash, by id. */
export function bodiesOf(file: ExchangeFile, scene: Scene, network: Network): Map<number, SolidBody> {
  const solids = new Map<number, Solid>()
  const bodies = new Map<number, SolidBody>()
  for (const [id, occurrences] of ownersIn(scene, network)) {
    const subject = new Instance(file, file.rowOf(id))
    const isComponent = network.components.has(id)
    const words = subject.is(/^ifcbuildingelementproxy$/) ? subject.values.map(({ value }) => value) : []
    if (subject.is(NO_OBSTACLE) || words.some((word) => typeof word === 'string' && PROVISION.test(word))) continue
    const name = isComponent ? network.nameOf(id) : productTitle(subject)
    const isCovering = !isComponent && (subject.is(/^ifccovering$/) || COVERING_NAME.test(name))
    const role = isCovering ? 'covering' : scene.occurrences[occurrences[0]].role
    const placed = occurrences.map((at) => {
      const { shape, matrix } = scene.occurrences[at]
      const solid = getOrAdd(solids, shape, () => new Solid(scene.shapes[shape]))
      return new PlacedSolid(solid, matrix, isComponent || role === 'duct')
    })
    bodies.set(id, bodyOf({ id, name, role, occurrences }, placed))
  }
  return bodies
}

export function bodyOf(body: Omit<Body, 'bounds'>, solids: PlacedSolid[]): SolidBody {
  const box = solids.reduce((whole, each) => whole.union(each.box), new Box3())
  return { ...body, solids, box, bounds: [box.min.toArray(), box.max.toArray()] }
}
