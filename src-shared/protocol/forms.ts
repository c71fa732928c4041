import { z } from 'zod'
import type { Severity } from '../common/finding'
import { newPipe } from './add-pipe'
import type { InstanceLabel } from './browsing'
import { elementsEdit } from './element-data'
import type { Changed } from './workspace'

/** What a control must know of a type. Types can hold themselves, so they name each other by place in `Form.types`. */
export type FormType =
  | { kind: 'string' | 'integer' | 'real' | 'binary' | 'written' }
  | { kind: 'enumeration'; items: { name: string; label: string }[] }
  | { kind: 'list'; element: number; least: number; optionalMembers: boolean }
  /** A reference to an instance of one of `entities`, or a value named as one of `types`. */
  | { kind: 'choice'; entities: string[]; types: { name: string; type: number }[] }

export type FormValue = {
  /** Where the value that this began as is written, in bytes from the start of the attribute. */
  origin?: number
} & (
  | { kind: 'unset' }
  /** As typed. A binary is its bits, and `written` is Part 21 text. */
  | { kind: 'string' | 'integer' | 'real' | 'binary' | 'enumeration' | 'written'; text: string }
  | { kind: 'reference'; target: InstanceLabel }
  /** An instance to create and refer to, with a value for each of its entity's fields. */
  | { kind: 'new'; entity: string; values: FormValue[] }
  | { kind: 'typed'; name: string; value: FormValue }
  | { kind: 'list'; members: FormValue[] }
  /** Stands in a list for members that have not been fetched. `list` is the origin of the list that has them. */
  | { kind: 'run'; list: number; from: number; count: number }
)

export type FormValueOf<Kind extends FormValue['kind']> = FormValue & { kind: Kind }

export interface FormField {
  name: string
  /** As the schema writes it. */
  declared: string
  type: number
  optional: boolean
}

export interface Form {
  types: FormType[]
  fields: FormField[]
}

/** The form of one written value, which is its only field. */
export interface ValueForm extends Form {
  value: FormValue
  /** Of the value's bytes. An edit is refused if they have changed since. */
  checksum: number
}

export interface FormCheck {
  /** Why the value cannot be written at all. */
  malformed: string | null
  problems: { severity: Severity; message: string }[]
}

export interface DeletionPreview {
  /** The first few of `useCount`. `user` is null for an anchor. */
  uses: { user: InstanceLabel | null; place: string; effect: string; breaks: boolean }[]
  useCount: number
  /** What nothing else refers to, most numerous first. */
  dependants: TypeCount[]
}

export interface TypeCount {
  type: string
  count: number
}

export interface Extract {
  bytes: Uint8Array<ArrayBuffer>
  /** What it holds, by the reason for it. */
  contents: Record<'referred' | 'describing' | 'required', TypeCount[]>
  /** The messages of the findings that it has and its source has not. Null without a schema. */
  newFindings: string[] | null
}

const count = z.int().nonnegative()
const name = z.string().max(1000)
const origin = count.optional()

const formValue: z.ZodType<FormValue, FormValue> = z.lazy(() =>
  z.discriminatedUnion('kind', [
    z.object({ origin, kind: z.literal('unset') }),
    z.object({
      origin,
      kind: z.enum(['string', 'integer', 'real', 'binary', 'enumeration', 'written']),
      text: z.string(),
    }),
    z.object({ origin, kind: z.literal('reference'), target: z.object({ id: count, type: z.string(), name }) }),
    z.object({ origin, kind: z.literal('new'), entity: name, values: z.array(formValue) }),
    z.object({ origin, kind: z.literal('typed'), name, value: formValue }),
    z.object({ origin, kind: z.literal('list'), members: z.array(formValue) }),
    z.object({ origin, kind: z.literal('run'), list: count, from: count, count }),
  ]),
)

/** A value in a part of a record. A null position stands for all the part's values, as one list. */
const valueAddress = z.strictObject({ instance: count, part: count, position: count.nullable() })

const formEdit = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('set'), address: valueAddress, checksum: z.int(), value: formValue }),
  z.strictObject({ kind: z.literal('create'), entity: name, values: z.array(formValue) }),
  z.strictObject({ kind: z.literal('delete'), instance: count, withDependants: z.boolean() }),
  z.strictObject({ kind: z.literal('renumber'), start: z.int().positive(), selected: count.nullable() }),
  z.strictObject({ kind: z.literal('pipe'), pipe: newPipe }),
  z.strictObject({ kind: z.literal('inferred') }),
  elementsEdit,
])

const documentId = count

export const formRequests = {
  getValueForm: z.strictObject({ documentId, address: valueAddress }),
  getListMembers: z.strictObject({
    documentId,
    address: valueAddress,
    list: count,
    from: count,
    count: count.max(1000),
  }),
  /** The entities that can be created: those given and their subtypes, or all for none. */
  getCreatable: z.strictObject({ documentId, entities: z.array(name) }),
  getEntityForm: z.strictObject({ documentId, entity: name }),
  checkForm: z.strictObject({ documentId, edit: formEdit }),
  applyForm: z.strictObject({ documentId, version: z.int(), edit: formEdit }),
  previewDeletion: z.strictObject({ documentId, instance: count }),
  extract: z.strictObject({ documentId, instances: z.array(count), describing: z.boolean(), required: z.boolean() }),
}

export interface FormResponses {
  getValueForm: ValueForm
  getListMembers: FormValue[]
  getCreatable: string[]
  getEntityForm: Form
  checkForm: FormCheck
  applyForm: Changed
  previewDeletion: DeletionPreview
  extract: Extract
}

export type ValueAddress = z.infer<typeof valueAddress>
export type FormEdit = z.infer<typeof formEdit>
/** An edit that needs no knowledge of what the data means. */
export type InstanceEdit = Exclude<FormEdit, { kind: 'pipe' | 'inferred' | 'elements' }>
