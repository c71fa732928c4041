import { Pipeline } from '@shared/audit/pipeline'
import { placeFinding } from '@shared/common/finding'
import { UserError } from '@shared/common/user-error'
import { didYouMean } from '@shared/common/wording'
import { withEdits } from '@shared/part21/edit/change'
import { Draft } from '@shared/part21/edit/draft'
import { deleteInstances } from '@shared/part21/edit/references'
import { findEntity, reachedTypes } from '@shared/express/reach'
import type { Entity, Schema } from '@shared/express/schema'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import { Unevaluable } from '@shared/rules/budget'
import { RuleRunner } from '@shared/rules/checks/rule-runner'
import type { Machine } from '@shared/rules/machine'
import type { Expected } from '@shared/express/domains'
import { Instance as Stored, type EntityValue } from '@shared/rules/population/instance'
import type { Slot } from '@shared/rules/population/combination'
import { evaluateQuery } from '@shared/rules/query'
import { Validator } from '@shared/rules/validator'
import type { Value } from '@shared/rules/values'
import { decode } from './decode'
import { encode } from './encode'
import { Handles, unknownAttribute, type Subject } from './handles'
import { PendingEdits, type Assignment } from './pending-edits'
import type { Finding, Instance } from './types'

/** All of a `Repository` but saving and auditing, which need a disk. */
export class FileRepository {
  private readonly validator: Validator
  private readonly pipeline: Pipeline
  private readonly machine: Machine
  private readonly allowance: RuleRunner
  private readonly handles = new Handles({
    read: (subject, slot) => this.read(subject, slot),
    write: (subject, slot, value) => this.write(subject, slot, value),
  })
  private pending?: PendingEdits

  constructor(
    private readonly express: Schema,
    private file: ExchangeFile,
  ) {
    this.validator = new Validator(express)
    this.pipeline = new Pipeline('validate', this.validator)
    this.machine = this.validator.engineFor(file).machine
    this.allowance = new RuleRunner(this.machine)
  }

  get size(): number {
    return this.file.instanceCount + (this.pending?.createdCount ?? 0)
  }

  all(entity: string): Instance[] {
    const wanted = this.entityNamed(entity)
    this.flush()
    const members = this.machine.population.extentOf(wanted).toArray() as Stored[]
    return members.toSorted((a, b) => a.row - b.row).map((member) => this.handleOf(member))
  }

  get(id: number, entity?: string): Instance | undefined {
    this.flush()
    const stored = this.machine.population.instanceWithId(id)
    const instance = stored ? this.handleOf(stored) : undefined
    return entity === undefined || this.is(instance, entity) ? instance : undefined
  }

  is(value: unknown, entity: string): boolean {
    const wanted = this.entityNamed(entity)
    return this.handles.subjectOf(value)?.combination.entities.has(wanted) ?? false
  }

  usersOf(instance: Instance): Instance[] {
    this.flush()
    const rows = this.file.usersOf(this.file.rowOf(this.subjectInFile(instance).id))
    return Array.from(rows, (row) => this.handleOf(this.machine.population.instanceAt(row)))
  }

  query(expression: string): unknown {
    this.flush()
    const { value, declaredType, findings } = evaluateQuery(this.validator.engineFor(this.file), expression)
    const error = findings.find(({ severity }) => severity === 'error')
    if (error) throw new UserError(error.code, `Column ${error.column} of the query: ${error.message}`)
    return this.decode(value, declaredType)
  }

  create(entities: string | readonly string[], values: Record<string, unknown> = {}): Instance {
    const combination = this.machine.combinations.of([entities].flat().map((name) => this.entityNamed(name)))
    if (combination.leaves.length === 0 || (combination.leaves.length === 1 && combination.leaves[0].abstract)) {
      throw new UserError(
        'abstract-entity',
        `${combination.name || 'A list of no entities'} cannot stand alone. Create a subtype.`,
      )
    }
    const assignments = Object.entries(values).map(([name, value]): [Slot, Assignment] => {
      const slot = combination.slotNamed(name.toLowerCase())
      if (slot) return [slot, this.assignmentTo(combination.name, slot, value)]
      throw unknownAttribute(combination, name)
    })
    const pending = this.edits()
    const id = pending.create(combination)
    for (const [slot, assignment] of assignments) pending.assign(id, slot, assignment)
    return this.handles.of({ id, combination })
  }

