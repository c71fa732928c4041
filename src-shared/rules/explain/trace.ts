import { kept } from '../../common/kept'
import type { Algorithm } from '../../express/schema'
import type { Call, Statement } from '../../express/syntax'
import { Routine } from '../compile/routine'
import type { Frame } from '../compile/unit'
import type { Machine } from '../machine'
import { Site, type Topic } from './site'

/** A statement, and the variables as they were just before it ran. */
export interface Step {
  statement: Statement
  site: Site
  /** How many statements ran before it. */
  serial: number
}

export interface Trace {
  algorithm: Algorithm
  /** In order: the last ones, and those that led up to each flag being set for the first time. */
  steps: Step[]
  /** After the last statement. */
  end: Site
}

const LAST_STEPS = 60
const STEPS_BEFORE_FLAG = 12

type Recorded = [statement: Statement, frame: Frame, serial: number]

class Tracer {
  readonly routine: Routine
  private recent: Recorded[] = []
  private readonly byFlag = new Map<Statement, Recorded[]>()
  private count = 0

  constructor(machine: Machine, algorithm: Algorithm) {
    this.routine = new Routine(machine, algorithm, (statement, frame) => this.record(statement, frame))
  }

  /** Gives what has been recorded, and forgets it. */
  take(): Recorded[] {
    const all = new Set([...[...this.byFlag.values()].flat(), ...this.recent.slice(-LAST_STEPS)])
    this.recent = []
    this.byFlag.clear()
    this.count = 0
    return [...all].sort((a, b) => a[2] - b[2])
  }

  private record(statement: Statement, frame: Frame): void {
    if (statement.kind === 'block' || statement.kind === 'null' || statement.kind === 'alias') return
    if (this.recent.push([statement, frame.slice(), this.count++]) > 4 * LAST_STEPS)
      this.recent = this.recent.slice(-LAST_STEPS)
    if (statement.kind === 'assignment' && statement.value.kind === 'logical' && !this.byFlag.has(statement)) {
      this.byFlag.set(statement, this.recent.slice(-STEPS_BEFORE_FLAG))
    }
  }
}

const tracersByMachine = new WeakMap<Machine, Map<Algorithm, Tracer>>()

/** Runs a function of the schema as it is written, and records what it does. Null for any other call. */
export function traceCall(call: Call, site: Site): Trace | null {
  const algorithm = call.callee.target
  if (algorithm?.kind !== 'function' || algorithm.parent) return null
  if (call.args.length !== algorithm.syntax.parameters.length) return null
  const args = call.args.map((argument) => site.valueOf(argument))
  return trace(site.unit.machine, algorithm, args, site.topic)
}

export function trace(machine: Machine, algorithm: Algorithm, args: Frame, topic: Topic): Trace {
  const tracers = kept(tracersByMachine, machine, () => new Map<Algorithm, Tracer>())
  const tracer = kept(tracers, algorithm, () => new Tracer(machine, algorithm))
  const { unit } = tracer.routine
  tracer.take()
  const end = new Site(unit, tracer.routine.run(args), topic)
  const steps = tracer
    .take()
    .map(([statement, frame, serial]) => ({ statement, site: new Site(unit, frame, topic), serial }))
  return { algorithm, steps, end }
}
