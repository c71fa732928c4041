import type { FindingFacts } from '../../common/finding'
import { isIfc } from '../../model/file-kind'
import { ifcModelOf, type IfcModel } from '../../model/ifc/ifc-model'
import type { Instance } from '../../model/instance'
import { meaningfulText } from '../../model/labels'
import type { Check, CheckContext } from '../check'
import { evaluate, specificationsOf, type Evaluation } from '../ids/evaluate'
import { quoted } from '../ids/restriction'
import { withinLimit } from '../within-limit'

/** The file meets the specifications of the IDS files that the user has given. */
export const requirements: Check = {
  name: 'requirements',
  title: 'Requirements',
  shownIn: ['window', 'audit'],
  whyIdle: ({ ids = [] }) => (ids.length === 0 ? 'No IDS file was given.' : undefined),
  whyUnable: ({ file }) => (isIfc(file) ? undefined : 'IDS is for IFC files, and this is not one.'),
  run: (context) => withinLimit(findingsIn(context), context),
}

function* findingsIn({ file, ids = [], onProgress, onRequirements }: CheckContext): Iterable<FindingFacts> {
  for (const message of ids.flatMap(({ failure }) => failure ?? []))
    yield { severity: 'error', kind: 'unevaluated', code: 'ids-unusable', message }
  const model = ifcModelOf(file)
  const evaluations = specificationsOf(ids).map((specification) => evaluate(specification, model, onProgress))
  onRequirements?.(evaluations.map(({ result }) => result))
  for (const evaluation of evaluations) yield* findingsOf(evaluation, model)
}

function* findingsOf({ result, shortfalls }: Evaluation, model: IfcModel): Iterable<FindingFacts> {
  const { rule, name: specification, appliesTo } = result
  const facts = (code: string): Omit<FindingFacts, 'message'> => {
    const severity = code === 'requirement-unchecked' ? 'warning' : 'error'
    return { severity, kind: 'requirement', code, rule, specification, impactClass: code }
  }
  if (result.result === 'fail' && result.applicable === 0)
    yield {
      ...facts('requirement-failed'),
      message: `The model must hold ${appliesTo}, and holds none.`,
    }
  for (const { row, subject, isUndecided, describe } of shortfalls) {
    const instance = model.at(row)
    const message = `${nameOf(instance, model.spelt(instance.typeName))} ${describe()}.`
    const code = isUndecided ? 'requirement-unchecked' : 'requirement-failed'
    yield { ...facts(code), message, instance: instance.id, attribute: subject }
  }
}

function nameOf(instance: Instance, entity: string): string {
  const name = meaningfulText(instance.value('name'))
  return name ? `${entity} ${quoted(name)}` : `This ${entity}`
}
