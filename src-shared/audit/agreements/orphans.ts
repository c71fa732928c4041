import { getOrAdd } from '../../common/get-or-add'
import { counted } from '../../common/wording'
import type { IfcModel } from '../../model/ifc/ifc-model'
import { rowsOfKind, typeTest, type Kind } from '../../model/lookups'
import { NO_ROW } from '../../part21/links'
import type { CheckFinding } from '../check'
import { brokenAgreement } from './finding'

/** It belongs to what it links, but gives that no place in the model. */
const LINK = 'ifcresourcelevelrelationship'

/** What belongs to the model by referring to a part of it, and to which kind of part. */
const ATTACHMENTS: [attached: Kind, host: Kind][] = [
  ['ifcstyleditem', 'ifcrepresentationitem'],
  ['ifcpresentationlayerassignment', /^ifcrepresentation(item)?$/],
  [/^ifc(coordinateoperation|geometricrepresentationsubcontext)$/, 'ifcrepresentationcontext'],
  [/^ifc(coordinateoperation|wellknowntext)$/, 'ifccoordinatereferencesystem'],
  [/^ifcmaterial(properties|definitionrepresentation)$/, /^ifcmaterial(definition)?$/],
  ['ifcprofileproperties', 'ifcprofiledef'],
  [/^ifcindexed(colour|texture)map$/, 'ifctessellatedfaceset'],
  ['ifcshapeaspect', /^ifc(productdefinitionshape|representationmap)$/],
  [LINK, /^ifc/],
]

/** Only the top of each unused tree gets a finding, since one lost shape may have thousands of points. */
export function* checkOrphans(model: IfcModel): Generator<CheckFinding> {
  const { file } = model
  const walk = new Walk(model)
  const orphans = orphansOf(model, walk)
  const tops = orphans.filter((row) => file.usersOf(row).every((user) => walk.has(user)))
  // What is left after the tops is in a cycle, or below one.
  for (const row of [...tops, ...orphans]) {
    if (walk.has(row)) continue
    const link = file.usersOf(row).find((user) => walk.has(user))
    const below = walk.from(row) - 1
    const subject = `No object or relationship leads to this ${model.spelt(file.typeOf(row).names[0])}`
    const others = below > 0 ? `, nor to ${counted(below, 'record')} below it` : ''
    const aside = link === undefined ? '' : ` A link between resources, such as #${file.idOf(link)}, does not count.`
    const message = `${subject}${others}.${aside} Attach it to what it describes, or delete it.`
    yield brokenAgreement('ifc106', message, { instance: file.idOf(row) })
  }
}

function orphansOf(model: IfcModel, walk: Walk): number[] {
  const { file } = model
  // An entity that the edition lacks may be a rooted one.
  const isRoot = file.types.map((each, type) => !model.entityOf(each) || model.entityNamesOf(type).includes('ifcroot'))
  const attached = attachmentsOf(model)
  for (let row = 0; row < file.rowCount; row++) if (isRoot[file.typeIndexOf(row)]) walk.from(row, attached)

  const orphans: number[] = []
  for (let row = 0; row < file.rowCount; row++) if (!walk.has(row) && !file.isDuplicate(row)) orphans.push(row)
  return orphans
}

/** By the row of the host. */
function attachmentsOf(model: IfcModel): Map<number, number[]> {
  const { file } = model
  const attached = new Map<number, number[]>()
  for (const [kind, host] of ATTACHMENTS) {
    const isHost = typeTest(file, host, model)
    for (const row of rowsOfKind(file, kind, model)) {
      // An operation belongs to its source, and not to its target.
      const named = file.referencesOf(row)
      for (const target of model.at(row).is('ifccoordinateoperation') ? named.subarray(0, 1) : named)
        if (isHost.passes(target)) getOrAdd(attached, target, () => []).push(row)
    }
  }
  return attached
}

/** It visits nearly every record whenever a reference changes, so it reads the arrays of the index itself. */
class Walk {
  private readonly seen: Uint8Array
  private readonly stack: number[] = []
  private readonly starts: ArrayLike<number>
  private readonly targets: ArrayLike<number>
  private readonly isLink: ReturnType<typeof typeTest>

  constructor(model: IfcModel) {
    const { file } = model
    this.seen = new Uint8Array(file.rowCount)
    this.starts = file.references.starts
    this.targets = file.references.rows
    this.isLink = typeTest(file, LINK, model)
  }

  has(row: number): boolean {
    return this.seen[row] === 1
  }

  /** Gives the number of records that it has not visited before. */
  from(start: number, attached?: Map<number, number[]>): number {
    const { stack, starts, targets, isLink } = this
    let count = 0
    this.visit(start)
    for (let row = stack.pop(); row !== undefined; row = stack.pop()) {
      count++
      if (attached && isLink.passes(row)) continue
      for (let at = starts[row]; at < starts[row + 1]; at++) this.visit(targets[at])
      const more = attached?.get(row)
      if (more) for (const each of more) this.visit(each)
    }
    return count
  }

  private visit(row: number): void {
    if (row === NO_ROW || this.seen[row] === 1) return
    this.seen[row] = 1
    this.stack.push(row)
  }
}
