import { listed } from '../../common/wording'
import type { ExchangeFile } from '../../part21/exchange-file'
import { unitInWords, type CoordinateUnit } from '../../protocol/length-unit'
import { isIfc } from '../file-kind'
import { mainContext, type UnitOverride } from './contexts'
import { Projects } from './ifc-projects'

/** `mm`, `inch`: the unit of the most representations in a STEP file, or those of an IFC file's projects. */
function declarationIn(file: ExchangeFile): { name: string | null; isKnown: boolean } {
  const main = isIfc(file) ? undefined : mainContext(file)
  if (main) return { name: main.name, isKnown: !main.fault }
  const { declaredUnits, fallback } = new Projects(file)
  return { name: listed(declaredUnits, 'and') || null, isKnown: fallback.isKnown }
}

export function describeUnit(file: ExchangeFile, override: UnitOverride | undefined): CoordinateUnit {
  const { name: declared, isKnown } = declarationIn(file)
  if (declared && isKnown && !override) return { declared, used: declared, reason: 'declared', note: null }
  const used = override?.unit ?? (isIfc(file) ? 'm' : 'mm')
  const reason = !override ? 'assumed' : override.replaces === undefined ? 'chosen' : 'contradicted'
  const declaration = `The file declares ${declared ? unitInWords(declared) : 'no length unit'}`
  const read = `Coordinates are read as ${unitInWords(used)}`
  const notes = {
    assumed: `${read}. ${declaration}${declared ? ', but not how large they are' : ''}.`,
    chosen: `${read}, as chosen. ${declaration}.`,
    contradicted: `${read}. ${declaration}, which its stated lengths contradict.`,
  }
  return { declared, used, reason, note: notes[reason] }
}
