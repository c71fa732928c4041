import type { Finding } from '../../common/finding'
import { FindingList } from '../../common/finding-list'
import { listed } from '../../common/wording'
import { isIfc } from '../../model/file-kind'
import { ifcModelOf, type IfcModel } from '../../model/ifc/ifc-model'
import type { Instance } from '../../model/instance'
import { meaningfulText } from '../../model/labels'
import type { Check } from '../check'
import { evaluate, specificationsOf, type Evaluation } from '../ids/evaluate'
import { quoted } from '../ids/restriction'

/** The file meets the specifications of the IDS files that the user has given. */
export const requirements: Check = {
  name: 'requirements',
  title: 'Requirements',
  shownIn: ['window', 'audit'],
  whyIdle: ({ ids = [] }) => (ids.length === 0 ? 'No IDS file was given.' : undefined),
  run({ file, ids = [], onProgress, onUnlisted, onRequirements }) {
    if (!isIfc(file)) {
      const message = `This is not an IFC file, so it was not checked against ${listed(
        ids.map(({ file: name }) => name),
        'or',
      )}.`
      return [{ severity: 'info', kind: 'unevaluated', code: 'requirements-need-ifc', message, start: 0, end: 0 }]
    }
    const model = ifcModelOf(file)
    const list = new FindingList()
    for (const message of ids.flatMap(({ failure }) => failure ?? []))
      list.add({ severity: 'error', kind: 'unevaluated', code: 'ids-unusable', message, start: 0, end: 0 })
    const results = specificationsOf(ids).map((specification) => {
      const evaluation = evaluate(specification, model, onProgress)
      for (const finding of findingsOf(evaluation, model)) {
        const { length } = list.listed
        list.add(finding)
        if (list.listed.length === length) onUnlisted?.(finding)
      }
      return evaluation.result
    })
    onRequirements?.(results)
    return [...list.listed, ...list.summary((first) => first)]
  },
}

function* findingsOf({ result, shortfalls }: Evaluation, model: IfcModel): Iterable<Finding> {
  const { rule, name: specification, appliesTo } = result
  const facts = (code: string): Omit<Finding, 'message' | 'start' | 'end'> => {
    const severity = code === 'requirement-unchecked' ? 'warning' : 'error'
    return { severity, kind: 'requirement', code, rule, specification, impactClass: code }
  }
  if (result.result === 'fail' && result.applicable === 0)
    yield {
      ...facts('requirement-failed'),
      message: `The model must hold ${appliesTo}, and holds none.`,
      start: 0,
      end: 0,
    }
  for (const { row, subject, isUndecided, describe } of shortfalls) {
    const instance = model.at(row)
    const message = `${nameOf(instance, model.spelt(instance.typeName))} ${describe()}.`
    const code = isUndecided ? 'requirement-unchecked' : 'requirement-failed'
    yield { ...facts(code), message, instance: instance.id, attribute: subject, ...model.file.spanOf(row) }
  }
}

function nameOf(instance: Instance, entity: string): string {
  const name = meaningfulText(instance.value('name'))
  return name ? `${entity} ${quoted(name)}` : `This ${entity}`
}
