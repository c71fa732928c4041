import { kept } from '../../common/kept'
import type { Algorithm } from '../../express/schema'
import type { Call, Statement } from '../../express/syntax'
import { Routine } from '../compile/routine'
import type { Frame } from '../compile/unit'
import type { Machine } from '../machine'
import { Site } from './site'

/** A statement, and the variables as they were just before it ran. */
export interface Step {
  statement: Statement
  site: Site
}

export interface Trace {
  algorithm: Algorithm
  /** The last ones. */
  steps: Step[]
  skipped: number
  /** After the last statement. */
  end: Site
}

const MOST_STEPS = 200

interface Tracer {
  routine: Routine
  recorded: [Statement, Frame][]
  count: number
}

const tracersByMachine = new WeakMap<Machine, Map<Algorithm, Tracer>>()

/** Runs a function of the schema as it is written, and records what it does. Null for any other call. */
export function traceCall(call: Call, site: Site): Trace | null {
  const algorithm = call.callee.target
  if (algorithm?.kind !== 'function' || algorithm.parent || call.args.length !== algorithm.syntax.parameters.length)
    return null
  const args = call.args.map((argument) => site.valueOf(argument))
  return trace(site.unit.machine, algorithm, args, site.subject)
}

export function trace(machine: Machine, algorithm: Algorithm, args: Frame, subject: Site['subject']): Trace {
  const tracers = kept(tracersByMachine, machine, () => new Map<Algorithm, Tracer>())
  const tracer = kept(tracers, algorithm, () => newTracer(machine, algorithm))
  const { routine } = tracer
  tracer.recorded = []
  tracer.count = 0
  const end = new Site(routine.unit, routine.run(args), subject)
  const steps = tracer.recorded
    .slice(-MOST_STEPS)
    .map(([statement, frame]) => ({ statement, site: new Site(routine.unit, frame, subject) }))
  return { algorithm, steps, skipped: tracer.count - steps.length, end }
}

function newTracer(machine: Machine, algorithm: Algorithm): Tracer {
  const tracer: Tracer = {
    recorded: [],
    count: 0,
    routine: new Routine(machine, algorithm, (statement, frame) => {
      if (statement.kind === 'block' || statement.kind === 'null' || statement.kind === 'alias') return
      tracer.count++
      if (tracer.recorded.push([statement, frame.slice()]) > 2 * MOST_STEPS) tracer.recorded.splice(0, MOST_STEPS)
    }),
  }
  return tracer
}
