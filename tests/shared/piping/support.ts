import { Instances } from '@shared/model/instances'
import { PipingAnswers } from '@shared/views/piping/piping-answers'
import { bareComponent, bareConnector, emptyModel } from '@shared/piping/model'
import { Network } from '@shared/piping/network'
import { addPipe, ap227File, openEnds } from '../../support/pipes'

export const answersFor = (file, schema = null) => new PipingAnswers(new Instances(file, schema))

/** The text of a file whose context #5 says feet, with a pipe 34 mm across from x = 100 to 600 in millimetres. */
export function plantInFalseFeet() {
  const units = `#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
#2=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(304.8),#1);
#3=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);
#4=(CONVERSION_BASED_UNIT('FOOT',#2)LENGTH_UNIT()NAMED_UNIT(#3));
#5=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#1))REPRESENTATION_CONTEXT('',''));`
  const pipe = { tag: 'P-1', outsideDiameter: 34, wall: 3, ends: openEnds([100, 0, 0], [600, 0, 0]) }
  const { bytes } = addPipe(ap227File(units), pipe).file
  return new TextDecoder().decode(bytes).replace('ASSIGNED_CONTEXT((#1))', 'ASSIGNED_CONTEXT((#4))')
}

export const stated = (value, instance = 900) => ({ value, instance })

/** Pipes end to end along x, each 100 long: component 10, 20 and so on, with the connectors 11 and 12, 21 and 22. */
export function pipeRun(count, change = (model) => void model) {
  const model = { ...emptyModel('ap227'), pointUnit: stated({ name: 'millimetre', millimetres: 1 }, 901) }
  for (let at = 0; at < count; at++) {
    const id = 10 * (at + 1)
    const facts = { kind: stated('pipe'), size: stated('DN50'), length: stated(100), line: stated(902) }
    model.components.push({ ...bareComponent(id, stated(`P-${at + 1}`)), ...facts, connectors: [id + 1, id + 2] })
    for (const end of [1, 2]) {
      const point = stated([100 * (at + end - 1), 0, 0])
      model.connectors.push({ ...bareConnector(id + end, id, `end ${end}`), point, endType: stated('buttweld') })
    }
    if (at > 0) model.connections.push({ id: id + 5, from: id - 8, to: id + 1 })
  }
  change(model)
  return new Network(model)
}
