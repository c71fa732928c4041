import { Instances } from '@shared/browse/instances'
import { PipingAnswers } from '@shared/piping/answers/piping-answers'
import { bareComponent, bareConnector, emptyModel } from '@shared/piping/model'
import { Network } from '@shared/piping/network'

export const answersFor = (file, schema = null) => new PipingAnswers(new Instances(file, schema))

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
