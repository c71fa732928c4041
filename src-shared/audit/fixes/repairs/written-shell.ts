import { getOrAdd } from '../../../common/get-or-add'
import type { Face } from '../../../geometry/brep/face'
import { meshShell, type MeshedShell } from '../../../geometry/brep/shell'
import { MeshBuilder } from '../../../geometry/mesh/mesh-builder'
import { GeometryReader } from '../../../geometry/step/reader'
import { FACE } from '../../../geometry/step/shells'
import { Topology } from '../../../geometry/step/topology'
import { DEFAULT_TOLERANCE } from '../../../geometry/tolerance'
import { REPRESENTATION } from '../../../model/entities/families'
import { isIfc } from '../../../model/file-kind'
import { distinct, type Instance } from '../../../model/instance'
import { unitsOf, type Units } from '../../../model/units/contexts'
import { coordinateUnits, Projects } from '../../../model/units/ifc-projects'
import type { ExchangeFile } from '../../../part21/exchange-file'
import { unitOverrideFor } from '../../../piping/unit-meant'
import { decline } from './repair'

const BOUND = /^face_(outer_)?bound$/

/** A shell as its own record has it, before any oriented shell turns it. */
export interface WrittenShell extends MeshedShell {
  read: GeometryReader
  topology: Topology
  /** For each face, the instance that the shell lists. */
  members: Map<Face, Instance>
  /** The first of `faces` for each id. */
  facesById: Map<number, Face>
}

const shells = new WeakMap<ExchangeFile, Map<number, WrittenShell>>()

/** It is meshed once for all the findings in it. A face that stands alone counts as a shell. */
export function writtenShell(shell: Instance): WrittenShell {
  const known = getOrAdd(shells, shell.file, () => new Map<number, WrittenShell>())
  return getOrAdd(known, shell.row, () => {
    const read = readerFor(shell)
    const topology = new Topology(read)
    const listed = shell.is(FACE) ? [shell] : distinct(shell.getAll('connected_face_set.cfs_faces'))
    const members = new Map(listed.map((member) => [topology.face(member), member]))
    const meshed = meshShell(new MeshBuilder(shell.id), [...members.keys()], 'open', read.tolerance)
    const facesById = new Map(meshed.faces.toReversed().map((face) => [face.instance, face]))
    return { ...meshed, read, topology, members, facesById }
  })
}

/** In the units of the nearest representation that holds a part of a shape. */
export function readerFor(part: Instance): GeometryReader {
  const override = unitOverrideFor(part.file)
  const inIfc = (): Units => {
    const element = holderOf(part, /^ifcproductdefinitionshape$/)
      ?.users(/./)
      .at(0)
    return coordinateUnits(new Projects(part.file, override).unitsOf(element ?? part))
  }
  const units = isIfc(part.file)
    ? inIfc()
    : unitsOf(holderOf(part, REPRESENTATION)?.find('representation.context_of_items'), override)
  return new GeometryReader(units, DEFAULT_TOLERANCE)
}

/** The nearest instance of a kind that uses this one, directly or not. */
export function holderOf(part: Instance, kind: RegExp): Instance | undefined {
  const reached = new Set([part.row])
  for (const row of reached) {
    if (part.at(row).is(kind)) return part.at(row)
    for (const user of part.file.usersOf(row)) reached.add(user)
  }
  return undefined
}

export const facesOfLoop = (loop: Instance): Instance[] => loop.users(BOUND).flatMap((bound) => bound.users(FACE))

/** In any shell, or in none. */
export function facesAlong(edge: Instance): Instance[] {
  return distinct(edge.users(/^(oriented|seam)_edge$/).flatMap((use) => use.users('edge_loop').flatMap(facesOfLoop)))
}

/** The face itself, where a shell lists it through oriented faces. */
export function bareFace(member: Instance): Instance {
  const seen = new Set<number>()
  let face = member
  while (face.is('oriented_face')) {
    if (seen.size === seen.add(face.row).size) decline(`#${face.id} is defined in terms of itself`)
    face = face.get('oriented_face.face_element')
  }
  return face
}
