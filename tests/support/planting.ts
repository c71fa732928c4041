import { Pipeline } from '@shared/audit/pipeline'
import { addScaled, cross, distance, midpoint, normalise, subtract } from '@shared/common/vector'
import { buildScene } from '@shared/geometry/build-scene'
import { MeshStore } from '@shared/geometry/scene/mesh-store'
import { instancesOf } from '@shared/model/instance'
import { statedProperties } from '@shared/model/validation-properties'
import { withEdits } from '@shared/part21/edit/change'

/** A real file, in which faults are planted one at a time. */
export class Nursery {
  private readonly meshes = new MeshStore()
  readonly built
  readonly known
  /** The records below the solids that are drawn, each with the millimetres in one unit of its coordinates. */
  private readonly inSolids = new Map()

  constructor(
    readonly file,
    private readonly folder?,
  ) {
    this.built = buildScene(file, { inspect: true, meshes: this.meshes, folder })
    this.known = new Set(this.findingsOf(file, this.built).map(keyOf))
    for (const [shape, { item, units, via }] of this.built.origins) {
      const { kind, volumeDoubt } = this.built.scene.shapes[shape]
      if (!via && kind === 'solid' && !volumeDoubt) this.inSolids.set(item.row, units.length)
    }
    for (const [row, unit] of this.inSolids)
      for (const target of file.referencesOf(row)) if (target >= 0) this.inSolids.set(target, unit)
  }

  /** Those of a kind that a sound solid is made of. */
  all(kind) {
    return instancesOf(this.file, kind).filter(({ row }) => this.inSolids.has(row))
  }

  unitOf({ row }) {
    return this.inSolids.get(row)
  }

  /** An edit is an instance and a function of its text. */
  copyWith(edits) {
    const { file } = this
    const changes = edits.map(([{ row }, edit]) => {
      const { start, end } = file.spanOf(row)
      const text = Buffer.from(file.bytes.subarray(start, end))
        .toString('latin1')
        .replace(/[\r\n]/g, '')
      return { start, end, bytes: Buffer.from(edit(text), 'latin1') }
    })
    return withEdits(
      file,
      changes.sort((a, b) => a.start - b.start),
    )
  }

  readonly inspect = (copy) => buildScene(copy, { inspect: true, meshes: this.meshes, folder: this.folder })

  /** The harmful and suspect findings that a copy has, and the file has not. */
  newIn(copy, built = this.inspect(copy)) {
    return this.findingsOf(copy, built).filter((finding) => !this.known.has(keyOf(finding)))
  }

  private findingsOf(file, shapes) {
    const findings = new Pipeline('audit').findings(file, { shapes })
    return findings.filter(({ impact }) => impact === 'harmful' || impact === 'suspect')
  }
}

const keyOf = ({ code, instance }) => `${code} ${instance}`

const SPARE_ID = 900_000_000
const real = (value) => value.toExponential(14).toUpperCase()
const flipped = (text) =>
  text.replace(/\.([TF])\.(\s*\)\s*;)$/, (_, flag, end) => `.${flag === 'T' ? 'F' : 'T'}.${end}`)
const reference = ({ id }) => new RegExp(`#${id}\\b`)
const without =
  ({ id }) =>
  (text) =>
    text.replace(new RegExp(`#${id}\\s*,|,\\s*#${id}\\b`), '')
