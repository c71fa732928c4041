import { findAttribute } from '../express/entities'
import type { Schema } from '../express/schema'
import type { ExchangeFile } from '../part21/exchange-file'
import type { Aggregate } from './aggregate'
import { Budget, Unevaluable } from './budget'
import { Program } from './compile/program'
import { followChanges } from './population/changes'
import { Combinations, type Slot } from './population/combination'
import { Decoders } from './population/decoders'
import { Memo } from './population/dependencies'
import { Instance, NODE, type EntityValue } from './population/instance'
import { Population } from './population/population'
import { TypeNames } from './population/type-names'
import type { Role } from './population/uses'
import type { Value } from './values'

export interface MachineOptions {
  /** Evaluates each rule as it is written: nothing is cached, folded, joined or replaced. Slow, for tests. */
  plain?: boolean
  /** Records what each result depends on, so that a new version of the file reuses the results that still hold. */
  incremental?: boolean
  /** How many steps a rule may take even in a small file. Tests lower it, so that endless loops end sooner. */
  minSteps?: number
}

/** Runs the compiled EXPRESS of one schema over one file at a time. */
export class Machine {
  readonly optimises: boolean
  readonly minSteps: number
  readonly combinations = new Combinations()
  readonly budget = new Budget()
  readonly typeNames: TypeNames
  readonly program: Program
  population: Population
  private readonly isIncremental: boolean
  readonly decoders: Decoders
  private readonly resetters = new Set<() => void>()
  private readonly roles = new Map<string, Role | null>()

  constructor(
    readonly schema: Schema,
    file: ExchangeFile,
    { plain = false, incremental = true, minSteps = 5_000_000 }: MachineOptions = {},
  ) {
    this.optimises = !plain
    this.minSteps = minSteps
    this.isIncremental = incremental
    this.typeNames = new TypeNames(schema)
    this.decoders = new Decoders(schema)
    this.program = new Program(this)
    this.population = this.populationOf(file)
  }

  /** Switches to another file, or another version of this one. */
  load(file: ExchangeFile): void {
    if (file === this.population.file || (this.isIncremental && followChanges(this.population, file))) return
    this.population = this.populationOf(file)
    for (const forget of this.resetters) forget()
  }

  /** A lazy value that is made again whenever the machine starts afresh on a file. */
  perFile<Cached>(make: () => Cached): () => Cached {
    let cached: Cached | undefined
    const forget = (): void => {
      cached = undefined
      this.resetters.delete(forget)
    }
    return () => {
      if (cached === undefined) this.resetters.add(forget)
      return (cached ??= make())
    }
  }

  read(entity: EntityValue, slot: Slot): Value {
    if (!slot.isComputed) return this.written(entity, slot, slot.holdsLiterals ? NODE.values : NODE.outline)
    const compute = this.program.computationOf(slot)
    if (!(entity instanceof Instance) || !this.optimises) return compute(entity)
    const memo = ((entity.computed ??= [])[slot.index] ??= this.newMemo())
    return this.recall(memo, compute, entity, slot.name)
  }

  /** An explicit attribute as the record has it. `node` says which part of the record the caller depends on. */
  written(entity: EntityValue, slot: Slot, node: number): Value {
    if (!(entity instanceof Instance)) return entity.values?.[slot.index] ?? null
    this.population.dependencies.read(entity.node + node)
    return (entity.values ?? this.population.valuesOf(entity))[slot.index] ?? null
  }

  newMemo<Result>(): Memo<Result> {
    return new Memo(this.population.dependencies.addNodes(1))
  }

  /** The cached result, which is computed first if it is stale. */
  recall<Input, Result>(memo: Memo<Result>, compute: (input: Input) => Result, input: Input, name: string): Result {
    const { dependencies } = this.population
    dependencies.read(memo.node)
    if (dependencies.isFresh(memo.node)) return memo.result as Result
    if (memo.running) {
      throw new Unevaluable('endless-recursion', `${name} needs its own result, as happens when instances form a cycle`)
    }
    const outer = dependencies.reader
    dependencies.reader = memo.node
    memo.running = true
    try {
      const result = (memo.result = compute(input))
      dependencies.markFresh(memo.node)
      return result
    } finally {
      memo.running = false
      dependencies.reader = outer
    }
  }

  /** Charges the budget for having made an aggregate. */
  charged(members: Aggregate): Aggregate {
    this.budget.spend(members.size >> 2)
    return members
  }

  /** What `SCHEMA.ENTITY.ATTRIBUTE` names, in any letter case. */
  roleNamed(name: string): Role | null {
    let role = this.roles.get(name)
    if (role !== undefined) return role
    const split = name.lastIndexOf('.')
    const entity = this.typeNames.find(name.slice(0, split).toUpperCase())
    const attribute = entity?.kind === 'entity' && findAttribute(entity, name.slice(split + 1).toLowerCase())
    role = attribute ? { entity, attribute } : null
    this.roles.set(name, role)
    return role
  }

  private populationOf(file: ExchangeFile): Population {
    return new Population(file, this.schema, this.combinations, this.decoders, this.isIncremental)
  }
}
