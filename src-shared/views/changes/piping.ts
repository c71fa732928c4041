import { WORLD } from '../../common/frame'
import { ORIGIN, subtract, type Vec3 } from '../../common/vector'
import { Instance } from '../../model/instance'
import type { ExchangeFile } from '../../part21/exchange-file'
import { kindOf } from '../../piping/model'
import type { Network } from '../../piping/network'
import type { Connection, Connector, PipingComponent, Stated } from '../../protocol/piping-model'
import { addFact } from './facts'
import { isSameFrame, MODEL_AXES, motionOf, rounded, SAME_PLACE } from './motion'
import { Pairs } from './pairs'
import type { Report } from './report'
import { withClass, type Both, type Fact, type Facts, type Product, type Revision } from './revision'

/** A longer name of a connector only repeats that of its owner. */
const MAX_END_NAME = 12

export interface Plant {
  file: ExchangeFile
  network: Network
  revision: Revision
}

const at = (file: ExchangeFile, ids: number[]): Instance[] =>
  ids.flatMap((id) => (file.rowOf(id) < 0 ? [] : new Instance(file, file.rowOf(id))))

const sourcesOf = (file: ExchangeFile, { instance, path = [] }: Stated<unknown>): Instance[] =>
  at(file, [instance, ...path])

/** Gives the products that are piping their tags, their lines and their sizes. */
export function addPiping({ file, network: { model }, revision }: Plant): void {
  for (const [kind, groups] of [
    ['system', model.systems],
    ['line', model.lines],
  ] as const) {
    for (const { id, name } of groups) {
      const product = revision.productFor(id)
      if (product && name) product.label = withClass(model.standard === 'ifc' ? 'system' : kind, name)
    }
  }
  for (const component of model.components) {
    const product = revision.productFor(component.id)
    if (!product) continue
    const kind = kindOf(component)
    const isIfc = model.standard === 'ifc'
    if (kind !== 'other')
      product.label = withClass(kind, (isIfc && /^\d*$/.test(product.number) && product.name) || component.tag.value)
    if (!isIfc) product.number = component.tag.value
    const group = component.line ?? component.system
    const holder = group && revision.productFor(group.value)
    // An IFC element is in a storey as well, and its system is one of its facts.
    if (holder && isIfc) product.addedTo = holder
    else if (holder) product.holder = { product: holder, by: sourcesOf(file, group) }
    const { facts } = product
    product.facts = (withColour) => withPiping(facts(withColour), file, component, isIfc)
  }
}

function withPiping(own: Facts, file: ExchangeFile, component: PipingComponent, isIfc: boolean): Facts {
  const facts: Facts = new Map()
  const add = (name: string, kind: Fact['kind'], stated: Stated<string | number> | null, unit?: string): void => {
    if (!stated) return
    const { value } = stated
    const measure =
      typeof value === 'number'
        ? { text: String(rounded(value)), unit, sizes: [value], tolerance: SAME_PLACE }
        : { text: value }
    addFact(facts, name, { kind, ...measure, sources: sourcesOf(file, stated) })
  }
  add('size', 'resized', component.size)
  add('outside diameter', 'resized', component.outsideDiameter, 'mm')
  add('wall', 'resized', component.wall, 'mm')
  add('schedule', 'resized', component.schedule)
  add('length', 'resized', component.length, 'mm')
  add('angle', 'resized', component.angle, '°')
  if (isIfc) return new Map([...facts, ...own])
  add('kind', 'property', component.kind)
  add('material', 'material', component.material)
  add('mass', 'property', component.mass, 'kg')
  // A value that has been read as one of those is not told again under the file's own name for it.
  const told = new Set([...facts.values()].map(({ sources }) => sources.at(0)?.id))
  for (const [name, fact] of own) {
    if (told.has(fact.sources.at(0)?.id) || facts.has(name)) continue
    facts.set(name, fact)
    told.add(fact.sources.at(0)?.id)
  }
  const rest = component.properties.filter(({ instance }) => !told.has(instance))
  for (const each of rest.sort((a, b) => a.value.localeCompare(b.value))) add(each.name, 'property', each)
  return facts
}

