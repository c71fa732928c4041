import { distance, dot, midpoint, scale, type Vec3 } from '../../../common/vector'
import { counted, listed } from '../../../common/wording'
import type { Edge } from '../../../geometry/brep/edge'
import { startOf, usesOf, type EdgeUse, type Face } from '../../../geometry/brep/face'
import { encloses, flatPatches, heightOver, type Patch } from '../../../geometry/brep/holes'
import { trianglesOf } from '../../../geometry/faces/triangles'
import { unpaired } from '../../../geometry/inspect/closure'
import { unlessFaulty } from '../../../model/fault'
import { distinct, type Instance } from '../../../model/instance'
import { statedAccuracy } from '../../../model/units/accuracy'
import type { Draft } from '../../../part21/edit/draft'
import { addItem, listOf, writeFlag, writeTriple } from './edits'
import { closeLoop, closeSeam } from './loops'
import { decline, withId, type Repair } from './repair'
import { bareFace, facesAlong, facesOfLoop, holderOf, writtenShell, type WrittenShell } from './written-shell'

/** A free edge, as the missing face would use it. */
interface Rim extends EdgeUse {
  points: Vec3[]
  neighbour: Face
}

/** Closes a shell with the faces that were left out of it, and with new flat faces on the edges that are still free. */
export const closeShell: Repair = (holder, finding, shapes) => {
  if (finding.cause?.code === 'loop-open') return closeLoop(withId(holder, finding.cause.instance), finding, shapes)
  const shell = writtenShell(holder)
  const list = listOf(holder, 'connected_face_set.cfs_faces')
  const { found, free } = leftOutFaces(holder, shell)
  const seam = free.length === 1 ? closeSeam(holder, shell, free[0]) : undefined
  if (seam) return [seam]
  const holes = flatPatches(
    free,
    statedAccuracy(holderOf(holder, /brep|surface_model/) ?? holder, shell.read.units.length),
  )
  const hosts = new Map(holes.flatMap((patch) => hostsOf(patch, shell).map((host) => [patch, host])))
  const patches = holes.filter((patch) => !hosts.has(patch))
  refuseDoubtful(patches, shell, holder)
  if (found.length + holes.length === 0) decline('it has no free edges')
  const writers = patches.map((patch) => faceWriter(patch, shell, holder))
  const ids = found.map(({ id }) => `#${id}`)
  const parts = [
    ...(ids.length > 0 ? [`the ${ids.length > 1 ? 'faces' : 'face'} ${listed(ids, 'and')} that it leaves out`] : []),
    ...(patches.length > 0 ? [patches.length > 1 ? counted(patches.length, 'new flat face') : 'a new flat face'] : []),
    ...Array.from(new Set(hosts.values()), ({ id }) => `the opening that the face #${id} lacks`),
  ]
  const apply = (draft: Draft): void => {
    for (const face of [...ids, ...writers.map((write) => write(draft))]) draft.appendMember(list, face)
    for (const [{ loops }, host] of hosts) {
      const loop = loopWriter(loops[0], shell, holder)(draft)
      draft.appendMember(listOf(host, 'face.bounds'), addItem(draft, 'FACE_BOUND', loop, '.T.'))
    }
  }
  return [{ key: 'close-shell', title: `Close the shell with ${parts.join(', and ')}`, apply }]
}

function freeRims({ facesByEdge }: WrittenShell): Map<Edge, Rim> {
  const free = [...facesByEdge].flatMap(([edge, faces]) => (faces.length % 2 === 1 && edge.length > 0 ? edge : []))
  return new Map(
    unpaired(free).map((edge) => {
      const [neighbour, ...others] = facesByEdge.get(edge) ?? []
      if (others.length > 0) decline(`more than two faces meet at the edge #${edge.instance}`)
      return [edge, rimOf(usesOf(neighbour).filter((use) => use.edge === edge)[0], neighbour)]
    }),
  )
}

function rimOf({ edge, forward }: EdgeUse, neighbour: Face): Rim {
  return { edge, forward: !forward, points: forward ? edge.points.toReversed() : edge.points, neighbour }
}

