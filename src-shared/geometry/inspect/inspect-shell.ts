import type { Cause } from '../../common/finding'
import { midpoint, type Vec3 } from '../../common/vector'
import type { Edge } from '../brep/edge'
import { usesOf, type Face } from '../brep/face'
import type { MeshedShell } from '../brep/shell'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { closureDefects, copiedFaces } from './closure'
import { crossingOf } from './crossings'
import { isWide, type Defect, type Gap, type Inspection } from './defect'
import { inspectGaps } from './gaps'
import { inspectLoop } from './loops'
import { orientationDefects } from './orientation'
import { knotDefects, smallFeatures } from './small-features'
import { pointOn } from '../faces/triangles'
import { pointOutside } from './voids'

/** What the file says of a shell. */
export interface ShellSource {
  instance: number
  isClosed: boolean
  /** False where some faces could not be read, so that nothing can be said of the edges that they would share. */
  isWhole: boolean
  /** The faces that it lists more than once. */
  repeated: number[]
  /** Set for a void. */
  outer?: MeshedShell
}

/** Notes what is wrong with a shell. Only what bears on its volume is looked for, unless the builder `measuresGaps`. */
export function inspectShell(shell: MeshedShell, source: ShellSource, mesh: MeshBuilder): void {
  if (shell.meshes.size === 0) return
  const { instance, isClosed, isWhole } = source
  const found: Inspection = { defects: [], gaps: [] }
  const add = (defects: Iterable<Defect>): void => {
    for (const defect of defects) found.defects.push(defect)
  }
  // A face with broken bounds is meshed by guesswork, so its mesh says nothing of which way it points.
  const excused = new Set<Face>()
  for (const face of shell.faces) {
    const [defects, gaps] = [found.defects.length, found.gaps.length]
    for (const loop of face.loops) inspectLoop(loop, face, found)
    const isBroken = found.defects.length > defects || found.gaps.slice(gaps).some(isWide)
    if (isBroken) excused.add(face)
    const faceMesh = shell.meshes.get(face)
    const crossing = faceMesh && !isBroken && crossingOf(face, faceMesh)
    if (crossing) found.gaps.push(crossing)
  }

  const copies = copiedFaces(shell)
  add(repeatDefects(shell, source, copies))
  if (isClosed && isWhole) add(closureDefects(shell, instance, copies, (free) => openLoopAlong(free, found.gaps)))
  add(orientationDefects(shell, instance, isClosed, excused))
  const isSound = !found.defects.some(({ code }) => code === 'shell-open') && !found.gaps.some(isWide)
  if (isWhole && isSound) add(volumeDefects(shell, source))
  if (mesh.options.measuresGaps) {
    inspectGaps(shell, found, mesh.tick)
    add(smallFeatures(shell))
    add(knotDefects(shell))
  }
  mesh.addInspection(found)
}

function* repeatDefects(shell: MeshedShell, source: ShellSource, copies: Map<Face, Face>): Generator<Defect> {
  const [{ instance }, repeated] = [source, new Set(source.repeated)]
  const at = (face: Face, related: number[], message: string): Defect => {
    const [mesh, doubt] = [shell.meshes.get(face), 'a face is there twice']
    const point = mesh ? pointOn(mesh) : (usesOf(face).at(0)?.edge.middle ?? midpoint(...shell.bounds))
    return { code: 'face-repeated', instance, related, message, doubt, point, faces: related }
  }
  for (const face of repeated.size > 0 ? shell.faces : []) {
    if (repeated.has(face.instance))
      yield at(face, [face.instance], `This shell lists the face #${face.instance} more than once.`)
  }
  for (const [copy, first] of copies) {
    const message = `In this shell, the face #${copy.instance} is a copy of #${first.instance}.`
    yield at(copy, [copy.instance, first.instance], message)
  }
}

/** The open loop whose jump runs between the ends of a free edge, and so lacks that edge. */
function openLoopAlong(free: Edge[], gaps: Gap[]): Cause | undefined {
  const open = gaps.filter(({ kind }) => kind === 'loop-open')
  const ends = new Set<Vec3>(open.flatMap(({ from, to }) => [from, to]))
  const isExplained = free.every(({ start, end }) => ends.has(start) && ends.has(end))
  return isExplained ? { instance: open[0].instance, code: 'loop-open' } : undefined
}

function* volumeDefects(shell: MeshedShell, { instance, outer }: ShellSource): Generator<Defect> {
  const faces = shell.faces.map((face) => face.instance)
  const outside = outer && pointOutside(shell, outer)
  if (outside) {
    const message = 'This shell is called a void, but does not lie inside the outer shell of its solid.'
    yield { code: 'void-outside', instance, message, doubt: 'a void lies outside it', point: outside, faces }
  } else if (shell.isInsideOut) {
    const [code, message] = outer
      ? ['void-inside-out', 'The faces of this void point into the material, not into the void.']
      : ['solid-inside-out', 'This shell is inside out: its faces point into the solid.']
    const doubt = outer ? 'a void is inside out' : 'it is inside out'
    yield { code, instance, message, doubt, point: midpoint(...shell.bounds), faces }
  }
}