  delete(...instances: Instance[]): void {
    const subjects = [...new Set(instances)].map((instance) => this.subjectInFile(instance))
    this.flush()
    const draft = new Draft(this.file)
    deleteInstances(
      draft,
      subjects.map(({ id }) => this.file.rowOf(id)),
    )
    this.load(withEdits(this.file, draft.edits()))
    for (const subject of subjects) this.handles.retire(subject)
  }

  validate(): Finding[] {
    this.flush()
    return this.pipeline.findings(this.file).map((finding) => placeFinding(finding, this.file.lines))
  }

  toBytes(): Uint8Array {
    this.flush()
    return new Uint8Array(this.file.bytes)
  }

  protected currentFile(): ExchangeFile {
    this.flush()
    return this.file
  }

  private read(subject: Subject, slot: Slot): unknown {
    refuseDeleted(subject)
    if (slot.isComputed) this.flush()
    const assignment = this.pending?.assignmentOf(subject.id, slot)
    if (assignment) return assignment.value
    const entity = subject.built ?? this.machine.population.instanceWithId(subject.id)
    const value = entity && this.allowance.attempt(slot.name, 'local', () => this.machine.read(entity, slot))
    if (!(value instanceof Unevaluable)) return this.decode(value, encodedAs(slot))
    throw new UserError('unevaluated', `${slot.spelling} of #${subject.id} could not be derived: ${value.message}`)
  }

  private write(subject: Subject, slot: Slot, value: unknown): void {
    refuseDeleted(subject)
    if (subject.built)
      throw new UserError('read-only', `This ${subject.combination.name} was derived, and cannot be changed.`)
    this.edits().assign(subject.id, slot, this.assignmentTo(`#${subject.id}`, slot, value))
  }

  private assignmentTo(owner: string, slot: Slot, value: unknown): Assignment {
    const place = `${slot.spelling} of ${owner}`
    if (slot.role !== 'explicit') throw new UserError('read-only', `${place} is ${slot.role}, and cannot be set.`)
    const text = encode(value, encodedAs(slot), place, (member) => {
      const subject = this.handles.subjectOf(member)
      return subject && !subject.built && !subject.deleted
        ? { id: subject.id, entities: subject.combination.entities }
        : null
    })
    return { value: this.snapshot(value), text }
  }

  /** The program may go on to change the array that it gave. */
  private snapshot(value: unknown): unknown {
    if (Array.isArray(value)) return Object.freeze(value.map((member) => this.snapshot(member)))
    if (typeof value !== 'object' || value === null || this.handles.subjectOf(value)) return value ?? null
    return Object.freeze({ ...value, value: this.snapshot((value as { value: unknown }).value) })
  }

  private decode(value: Value, type: Expected | undefined): unknown {
    return decode(value, type, (entity) => this.handleOf(entity))
  }

  private handleOf(entity: EntityValue): Instance {
    const { combination } = entity
    return this.handles.of(
      entity instanceof Stored ? { id: entity.id, combination } : { id: NaN, combination, built: entity },
    )
  }

  private subjectInFile(instance: Instance): Subject {
    const subject = this.handles.subjectOf(instance)
    if (!subject || subject.built) throw new UserError('no-such-instance', 'This is no instance of this file.')
    refuseDeleted(subject)
    return subject
  }

  private entityNamed(name: string): Entity {
    const entity = findEntity(this.express, name.toLowerCase())
    if (entity) return entity
    const hint = didYouMean(name.toLowerCase(), reachedTypes(this.express).keys())
    throw new UserError('unknown-entity', `${this.express.name} has no entity ${name}.${hint}`)
  }

  private edits(): PendingEdits {
    return (this.pending ??= new PendingEdits(this.machine.population))
  }

  private flush(): void {
    if (this.pending) this.load(withEdits(this.file, this.pending.edits()))
    this.pending = undefined
  }

  private load(file: ExchangeFile): void {
    this.file = file
    this.validator.engineFor(file)
  }
}

/** Part 21 writes a redeclared attribute as its first declaration has it, and programs see it the same way. */
const encodedAs = ({ original }: Slot): Expected => original.syntax.type

function refuseDeleted({ id, deleted }: Subject): void {
  if (deleted) throw new UserError('no-such-instance', `#${id} has been deleted.`)
}
