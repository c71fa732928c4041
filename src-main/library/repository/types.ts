// The library's public types. They import nothing, so that they can be published as they stand.

/** An instance. Its attributes are properties, named as the schema spells them, or in lower case if it uses capitals. */
export interface Instance<Entity extends string = never> {
  /** The number after `#`. NaN for a value that a derivation built, which is in no file. */
  readonly $id: number
  /** Its entities and all their supertypes. */
  readonly $is: Readonly<Record<Entity, true>>
}

/** A value of a SELECT that is no instance, with the name of its defined type. */
export interface Typed<Name extends string = string, Value = unknown> {
  readonly type: Name
  readonly value: Value
}

export type Logical = boolean | 'unknown'

/** What it takes to create an instance: its mandatory attributes, and any of its optional ones. */
export type Values<Of, Mandatory extends keyof Of, Optional extends keyof Of> = Pick<Of, Mandatory> &
  Partial<Pick<Of, Optional>>

/** The entities of a schema by name, as `stepbench codegen` describes them. */
export type Model<Self> = { [Name in keyof Self]: { instance: Instance; values: object } }

/** For a schema with no generated types. */
export type AnyModel = Record<
  string,
  { instance: Instance<string> & Record<string, unknown>; values: Record<string, unknown> }
>

type AllOf<Union> = (Union extends unknown ? (member: Union) => void : never) extends (all: infer All) => void
  ? All
  : never

/** What a finding means for the receiver of the file, gravest first. */
export type Impact = 'harmful' | 'suspect' | 'formal' | 'erratum' | 'note'

/** As in the JSON of `stepbench validate` and `stepbench audit`. */
export interface Finding {
  severity: 'error' | 'warning' | 'info'
  kind: string
  code: string
  message: string
  /** `declaration.label`, in lower case. */
  rule?: string
  instance?: number
  /** Other instances that take part. */
  related?: number[]
  line: number
  column: number
  impact?: Impact
  /** Where it lies in the model, in millimetres. */
  point?: readonly [x: number, y: number, z: number]
  /** The distance that was measured there, in millimetres. */
  gap?: number
  /** Of a clash: the second party, and in millimetres their clearance, or 0 or less where they meet. */
  other?: number
  distance?: number
}

/** The findings of one rule or code that have one impact. */
export interface AuditCause {
  /** The rule or the code. */
  name: string
  title: string
  impact: Impact
  /** Why it has that impact. */
  reason: string
  count: number
  /** How many other findings follow from these. */
  followers: number
  example: Finding
}

export interface AuditCheck {
  name: string
  title: string
  ran: boolean
  /** False where the file has nothing for it to check. */
  applies: boolean
  /** Why it did not run. */
  reason?: string
}

/** How the file fares against one specification. */
export interface RequirementResult {
  /** The IDS file. */
  file: string
  name: string
  result: 'pass' | 'fail' | 'unchecked'
  /** How many instances it applies to, how many of those fail, and of how many that is not known. */
  applicable: number
  failed: number
  unchecked: number
  /** The `rule` of its findings. */
  rule: string
}

/** As in the JSON of `stepbench audit`. The verdict holds only for the checks that ran. */
export interface Audit {
  verdict: 'sound' | 'doubtful' | 'faulty'
  /** Whether `validate` would find no error. Null without a schema. */
  conforms: boolean | null
  checks: AuditCheck[]
  /** Those that are harmful or suspect, gravest first. */
  causes: AuditCause[]
  /** What the checks that ran had to leave out. */
  unchecked: AuditCause[]
  /** Formal findings, errata and notes. */
  folded: AuditCause[]
  /** One for each specification of the IDS files. */
  requirements: RequirementResult[]
  counts: Record<Impact, number>
  findings: Finding[]
}

/** Lengths are in millimetres. */
export interface AuditOptions {
  /** The unit to read coordinates in, whatever the file says. */
  unit?: 'mm' | 'cm' | 'm' | 'inch' | 'foot'
  /** The widest gap in a shape that the receiver closes. */
  sewingTolerance?: number
  /** Asks for clashes of the piping, and for what is nearer than this, in millimetres. With 0, only for what overlaps. */
  clearance?: number
  pipingTolerances?: { gap?: number; length?: number; diameter?: number }
  /** The project's own, by `declaration.label`, declaration or code. */
  impacts?: Readonly<Record<string, Impact>>
  /** The paths of IDS files, whose specifications an IFC file must meet. */
  ids?: readonly string[]
  /** Findings to leave out, by the same names. */
  mute?: readonly string[]
  /** Where the file may refer to other files, besides its own folder. */
  allowFolders?: readonly string[]
}

/** A parsed and resolved schema. Loading is slow, so load once and use it for many files. */
export interface Schema {
  readonly name: string
}

export interface ExpressText {
  /** For messages. */
  file: string
  text: string
}

export interface ReadOptions {
  /** A loaded schema, or the path of a file or a folder of short forms. Without it, it is looked for as the app does. */
  schema?: Schema | string
  /** How to read bytes outside ASCII, such as `gbk`. */
  encoding?: string
}

/**
 * The instances of one Part 21 file. A value that is unset, or does not fit its type, reads as null. Assigning to an
 * attribute changes just that value in the text. What cannot be done throws an `Error` with a stable `code`.
 */
export interface Repository<Entities extends Model<Entities> = AnyModel> {
  readonly schema: Schema
  /** How many instances there are. */
  readonly size: number

  /** The instances of an entity and its subtypes, in file order. */
  all<Name extends keyof Entities & string>(entity: Name): Entities[Name]['instance'][]
  /** Undefined if there is no such instance, or it is not of `entity`. */
  get<Name extends keyof Entities & string>(id: number, entity?: Name): Entities[Name]['instance'] | undefined
  is<Name extends keyof Entities & string>(value: unknown, entity: Name): value is Entities[Name]['instance']
  /** The instances that refer to one. */
  usersOf(instance: Instance): Instance[]
  /** Evaluates an EXPRESS expression, in which an entity's name stands for its instances and `#12` for one. */
  query(expression: string): unknown

  /** Adds an instance. A mandatory attribute that is left out is written `$`, and can be assigned later. */
  create<Name extends keyof Entities & string>(
    entity: Name,
    values: Entities[Name]['values'],
  ): Entities[Name]['instance']
  /** Adds a complex instance of several entities. */
  create<Name extends keyof Entities & string>(
    entities: readonly Name[],
    values: Partial<AllOf<Entities[Name]['values']>>,
  ): AllOf<Entities[Name]['instance']>
  /** A reference to them in an aggregate is dropped, and any other is unset. */
  delete(...instances: Instance[]): void

  /** The faults of the text, and every violation of the schema. */
  validate(): Finding[]
  /** Every check that applies, on the file as it is at the call, with its edits. */
  audit(options?: AuditOptions): Promise<Audit>
  /** The text of the file, with every untouched byte as it was. */
  toBytes(): Uint8Array
  /** Writes atomically: to `path`, or else to where it was opened or last saved. */
  save(path?: string): Promise<void>
}
