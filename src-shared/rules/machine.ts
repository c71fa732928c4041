import { findAttribute } from '../express/entities'
import type { Entity, Schema } from '../express/schema'
import type { ExchangeFile } from '../part21/exchange-file'
import type { Aggregate } from './aggregate'
import { Budget, Unevaluable } from './budget'
import { Program } from './compile/program'
import { followChanges } from './population/changes'
import { Combinations, type Slot } from './population/combination'
import { Decoders } from './population/decoders'
import { Memo, NO_NODE } from './population/dependencies'
import { Instance, NODE, type EntityValue } from './population/instance'
import { Layouts } from './population/layouts'
import { Population } from './population/population'
import type { Readers } from './population/records'
import { TypeNames } from './population/type-names'
import { Role } from './population/uses'
import type { Value } from './values'

/** From which the engine treats a file as large. */
const SIZES = {
  /** An extent of so many instances gets sieves. */
  extent: 2000,
  /** So much of the file is held as objects in the first pass. */
  heldBytes: 100_000,
  /** So many rows are one share of the work for a thread. */
  sliceRows: 16_384,
}

/** See `Slot.demand`. */
const DEMAND = 3

export interface MachineOptions {
  /** Evaluates each rule as it is written: nothing is cached, folded, joined or replaced. Slow, for tests. */
  plain?: boolean
  /** Records what each result depends on, so that a new version of the file reuses the results that still hold. */
  incremental?: boolean
  /** How many steps a rule may take even in a small file. Tests lower it, so that endless loops end sooner. */
  minSteps?: number
  /** Tests lower them, so that small files take the paths of large ones. */
  sizes?: typeof SIZES
}

/** Runs the compiled EXPRESS of one schema over one file at a time. */
export class Machine {
  readonly optimises: boolean
  readonly minSteps: number
  readonly sizes: typeof SIZES
  readonly combinations = new Combinations()
  readonly budget = new Budget()
  readonly typeNames: TypeNames
  readonly program: Program
  population: Population
  private readonly isIncremental: boolean
  readonly decoders: Decoders
  private readonly readers: Readers
  private readonly ofFile = new Caches()
  private readonly ofInstances = new Caches()
  private readonly roles = new Map<string, Role | null>()

  constructor(
    readonly schema: Schema,
    file: ExchangeFile,
    { plain = false, incremental = true, minSteps = 5_000_000, sizes = SIZES }: MachineOptions = {},
  ) {
    this.optimises = !plain
    this.minSteps = minSteps
    this.sizes = sizes
    this.isIncremental = incremental
    this.typeNames = new TypeNames(schema)
    this.decoders = new Decoders(schema)
    this.readers = { decoders: this.decoders, layouts: plain ? null : new Layouts(schema) }
    this.program = new Program(this)
    this.population = this.populationOf(file)
  }

  /** Switches to another file, or another version of this one. */
  load(file: ExchangeFile): void {
    if (file !== this.population.file && !(this.isIncremental && followChanges(this.population, file)))
      this.restart(file)
  }

  /** Forgets all that has been worked out. */
  restart(file: ExchangeFile): void {
    this.population = this.populationOf(file)
    this.ofFile.clear()
    this.ofInstances.clear()
  }

  /** Lets go of every instance, and of every result that may hold one. Call it only between checks. */
  release(): void {
    this.population.release()
    this.ofInstances.clear()
  }

  /** A lazy value that is made again whenever the machine starts afresh on a file. It must hold no instance. */
  perFile<Cached>(make: () => Cached): () => Cached {
    return this.ofFile.add(make)
  }

  /** Like `perFile`, for a value that holds instances. It is also made again after a `release`. */
  withInstances<Cached>(make: () => Cached): () => Cached {
    return this.ofInstances.add(make)
  }

  isLarge(entity: Entity): boolean {
    return this.optimises && this.population.countOf(entity) >= this.sizes.extent
  }

  read(entity: EntityValue, slot: Slot): Value {
    if (!slot.isComputed) return this.written(entity, slot, slot.holdsLiterals ? NODE.values : NODE.outline)
    const compute = (slot.computation ??= this.program.computationOf(slot))
    if (!(entity instanceof Instance) || !this.optimises) return compute(entity)
    return this.recall(this.memoOf(entity, slot), compute, entity, slot.name)
  }

  /**
   * An explicit attribute as the record has it. `node` says which part of the record the caller depends on. With
   * `isSizeEnough`, an aggregate may come without its members.
   */
  written(entity: EntityValue, slot: Slot, node: number, isSizeEnough = false): Value {
    if (isSizeEnough) slot.isSized = true
    else slot.demand = DEMAND
    const { values } = entity
    if (entity.node !== NO_NODE) this.population.dependencies.read(entity.node + node)
    const known = values === null ? undefined : values[slot.index]
    if (known !== undefined) return known
    return entity instanceof Instance ? this.population.records.valueOf(entity, slot, isSizeEnough) : null
  }

  newMemo<Result>(): Memo<Result> {
    return new Memo(this.population.dependencies.addNodes(1))
  }

  /** The memo that an instance holds for an attribute, a function or a role. */
  memoOf<Result>(instance: Instance, key: object): Memo<Result> {
    let memo = instance.memos
    while (memo !== null && memo.key !== key) memo = memo.next
    memo ??= instance.memos = new Memo(this.population.dependencies.addNodes(1), key, instance.memos)
    return memo as Memo<Result>
  }

  /** The cached result, which is computed first if it is stale. */
  recall<Input, Result>(memo: Memo<Result>, compute: (input: Input) => Result, input: Input, name: string): Result {
    const { dependencies } = this.population
    dependencies.read(memo.node)
    if (memo.result !== undefined && !dependencies.isStale(memo.node)) return memo.result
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
    role = attribute ? new Role(entity, attribute) : null
    this.roles.set(name, role)
    return role
  }

  private populationOf(file: ExchangeFile): Population {
    return new Population(file, this.schema, this.combinations, this.readers, this.isIncremental)
  }
}

/** Lazy values that are forgotten together. */
class Caches {
  private readonly resetters: (() => void)[] = []

  add<Cached>(make: () => Cached): () => Cached {
    let cached: Cached | undefined
    const forget = (): void => (cached = undefined)
    return () => {
      if (cached !== undefined) return cached
      this.resetters.push(forget)
      return (cached = make())
    }
  }

  clear(): void {
    for (const forget of this.resetters.splice(0)) forget()
  }
}
