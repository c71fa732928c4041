import { writeFileSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import { groupedBy } from '@shared/common/grouped'
import { corpusPath } from '../support/corpus-files'
import { ifcFiles, inputFolder } from './inputs'
import { measureJob, measurePython } from './processes'
import { count, heading, row, target } from './report'

const VARIABLE = 'STEPBENCH_IFCOPENSHELL_PYTHON'
const MODELS = ['ifc-piping', 'ids']
const WITHIN = 0.01

/** Each element that IfcOpenShell draws in the corpus, beside ours. A miss may be the fault of either. */
export function compareElements() {
  heading('The box and the volume of each element of every IFC file, beside IfcOpenShell')
  const python = process.env[VARIABLE]
  if (!python) return row('IfcOpenShell', `NOT MEASURED: set ${VARIABLE} to a Python that has it`)
  const listing = join(inputFolder(), 'ifc-files.json')
  writeFileSync(listing, JSON.stringify(ifcFiles()))
  const { version, files } = measurePython(python, 'ifcopenshell_elements', listing).result
  const ours = measureJob('ifc-elements', listing).result
  const elements = Object.keys(files).flatMap((path) =>
    Object.keys(files[path] ?? {}).map((id) => {
      const [name, theirs] = [relative(corpusPath(), path), files[path][id]]
      return {
        name,
        label: `${name} #${id} ${theirs.entity}`,
        isOpen: (theirs.volume ?? theirs.righted) === null,
        miss: missOf(ours[path][id], theirs),
      }
    }),
  )
  const unread = Object.values(files).filter((each) => each === null).length
  row(`IfcOpenShell ${version}`, `${count(Object.keys(files).length)} files`, `${count(unread)} that it cannot read`)
  for (const [folder, held] of groupedBy(elements, ({ name }) => name.split(sep)[0])) shareRow(folder, held)
  shareRow('All', elements)
  row('compared by their box alone', count(elements.filter(({ isOpen }) => isOpen).length))
  // The other folders are tests of rules and of bugs, many with shapes that are meant to be wrong.
  const models = elements.filter(({ name }) => MODELS.includes(name.split(sep)[0]))
  target('per cent of those that differ, or are not drawn', 100 - shareRow('Real models', models), 1)
  for (const { label, miss } of elements) if (miss) row(`${label}: ${miss}`)
}

function shareRow(label, elements) {
  const agreeing = elements.filter(({ miss }) => !miss).length
  const share = (100 * agreeing) / elements.length
  row(label, `${count(agreeing)} of ${count(elements.length)} elements agree`, `${share.toFixed(2)}%`)
  return share
}

/**
 * Each side of the box is held to the box's size that way. The volume is held to that of the peer's mesh, as it is or
 * with its facets turned outwards. An open mesh has none.
 */
function missOf(ours, theirs) {
  if (!ours) return `not drawn; theirs has the box ${shown(theirs.box)}`
  const sizes = [0, 1, 2].map((axis) => theirs.box[axis + 3] - theirs.box[axis])
  const rounding = 1e-5 * Math.hypot(...sizes)
  if (ours.box.some((side, at) => Math.abs(side - theirs.box[at]) > WITHIN * sizes[at % 3] + rounding))
    return `box ${shown(ours.box)}, theirs ${shown(theirs.box)}`
  const volumes = [theirs.volume, theirs.righted].filter((volume) => volume !== null)
  const fits = (volume) => Math.abs(ours.volume - volume) <= WITHIN * volume + rounding ** 3
  return volumes.length === 0 || volumes.some(fits) ? null : `volume ${shown([ours.volume])}, theirs ${shown(volumes)}`
}

const shown = (figures) => figures.map((figure) => Number(figure.toFixed(1))).join(' ')
