import { getOrAdd } from '../../../common/get-or-add'
import { refuse, UserError } from '../../../common/user-error'
import { counted, shortened } from '../../../common/wording'
import { ifcModelOf, type IfcModel } from '../../../model/ifc/ifc-model'
import type { Instance } from '../../../model/instance'
import type { Instances } from '../../../model/instances'
import type { Change } from '../../../part21/edit/change'
import {
  fieldKey,
  fieldTitle,
  type ElementField,
  type ElementsEdit,
  type ElementValue,
} from '../../../protocol/element-data'
import type { FormCheck } from '../../../protocol/forms'
import type { RequirementAnswers } from '../../requirement-answers'
import { elementWithId, findProperty, valueOf } from '../field-values'
import { Associations } from './associations'
import { attributeType, setAttribute } from './attributes'
import { ElementDraft, type Assignment } from './element-draft'
import { newProperty } from './new-property'
import { hasDecimalComma } from './numbers'
import { SetWriter } from './set-writer'
import { keyOf, moveToTypes } from './type-only'
import { Typing } from './typing'

/** One undo step that gives elements their values. Throws a `UserError` that names the first value that does not fit. */
export function planElements(instances: Instances, { values, anyway }: ElementsEdit): Change {
  const plan = new Plan(instances, values)
  const refusal = plan.refusal ?? (anyway ? undefined : plan.objections.at(0))
  if (refusal !== undefined) refuse(`${refusal} Nothing was changed.`)
  return plan.change()
}

const MAX_OBJECTIONS = 4

export function checkElements(
  instances: Instances,
  { values }: ElementsEdit,
  requirements?: RequirementAnswers,
): FormCheck {
  const plan = new Plan(instances, values)
  const { refusal, objections } = plan
  const problems = [
    ...objections.map((message) => ({ severity: 'error' as const, message })),
    ...((refusal === undefined && requirements?.objectionsTo(values, () => plan.change())) || []),
  ]
  return { malformed: refusal ?? null, problems: problems.slice(0, MAX_OBJECTIONS) }
}

/** The values that have the same fault. */
interface Fault {
  first: string
  count: number
}

class Plan {
  private readonly model: IfcModel
  private readonly draft: ElementDraft
  private readonly sets: SetWriter
  private readonly associations: Associations
  private readonly typing: Typing
  /** By id and field. Of two for the same, the later counts. */
  private readonly values = new Map<string, ElementValue>()
  private readonly elements = new Map<number, Instance>()
  private readonly changed = new Set<Instance>()
  private readonly objected = new Map<string, Fault>()
  private refused?: Fault

  constructor(
    private readonly instances: Instances,
    values: readonly ElementValue[],
  ) {
    this.model = ifcModelOf(instances.file)
    this.draft = new ElementDraft(this.model)
    this.sets = new SetWriter(this.draft)
    this.associations = new Associations(this.draft)
    this.typing = new Typing(this.draft)
    for (const value of values) this.values.set(keyOf(value), value)
    moveToTypes(this.model, this.values)
    const withCommas = new Set(
      values.filter(({ text }) => hasDecimalComma(text.trim())).map(({ field }) => fieldKey(field)),
    )
    for (const value of this.values.values()) {
      try {
        this.assign(value, withCommas.has(fieldKey(value.field)))
      } catch (error) {
        if (!(error instanceof UserError)) throw error
        this.refused ??= { first: this.placed(value, error.message), count: 0 }
        this.refused.count++
      }
    }
  }

  get refusal(): string | undefined {
    const { first, count = 0 } = this.refused ?? {}
    return count > 1 ? `${first} ${counted(count - 1, 'other value')} cannot be set either.` : first
  }

  get objections(): string[] {
    return Array.from(this.objected.values(), ({ first, count }) =>
      count > 1 ? `${first} The same holds for ${counted(count - 1, 'other value')}.` : first,
    )
  }

  change(): Change {
    this.sets.finish()
    this.draft.finish()
    const titles = new Set(Array.from(this.values.values(), ({ field }) => fieldTitle(field)))
    const what = titles.size === 1 ? [...titles][0] : counted(titles.size, 'column')
    const whose = this.changed.size === 1 ? `#${[...this.changed][0].id}` : counted(this.changed.size, 'element')
    return { label: `Set ${what} of ${whose}`, edits: this.draft.draft.edits() }
  }

  /** The message with the row, the element and the field, unless it is about the only value. */
  private placed({ id, row, field }: ElementValue, message: string): string {
    if (this.values.size === 1 && row === undefined) return message
    const name = shortened(this.elements.get(id)?.text('name') ?? '', 40)
    return `${row === undefined ? '' : `Row ${row}, `}#${id}${name && ` ${name}`}, ${fieldTitle(field)}: ${message}`
  }

  private given(id: number, field: ElementField): string | undefined {
    return this.values.get(keyOf({ id, field }))?.text.trim()
  }

  private isChanging(element: Instance, field: ElementField): boolean {
    const text = this.given(element.id, field)
    return text !== undefined && text !== valueOf(this.model, element, field).text.trim()
  }

  /** Whether the element has the value already, and will still have it after the change. */
  private isSettled(element: Instance, field: ElementField, text: string): boolean {
    const { model } = this
    const old = valueOf(model, element, field)
    const type = old.isInherited ? model.typeOf(element) : undefined
    const mayLose = type !== undefined && (this.isChanging(element, { kind: 'type' }) || this.isChanging(type, field))
    if (type && text === '' && old.text !== '' && !mayLose)
      refuse(`The value comes from the type “${type.text('name')}”, which others may have too. Remove it there.`)
    if (text === '')
      return type !== undefined || (old.text === '' && (old.instance === undefined || this.values.size > 1))
    if (field.kind === 'property' && field.dataType !== undefined) {
      const dataType = findProperty(model, element, field.set, field.name)?.property.values.at(0)?.type
      if (dataType !== field.dataType.toLowerCase()) return false
    }
    return !mayLose && [old.text, `${old.text} ${old.unit ?? ''}`].some((shown) => shown.trim() === text)
  }

  private assign(value: ElementValue, commas: boolean): void {
    const { model, draft } = this
    const { id, field } = value
    const element = getOrAdd(this.elements, id, () => elementWithId(model, id))
    const text = value.text.trim()
    if (this.isSettled(element, field, text)) return
    this.changed.add(element)
    const object = (reason: string): void => {
      getOrAdd(this.objected, reason, () => ({ first: this.placed(value, reason), count: 0 })).count++
    }
    const assignment: Assignment = { element, text, commas, object }
    switch (field.kind) {
      case 'property':
        return this.sets.set(element, field, text === '' ? null : newProperty(draft, field, assignment))
      case 'attribute':
        return setAttribute(draft, attributeType(this.instances, model, element, field.name), assignment, (name) => {
          const other: ElementField = { kind: 'attribute', name }
          return this.given(id, other) ?? valueOf(model, element, other).text
        })
      case 'material':
        return this.associations.setMaterial(assignment)
      case 'classification':
        return this.associations.setClassification(assignment, field.system)
      case 'type':
        return this.typing.setType(assignment, this.isChanging(element, { kind: 'attribute', name: 'PredefinedType' }))
    }
  }
}