/** The faces of the file that fit the free edges, and the edges that are free once those are in. */
function leftOutFaces(holder: Instance, shell: WrittenShell): { found: Instance[]; free: Rim[] } {
  const free = freeRims(shell)
  const tried = new Set([...shell.members.values()].map((member) => bareFace(member).row))
  const found: Instance[] = []
  // A map's iterator goes on to the edges that a face brings with it.
  for (const { edge } of free.values()) {
    const owner = withId(holder, edge.instance)
    const near = owner.is('poly_loop')
      ? owner.targets('cartesian_point').flatMap((point) => point.users('poly_loop').flatMap(facesOfLoop))
      : facesAlong(owner)
    const candidates = distinct(near).filter(({ row }) => !tried.has(row))
    for (const member of candidates.flatMap((face) => [face, ...face.users('oriented_face')])) {
      const face = unlessFaulty(() => shell.topology.face(member))
      const uses = face ? usesOf(face) : []
      const fits = (use: EdgeUse): boolean =>
        free.has(use.edge) ? free.get(use.edge)?.forward === use.forward : !shell.facesByEdge.has(use.edge)
      if (!face || !uses.some((use) => use.edge === edge) || !uses.every(fits)) continue
      for (const use of uses) {
        if (!shell.facesByEdge.has(use.edge)) use.edge.sample(shell.read.tolerance)
        if (!free.delete(use.edge) && use.edge.length > 0) free.set(use.edge, rimOf(use, face))
      }
      tried.add(bareFace(member).row)
      found.push(member)
      break
    }
  }
  return { found, free: [...free.values()] }
}

/** The flat face that covers a rim, if one does. It has lost an inner bound, and a new face would lie against it. */
function hostsOf({ frame, loops, slack }: Patch<Rim>, { meshes, senses, members }: WrittenShell): Instance[] {
  const neighbours = new Set(loops.flat().map(({ neighbour }) => neighbour))
  const probe = midpoint(loops[0][0].points[0], loops[0][0].points[1])
  for (const [face, mesh] of meshes) {
    if (neighbours.has(face) || mesh.positions.some((point) => Math.abs(heightOver(frame, point)) > slack)) continue
    if (!trianglesOf(mesh).some((triangle) => encloses(frame, triangle, probe))) continue
    const member = members.get(face)
    if (
      !member ||
      member.is('oriented_face') ||
      loops.length > 1 ||
      dot(mesh.normals[0], frame.z) > 0 === senses.get(face)
    )
      decline(`a flat face there would lie on #${face.instance}`)
    return [member]
  }
  return []
}

/** A flat rim may also be that of a curved face that is gone, such as the wall of a bore. */
function refuseDoubtful(patches: Patch<Rim>[], shell: WrittenShell, holder: Instance): void {
  const sides = patches.map((patch) => sideOfNeighbours(patch, shell))
  const isOnOpenSide = (at: number, other: Patch<Rim>): boolean =>
    sides[at] * heightOver(patches[at].frame, other.frame.origin) < -patches[at].slack || sides[at] === 0
  patches.forEach((patch, at) => {
    const rims = patch.loops.flat()
    const lost = lostSurfaces(patch, holder)
    const curved = lost.find((surface) => !surface.is('plane'))
    if (curved) decline(`the missing face was not flat, but lay on #${curved.id} (${curved.typeName})`)
    if (lost.length > 0) return
    if (patches.some((other, its) => its !== at && isOnOpenSide(at, other) && isOnOpenSide(its, patch)))
      decline('two flat rims face each other, so it may be a curved face between them that is missing')
    if (sides[at] === 0 && rims.some(({ edge }) => edge.isCurved))
      decline('the hole lies within a flat face, so it may be a dent or a boss that is missing')
  })
}

