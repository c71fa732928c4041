import { Aggregate } from './aggregate'
import { Bits, plain, type Value } from './values'

/** A rule that the engine cannot finish. It is reported, and never taken as passed. */
export class Unevaluable extends Error {
  constructor(
    readonly code: 'endless-recursion' | 'over-budget' | 'schema-fault',
    message: string,
  ) {
    super(message)
  }
}

/** Turns an exception from evaluating a rule into an `Unevaluable`. Any other, such as a cancellation, is rethrown. */
export function asUnevaluable(error: unknown): Unevaluable {
  if (error instanceof Unevaluable) return error
  if (error instanceof RangeError && error.message.includes('call stack')) return tooDeep()
  // What the engine's own operators build, such as keys, can pass JavaScript's limits too.
  if (error instanceof RangeError && /Invalid (string|array) length|maximum size/.test(error.message)) return tooLarge()
  throw error
}

/** Unlike a cycle that is noticed, this can also be a long chain of which too little was cached. */
export class TooDeep extends Unevaluable {}

function tooDeep(): Unevaluable {
  return new TooDeep('endless-recursion', 'its calls nest without end, as they do when instances form a cycle')
}

function tooLarge(): Unevaluable {
  return new Unevaluable('over-budget', 'it builds too large a value, as a loop that doubles one for ever does')
}

/** In characters, bits or members. */
const MAX_VALUE_SIZE = 20_000_000
/** Going through this many characters or members takes about as long as one step. */
const ITEMS_PER_STEP = 32
/** Smaller values are free, so that folding literals while compiling spends no steps. */
const MIN_CHARGED_ITEMS = 256
const MAX_CALL_DEPTH = 20_000
const STEPS_PER_HEARTBEAT = 10_000

/** Stops endless loops and recursion. A step is a call, a turn of a loop, or a member that is looked at. */
export class Budget {
  /** Called now and then during long work, so that the caller can cancel it by throwing. */
  heartbeat: (() => void) | undefined
  private untilHeartbeat = STEPS_PER_HEARTBEAT
  private allowed = Infinity
  private spent = 0
  private depth = 0
  private earlier = 0

  /** The steps of all rules so far. */
  get total(): number {
    return this.earlier + STEPS_PER_HEARTBEAT - this.untilHeartbeat
  }

  /** Begins one rule's evaluation. */
  allow(steps: number): void {
    this.allowed = steps
    this.spent = this.untilHeartbeat - STEPS_PER_HEARTBEAT
    this.depth = 0
  }

  spend(steps: number): void {
    if ((this.untilHeartbeat -= steps) > 0) return
    this.earlier = this.total
    this.spent += STEPS_PER_HEARTBEAT - this.untilHeartbeat
    this.untilHeartbeat = STEPS_PER_HEARTBEAT
    this.heartbeat?.()
    if (this.spent > this.allowed) {
      throw new Unevaluable('over-budget', 'it takes too many steps, as an endless loop or a cycle of instances does')
    }
  }

  /** Charges an operator for going through a text or an aggregate of this size. */
  spendOn(items: number): void {
    if (items >= MIN_CHARGED_ITEMS) this.spend(Math.floor(items / ITEMS_PER_STEP))
  }

  /** Call before building a value. Doubling one would fill the memory long before the steps run out. */
  checkSize(size: number): void {
    if (size > MAX_VALUE_SIZE) throw tooLarge()
  }

  enter(): void {
    if (++this.depth > MAX_CALL_DEPTH) throw tooDeep()
    this.spend(1)
  }

  leave(): void {
    this.depth--
  }
}

/** The characters of a string, the bits of a binary or the members of an aggregate. Zero for any other value. */
export function lengthOf(value: Value): number {
  const bare = plain(value)
  if (typeof bare === 'string') return bare.length
  return bare instanceof Aggregate ? bare.size : bare instanceof Bits ? bare.digits.length : 0
}

/** The cost of indexing: the whole of a text, since characters differ in length, and nothing for an aggregate. */
export function textLengthOf(value: Value): number {
  return plain(value) instanceof Aggregate ? 0 : lengthOf(value)
}

const weights = new WeakMap<Aggregate, number>()

/** The size of a value when written out. `[x, x]` shares its members, so this can double while the memory does not. */
export function weightOf(value: Value): number {
  const bare = plain(value)
  if (!(bare instanceof Aggregate)) return 1 + (lengthOf(bare) >> 6)
  let weight = weights.get(bare)
  if (weight === undefined) {
    weight = 1
    for (let at = 0; at < bare.size; at++) weight += weightOf(bare.at(at))
    weights.set(bare, weight)
  }
  return weight
}
