import { ifcModelOf } from '@shared/model/ifc/ifc-model'
import { Instances } from '@shared/model/instances'
import { withEdits } from '@shared/part21/edit/change'
import { planElements } from '@shared/views/elements/edit/plan-elements'
import { elementWithId, valueOf } from '@shared/views/elements/field-values'
import { readRecords } from '../../../support/exchange'
import { recordsOf } from '../forms/support'

/** Lengths in mm, pressures in kPa and temperatures in °C. #9 is the bar, which is not the project's. */
const PROJECT = `#1=IFCPROJECT('p',$,'Works',$,$,$,$,$,#2);
#2=IFCUNITASSIGNMENT((#3,#4,#5));
#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#4=IFCSIUNIT(*,.PRESSUREUNIT.,.KILO.,.PASCAL.);
#5=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.);
#8=IFCMEASUREWITHUNIT(IFCPRESSUREMEASURE(100.),#4);
#9=IFCCONVERSIONBASEDUNIT($,.PRESSUREUNIT.,'bar',#8);`

export const valves = (...ids) => ids.map((id) => `#${id}=IFCVALVE('v${id}',$,'V${id}',$,$,$,$,$,$);`).join('\n')
export const works = (records, schema = 'IFC4') => readRecords(`${PROJECT}\n${records}`, { schema })

export const property = (title, dataType?) => {
  const [set, name] = title.split('.')
  return { kind: 'property', set, name, dataType }
}

/** Each value is `[id, field, text]`. */
export function edited(file, values, anyway = false) {
  const edit = { kind: 'elements', anyway, values: values.map(([id, field, text]) => ({ id, field, text })) }
  return withEdits(file, planElements(new Instances(file, null), edit).edits)
}

const linesOf = (file) => recordsOf(file).split('\n')

/** The records that are gone, by id, and those that are new or changed. New GlobalIds read as `G`. */
export function difference(file, values, anyway = false) {
  const after = edited(file, values, anyway)
  const before = new Set(linesOf(file))
  const gone = [...before].map((line) => parseInt(line.slice(1))).filter((id) => after.rowOf(id) < 0)
  const changed = linesOf(after).filter((line) => !before.has(line))
  return [...gone.map((id) => `-#${id}`), ...changed.map((line) => line.replace(/'[0-3][\w$]{21}'/, 'G'))]
}

export function shown(file, id, field) {
  const model = ifcModelOf(file)
  return valueOf(model, elementWithId(model, id), field).text
}