/** `reshaped` are the later products whose place or shape has been told of. */
export function comparePiping(
  plants: Both<Plant>,
  products: Pairs<Product>,
  report: Report,
  reshaped: Set<Product>,
): void {
  const ownerOf = (connector: number, side: 0 | 1): Product | undefined => {
    const { network, revision } = plants[side]
    const owner = network.connectors.get(connector)?.owner
    return owner === undefined ? undefined : revision.productFor(owner)
  }
  const keyOf = (product: Product | undefined, side: 0 | 1): string => {
    const later = product && side === 0 ? products.afterOf.get(product) : product
    return later ? String(later.instance.row) : `gone ${product?.instance.row}`
  }
  const connections = new Pairs<Connection>(plants[0].network.model.connections, plants[1].network.model.connections)
  connections.by(({ from, to }, side) =>
    [from, to]
      .map((end) => keyOf(ownerOf(end, side), side))
      .sort()
      .join(),
  )
  for (const side of [0, 1] as const) {
    for (const { id, from, to } of side === 0 ? connections.removed : connections.added) {
      const [one, other] = [ownerOf(from, side), ownerOf(to, side)]
      if (!one || !other) continue
      const [kind, verb] =
        side === 0 ? (['disconnected', 'disconnected from'] as const) : (['connected', 'connected to'] as const)
      const ends = [one, other]
      const partners = ends.flatMap((end) => (side === 0 ? products.afterOf : products.beforeOf).get(end) ?? [])
      const ids = [ends, partners].map((some) => some.map(({ instance }) => instance.id))
      const sources = at(plants[side].file, [id])
      // What is removed is of course disconnected.
      if (side === 0 && partners.length < 2) report.accountFor([sources, []])
      else
        report.say(kind, `${one.label} ${verb} ${other.label}`, [undefined, undefined], {
          faces: [ids[side], ids[1 - side]],
          sources: side === 0 ? [sources, []] : [[], sources],
        })
    }
  }
  compareEnds(plants, products, report, reshaped)
}

/** For a component whose shape does not show the change, as where it has none. */
function compareEnds(plants: Both<Plant>, products: Pairs<Product>, report: Report, reshaped: Set<Product>): void {
  const ends = plants.map(
    ({ network, revision }) =>
      new Map(
        network.model.components.map((each) => [
          revision.productFor(each.id),
          network.connectorsOf(each).filter(({ point }) => point),
        ]),
      ),
  )
  const pointOf = ({ point }: Connector): Vec3 => point?.value ?? ORIGIN
  for (const both of products.all) {
    const [before = [], after = []] = both.map((product, side) => ends[side].get(product))
    const pairs = new Pairs(before, after)
    const kept = pairs.at(pointOf, SAME_PLACE, () => true).length
    const moved = [...pairs.byUnique(({ name }) => name), ...pairs.nearest(pointOf, () => true)]
    if (moved.length === 0) continue
    const sourcesFor = (some: Both<Connector>[]): Both<Instance[]> => {
      const [was, is] = [0, 1].map((side) =>
        some.flatMap((pair) => (pair[side].point ? sourcesOf(plants[side].file, pair[side].point) : [])),
      )
      return [was, is]
    }
    const shifts = moved.map(([a, b]) => ({ ...WORLD, origin: subtract(pointOf(b), pointOf(a)) }))
    if (reshaped.has(both[1])) report.accountFor(sourcesFor(moved))
    else if (kept === 0 && both[1].bodies.length === 0 && shifts.every((shift) => isSameFrame(shift, shifts[0]))) {
      const { kind, text, figures } = motionOf(shifts[0], ORIGIN, MODEL_AXES)
      report.sayOfEach(kind, (subject) => `${subject} ${text}`, both, { figures, sources: sourcesFor(moved) })
    } else
      moved.forEach((pair, index) => {
        const { kind, text, figures } = motionOf(shifts[index], ORIGIN, MODEL_AXES)
        const name = pair[1].name.replace(both[1].number, '').trim()
        const end = name && name.length <= MAX_END_NAME ? withClass('end', name) : 'an end'
        report.say(kind, `${end} of ${both[1].label} ${text}`, both, { figures, sources: sourcesFor([pair]) })
      })
  }
}