/** 1 where the faces round a patch rise from its front, -1 where they fall away behind, and 0 where they lie level. */
function sideOfNeighbours({ frame, loops, slack }: Patch<Rim>, { meshes, senses }: WrittenShell): number {
  const rims = loops.flat()
  const corners = new Set(rims.flatMap(({ points }) => points))
  let votes = 0
  let isLevel = true
  for (const neighbour of new Set(rims.map((rim) => rim.neighbour))) {
    const mesh = meshes.get(neighbour)
    const beside = mesh ? trianglesOf(mesh).filter((triangle) => triangle.some((point) => corners.has(point))) : []
    const heights = beside.flat().map((point) => heightOver(frame, point))
    const signs = heights.flatMap((height) => (Math.abs(height) > slack ? Math.sign(height) : []))
    votes += signs.reduce((sum, sign) => sum + sign, 0)
    isLevel &&= mesh !== undefined && signs.length === 0
    if (mesh && signs.length === 0 && dot(mesh.normals[0], frame.z) > 0 !== senses.get(neighbour))
      decline(`a flat face there would lie back to back with #${neighbour.instance}, so a curved one is missing`)
  }
  return isLevel ? 0 : Math.sign(votes) || -1
}

/** Some writers name the surfaces on both sides of each edge. These are the ones that no face of a rim lies on. */
function lostSurfaces({ loops }: Patch<Rim>, holder: Instance): Instance[] {
  const all = loops.flat().flatMap(({ edge, neighbour }) => {
    const curve = withId(holder, edge.instance).find('edge_curve.edge_geometry')
    const sides = curve?.is(/(surface|intersection)_curve$/) ? curve.findAll('surface_curve.associated_geometry') : []
    const surfaces = sides.map((side) => (side.is(/pcurve$/) ? side.get('pcurve.basis_surface') : side))
    const own = withId(holder, neighbour.instance).find('face_surface.face_geometry')
    return surfaces.some(({ row }) => row === own?.row) ? surfaces.filter(({ row }) => row !== own?.row) : []
  })
  return distinct(all)
}

/** The new face is made of the same entities as its neighbours, which is what the file's rules allow. */
function faceWriter(patch: Patch<Rim>, shell: WrittenShell, holder: Instance): (draft: Draft) => string {
  const { frame, loops } = patch
  const { read } = shell
  const model = withId(holder, loops[0][0].neighbour.instance)
  const marksOutline = shell.faces.some(
    ({ instance }) => withId(holder, instance).targets('face_outer_bound').length > 0,
  )
  const entity = ['advanced_face', 'face_surface'].find((name) => model.is(name))?.toUpperCase()
  const plane = lostSurfaces(patch, holder).at(0)
  const sameSense = !plane || dot(read.position(plane).z, frame.z) > 0
  const writers = loops.map((loop) => loopWriter(loop, shell, holder))

  return (draft) => {
    const add = (name: string, ...values: string[]): string => addItem(draft, name, ...values)
    const bounds = writers.map((write, at) =>
      add(at === 0 && marksOutline ? 'FACE_OUTER_BOUND' : 'FACE_BOUND', write(draft), '.T.'),
    )
    if (!entity) return add('FACE', `(${bounds.join(',')})`)
    const position = (): string => {
      const origin = add('CARTESIAN_POINT', writeTriple(scale(frame.origin, 1 / read.units.length)))
      return add('AXIS2_PLACEMENT_3D', origin, ...[frame.z, frame.x].map((axis) => add('DIRECTION', writeTriple(axis))))
    }
    return add(entity, `(${bounds.join(',')})`, plane ? `#${plane.id}` : add('PLANE', position()), writeFlag(sameSense))
  }
}

/** A polygon among polygons, and else a loop of edges. */
function loopWriter(loop: Rim[], { read }: WrittenShell, holder: Instance): (draft: Draft) => string {
  const corners = loop.flatMap((rim) => {
    const owner = withId(holder, rim.edge.instance)
    const points = owner.is('poly_loop') ? owner.getAll('poly_loop.polygon') : []
    return points.find((point) => distance(read.point(point), startOf(rim)) === 0) ?? []
  })
  if (corners.length === loop.length)
    return (draft) => addItem(draft, 'POLY_LOOP', `(${corners.map(({ id }) => `#${id}`).join()})`)
  if (corners.length > 0) decline('the hole is bounded partly by edges and partly by polygons')
  return (draft) => {
    const uses = loop.map(({ edge, forward }) =>
      addItem(draft, 'ORIENTED_EDGE', '*,*', `#${edge.instance}`, writeFlag(forward)),
    )
    return addItem(draft, 'EDGE_LOOP', `(${uses.join()})`)
  }
}