const withAlso = (member, id) => (text) => text.replace(reference(member), `$&,#${id}`)
const renamed = (text, by = 0) => text.replace(/^#\d+/, `#${SPARE_ID + by}`)
const timesLast = (factor) => (text) =>
  text.replace(/[-+]?\d[\d.]*(E[-+]?\d+)?(?=\s*\)\s*(;|,\s*#\d+\s*\)\s*;))/i, (number) => real(factor(Number(number))))
const movedBy = (point, offset) => {
  const moved = point.findVector('coordinates').map((value, axis) => real(value + offset[axis]))
  return [point, () => `#${point.id}=CARTESIAN_POINT('',(${moved}));`]
}
const swapped = (a, b) => (text) =>
  text.replace(new RegExp(`#(${a.id}|${b.id})\\b`, 'g'), (_, id) => `#${Number(id) === a.id ? b.id : a.id}`)

const FACE = /^(advanced_face|face_surface)$/
const BOUND = /^face_(outer_)?bound$/
const shellOf = (face) => face.users('closed_shell')[0]
const boundsOf = (face) => face.targets(BOUND)
const facesAround = (edge) =>
  edge
    .users('oriented_edge')
    .flatMap((use) => use.users('edge_loop'))
    .flatMap(facesOfLoop)
const facesOfLoop = (loop) => loop.users(BOUND).flatMap((bound) => bound.users(FACE))
const edgesOf = (face) =>
  boundsOf(face)
    .flatMap((bound) => bound.targets('edge_loop'))
    .flatMap((loop) => loop.targets('oriented_edge'))
    .flatMap((use) => use.targets('edge_curve'))
const hasNeighbours = (face) => edgesOf(face).some((edge) => facesAround(edge).some(({ row }) => row !== face.row))
const facesIn = (nursery) => nursery.all(FACE).filter((face) => shellOf(face) && hasNeighbours(face))

/** The uses of long straight edges by flat faces. */
const straightUses = (nursery) =>
  nursery.all('oriented_edge').filter((use) => {
    const [edge, face] = [use.find('edge_element'), use.users('edge_loop').flatMap(facesOfLoop)[0]]
    const curve = edge?.find('edge_geometry')
    const isLine = curve?.is('line') || curve?.targets('line').length > 0
    return isLine && face?.targets('plane').length > 0 && distance(...endsOf(use)) * nursery.unitOf(use) > 1
  })
const verticesOf = (use) => {
  const vertices = ['edge_start', 'edge_end'].map((end) => use.find('edge_element').find(end))
  return use.isFalse('orientation') ? vertices.reverse() : vertices
}
const endsOf = (use) => verticesOf(use).map((vertex) => vertex.find('vertex_geometry').findVector('coordinates'))

/** Edits that take a loop from one end of an edge to the other by way of a new vertex. Also gives the two new edges. */
function detour(use, corner) {
  const records = []
  const add = (text) => `#${SPARE_ID + records.push(`#${SPARE_ID + records.length + 1}=${text};`)}`
  const point = (at) => add(`CARTESIAN_POINT('',(${at.map(real)}))`)
  const [start, end] = endsOf(use)
  const [first, last] = verticesOf(use).map(({ id }) => `#${id}`)
  const middle = add(`VERTEX_POINT('',${point(corner)})`)
  const edges = [
    [first, middle, start, corner],
    [middle, last, corner, end],
  ].map(([from, to, a, b]) => {
    const vector = add(`VECTOR('',${add(`DIRECTION('',(${subtract(b, a).map(real)}))`)},1.)`)
    return add(`EDGE_CURVE('',${from},${to},${add(`LINE('',${point(a)},${vector})`)},.T.)`)
  })
  const uses = (flag) => edges.map((edge) => add(`ORIENTED_EDGE('',*,*,${edge},${flag})`))
  const forward = uses('.T.')
  const edit = [use.users('edge_loop')[0], (text) => text.replace(reference(use), forward.join()) + records.join('')]
  return { edit, add, uses, edges: edges.map((edge) => ({ id: Number(edge.slice(1)) })) }
}

const placingsOf = ({ built }) =>
  built.structure.allPlacings.filter(
    ({ usage }) => usage && built.scene.nodes.some(({ instances }) => instances.includes(usage.id)),
  )
const linkOf = ({ relationship }) => relationship.users('context_dependent_shape_representation')[0]
const statedOf = ({ file }, ...kinds) =>
  statedProperties(file).filter(({ kind, value }) => kinds.includes(kind) && [value].flat(2).some(Boolean))

/** For each kind of fault: where it can be planted, and for one such place the edits and the instances to be named. */
export const FAULTS = {
  'face removed': {
    // A face that was narrower than the sewing leaves edges that meet.
    codes: ['shell-open', 'shell-unsewn'],
    places: facesIn,
    plant: (face) => [[[shellOf(face), without(face)]], [shellOf(face)]],
  },
  'face listed twice': {
    codes: ['face-repeated'],
    places: facesIn,
    plant: (face) => [[[shellOf(face), withAlso(face, face.id)]], [face]],
  },
  'face copied': {
    codes: ['face-repeated'],
    places: facesIn,
    plant: (face) => [
      [
        [shellOf(face), withAlso(face, SPARE_ID)],
        [face, (text) => text + renamed(text)],
      ],
      [face],
    ],
  },
  'same_sense flipped': {
    codes: ['face-reversed', 'loop-reversed', 'bad-geometry', 'loops-cross'],
    places: facesIn,
    plant: (face) => [[[face, flipped]], [face]],
  },
  'face turned with its bounds': {
    codes: ['face-reversed', 'loop-reversed'],
    places: (nursery) => facesIn(nursery).filter((face) => shellOf(face).targets(FACE).length > 2),
    plant: (face) => [[face, ...boundsOf(face)].map((each) => [each, flipped]), [face]],
  },
  'bound flipped': {
    codes: ['loop-reversed', 'face-reversed', 'bad-geometry'],
    places: (nursery) =>
      facesIn(nursery)
        .flatMap(boundsOf)
        .filter((bound) => bound.targets('edge_loop').length > 0),
    plant: (bound) => [[[bound, flipped]], bound.users(FACE)],
  },
  'shell inside out': {
    codes: ['solid-inside-out'],
    places: (nursery) => nursery.all('closed_shell').filter((shell) => shell.users('manifold_solid_brep').length > 0),
    plant: (shell) => [
      shell
        .targets(FACE)
        .flatMap((face) => [face, ...boundsOf(face)])
        .map((each) => [each, flipped]),
      [shell],
    ],
  },
  'edge left out of a loop': {
    codes: ['loop-open', 'shell-open'],
    places: (nursery) =>
      nursery.all('oriented_edge').filter((use) => use.users('edge_loop')[0]?.targets('oriented_edge').length > 1),
    plant(use) {
      const [loop] = use.users('edge_loop')
      return [[[loop, without(use)]], [loop, use.find('edge_element')]]
    },
  },
  'vertex moved': {
    // A gap within the accuracy that the file states is only suspect.
    codes: ['vertex-off-edge', 'small-gap'],
    places: (nursery) => nursery.all('vertex_point').filter((vertex) => vertex.users('edge_curve').length > 2),
    plant(vertex, nursery) {
      // A point of its own, since the old one may also be the origin of a line or the end of a spline.
      const [, point] = movedBy(
        vertex.find('vertex_geometry'),
        [0.2, 0.3, 0.35].map((step) => step / nursery.unitOf(vertex)),
      )
      return [[[vertex, () => `#${vertex.id}=VERTEX_POINT('',#${SPARE_ID});${renamed(point())}`]], [vertex]]
    },
  },
  'circle widened': {
    codes: ['vertex-off-edge', 'edge-off-face', 'small-gap'],
    places: (nursery) => nursery.all('circle').filter((circle) => circle.users(/^(edge|surface)_curve$/).length > 0),
    plant(circle, nursery) {
      const edges = [circle, ...circle.users('surface_curve')].flatMap((curve) => curve.users('edge_curve'))
      return [[[circle, timesLast((radius) => radius + 0.5 / nursery.unitOf(circle))]], edges]
    },
  },
  'cylinder widened': {
    codes: ['edge-off-face', 'small-gap'],
    places: (nursery) => nursery.all('cylindrical_surface').filter((surface) => surface.users(FACE).length > 0),
    plant: (surface, nursery) => [
      [[surface, timesLast((radius) => radius + 0.5 / nursery.unitOf(surface))]],
      surface.users(FACE),
    ],
  },
  'sliver cut from a face': {
    codes: ['sliver-face'],
    places: straightUses,
    plant(use, nursery) {
      const [start, end] = endsOf(use)
      const [face] = use.users('edge_loop').flatMap(facesOfLoop)
      const plane = face.find('face_surface.face_geometry')
      const normal = plane.find('position').find('axis')?.findVector('direction_ratios') ?? [0, 0, 1]
      const aside = normalise(cross(normal, subtract(end, start)))
      const { edit, add, uses, edges } = detour(
        use,
        addScaled(midpoint(start, end), aside, 0.005 / nursery.unitOf(use)),
      )
      const loop = add(`EDGE_LOOP('',(#${use.id},${uses('.F.').reverse()}))`)
      const sliver = add(`ADVANCED_FACE('',(${add(`FACE_BOUND('',${loop},.T.)`)}),#${plane.id},.T.)`)
      return [[edit, [shellOf(face), withAlso(face, sliver.slice(1))]], edges]
    },
  },
  'edge split near its end': {
    codes: ['short-edge'],
    places: straightUses,
    plant(use, nursery) {
      const [start, end] = endsOf(use)
      const { edit, edges } = detour(
        use,
        addScaled(start, normalise(subtract(end, start)), 0.005 / nursery.unitOf(use)),
      )
      return [[edit], edges]
    },
  },
  'datum removed': {
    codes: ['datum-missing'],
    places: ({ file }) =>
      instancesOf(file, 'datum').filter((datum) => datum.users('datum_reference_compartment').length > 0),
    plant(datum) {
      const systems = datum
        .users('datum_reference_compartment')
        .flatMap((each) => [each, ...each.users('datum_system')])
      return [[[datum, () => '']], systems.flatMap((each) => [each, ...each.users(/tolerance/)])]
    },
  },
  'knots out of order': {
    codes: ['bad-geometry'],
    places: (nursery) =>
      nursery
        .all('b_spline_curve_with_knots')
        .filter((curve) => curve.names.length === 1 && curve.users('edge_curve').length > 0),
    plant: (curve) => [
      [[curve, (text) => text.replace(/\(\s*[-+\d.E]+(?=[^()]*\)\s*,\s*\.\w+\.\s*\)\s*;)/i, '(1.E9')]],
      [curve],
    ],
  },
  'weight below zero': {
    codes: ['bad-geometry'],
    places: (nursery) => nursery.all('rational_b_spline_surface').filter((surface) => surface.users(FACE).length > 0),
    plant: (surface) => [[[surface, (text) => text.replace(/(RATIONAL_B_SPLINE_SURFACE[\s(]+)/, '$1-')]], [surface]],
  },
  'facets removed': {
    codes: ['mesh-open'],
    places: (nursery) => nursery.all(/triangulated_face$/),
    plant: (face) => [
      face.users('tessellated_solid').map((solid) => [solid, without(face)]),
      face.users('tessellated_solid'),
    ],
  },
  'index out of range': {
    codes: ['bad-geometry'],
    places: (nursery) => nursery.all(/triangulated_face$/),
    plant: (face) => [[[face, (text) => text.replace(/\d+(?=\s*\)[\s(),]*;)/, '99999999')]], [face]],
  },
  'placement removed': {
    codes: ['occurrence-unplaced'],
    places: placingsOf,
    plant: (placing) => [
      [
        [linkOf(placing), () => ''],
        [placing.relationship, () => ''],
      ],
      [placing.usage],
    ],
  },
  'placement not tied to its usage': {
    codes: ['occurrence-unplaced'],
    places: placingsOf,
    plant: (placing) => [[[linkOf(placing), () => '']], [placing.usage]],
  },
  'placement reversed': {
    codes: ['placement-reversed'],
    places: (nursery) => placingsOf(nursery).filter(({ reversed }) => !reversed),
    plant: ({ relationship, child, parent }) => [[[relationship, swapped(child, parent)]], [relationship]],
  },
  'placed twice': {
    codes: ['occurrence-placed-twice'],
    places: placingsOf,
    plant: (placing) => [
      [
        [placing.relationship, (text) => text + renamed(text)],
        [linkOf(placing), (text) => text + renamed(text, 1).replace(reference(placing.relationship), `#${SPARE_ID}`)],
      ],
      [placing.usage],
    ],
  },
  'occurrence repeated': {
    codes: ['occurrence-repeated'],
    places: (nursery) =>
      placingsOf(nursery).filter(({ usage }) =>
        nursery.built.scene.occurrences.some(
          ({ product, shape }) =>
            product === usage.find('related_product_definition').id &&
            nursery.built.scene.shapes[shape].kind !== 'wireframe',
        ),
      ),
    plant(placing) {
      const link = linkOf(placing)
      const records = [placing.usage, link.find('represented_product_relation'), placing.relationship, link]
      const copy = (text) =>
        records.reduce((result, each, at) => result.replace(reference(each), `#${SPARE_ID + at}`), text)
      return [records.map((each) => [each, (text) => text + copy(text)]), [placing.usage]]
    },
  },
  'assembly in its own component': {
    codes: ['assembly-cycle'],
    places: placingsOf,
    plant({ usage }) {
      const ends = ['relating_product_definition', 'related_product_definition'].map((end) => usage.find(end))
      return [[[usage, (text) => text + swapped(...ends)(renamed(text))]], [{ id: SPARE_ID }]]
    },
  },
  'length unit removed': {
    codes: ['unit-missing', 'unknown-unit'],
    places: (nursery) =>
      nursery
        .all(/^(manifold_solid_brep|tessellated_solid)$/)
        .flatMap((solid) => solid.users(/_representation$/).slice(0, 1))
        .map((holder) => holder.find('representation.context_of_items')),
    plant: (context) => [[[context, without(context.targets('length_unit')[0])]], [context]],
  },
  'stated figure 2% off': {
    codes: ['property-wrong'],
    places: (nursery) =>
      statedOf(nursery, 'volume', 'area', 'length').filter(
        ({ item }) => !nursery.known.has(`property-wrong ${item.id}`),
      ),
    plant: ({ item }) => [[[item, timesLast((value) => 1.02 * value)]], [item]],
  },
  'stated volume 0.7% off': {
    codes: ['property-doubtful'],
    places: (nursery) => statedOf(nursery, 'volume'),
    plant: ({ item }) => [[[item, timesLast((value) => 0.993 * value)]], [item]],
  },
  'stated centroid moved': {
    codes: ['property-wrong'],
    places: (nursery) => statedOf(nursery, 'centroid', 'notionalCentroid'),
    plant: ({ item }) => [[movedBy(item, [0, 50, 0])], [item]],
  },
  'stated children miscounted': {
    codes: ['property-wrong'],
    places: (nursery) => statedOf(nursery, 'children'),
    plant: ({ item }) => [[[item, (text) => text.replace(/(COUNT_MEASURE\s*\(\s*)/, '$11')]], [item]],
  },
}

/** The instance, and all that only it uses. */
function withOwn(root) {
  const going = new Map([[root.row, root]])
  for (let size = 0; size < going.size;) {
    size = going.size
    for (const target of [...going.values()].flatMap((each) => each.targets(/./)))
      if (target.users(/./).every(({ row }) => going.has(row))) going.set(target.row, target)
  }
  return [...going.values()].map((each) => [each, () => ''])
}

const isUnstyled = (face) => face.users(/./).length === 1
const deleting = (isFlat) => ({
  codes: ['shell-open'],
  places: (nursery) =>
    facesIn(nursery).filter((face) => isUnstyled(face) && face.targets('plane').length > 0 === isFlat),
  plant: (face) => [[[shellOf(face), without(face)], ...withOwn(face)]],
})

/** These leave nothing behind to put back, so a repair has to work out what was there. */
export const LOSSES = {
  'flat face deleted': deleting(true),
  'curved face deleted': deleting(false),
  'inner bound deleted': {
    codes: ['shell-open'],
    places: (nursery) =>
      facesIn(nursery)
        .flatMap((face) => (face.targets('plane').length > 0 ? boundsOf(face).slice(1) : []))
        .filter((bound) => bound.is('face_bound')),
    plant: (bound) => [[[bound.users(FACE)[0], without(bound)], ...withOwn(bound)]],
  },
  'point of a vertex moved': {
    ...FAULTS['vertex moved'],
    plant: (vertex, nursery) => [
      [
        movedBy(
          vertex.find('vertex_geometry'),
          [0.2, 0.3, 0.35].map((step) => step / nursery.unitOf(vertex)),
        ),
      ],
    ],
  },
  'tessellated face deleted': {
    ...FAULTS['facets removed'],
    plant: (face) => [[...FAULTS['facets removed'].plant(face)[0], [face, () => '']]],
  },
  'tessellated face turned': {
    codes: ['mesh-inconsistent'],
    places: FAULTS['facets removed'].places,
    // A repeated first index turns a strip, and the rest of a fan is reversed.
    plant(face) {
      const [strips, fans] = face.is(/^complex/) ? face.values.slice(-2) : [null, face.values.at(-1)]
      const rows = (list, turn) => `(${list.value.map((row) => `(${turn(row.value.map(({ value }) => value))})`)})`
      const lists = [
        strips && rows(strips, (row) => [row[0], ...row]),
        rows(fans, ([hub, ...rim]) => [hub, ...rim.reverse()]),
      ]
      const head = Buffer.from(face.file.bytes.subarray(face.file.spanOf(face.row).start, (strips ?? fans).start))
      return [[[face, () => `${head.toString('latin1')}${lists.filter(Boolean)});`]]]
    },
  },
  'angle unit removed': {
    codes: ['unit-missing'],
    places: (nursery) =>
      FAULTS['length unit removed'].places(nursery).filter((context) => context.targets('plane_angle_unit').length > 0),
    plant: (context) => [[[context, without(context.targets('plane_angle_unit')[0])]]],
  },
}

/** Plants a fault at one of its places. Says what was found instead if it is missed, and else gives null. */
export function missAt(nursery, { codes, plant }, place) {
  const [edits, culprits] = plant(place, nursery)
  const findings = nursery.newIn(nursery.copyWith(edits))
  const names = ({ instance, related = [] }) => culprits.some(({ id }) => id === instance || related.includes(id))
  if (findings.some((finding) => codes.includes(finding.code) && names(finding))) return null
  return `at #${culprits.at(0)?.id}, found ${findings.slice(0, 4).map(keyOf).join(', ') || 'nothing'}`
}
