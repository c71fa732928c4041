import type { FindingFacts } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import { MAX_FINDINGS } from '../../common/limits'
import type { ExchangeFile } from '../../part21/exchange-file'
import { Unevaluable } from '../../rules/budget'
import { Compiler } from '../../rules/compile/compiler'
import type { Code, Frame } from '../../rules/compile/frame'
import { Environment, topicOf } from '../../rules/explain/environment'
import { Housekeeper } from '../../rules/housekeeper'
import type { Combination } from '../../rules/population/combination'
import type { Instance } from '../../rules/population/instance'
import type { RowData } from '../../rules/population/population'
import type { Engine } from '../../rules/validator'
import { logicalOf, type Logical } from '../../rules/values'
import type { AgreementCode } from './catalogue'
import { brokenAgreement } from './finding'
import { malformedGlobalId } from './global-ids'
import { filledIn } from './messages'
import { packFor, type Clause } from './packs'

/** Conditions on the header, which EXPRESS cannot read. */
const ONLY_IF: Partial<Record<AgreementCode, (file: ExchangeFile) => boolean>> = {
  sps001: ({ header }) => /ViewDefinition\s*\[[^\]]*\bCoordinationView_V2\.0\s*[,\]]/i.test(header.description.join()),
}

/** These see the same fault in an element as sps007, which says best what to do. */
const SEEN_BY_SPS007: (string | undefined)[] = ['sps003', 'sps005']

const NONE: readonly FindingFacts[] = []

/** What to check for every instance of one combination of entities. */
interface Plan {
  clauses: Clause[]
  hasGlobalId: boolean
}

/** A compiled clause. `place` is that of its instance in the frame. */
interface Formula {
  compiler: Compiler
  place: number
  code: Code
  frame: Frame
}

/** What is kept from one version of a file to the next. */
interface Memory extends RowData {
  /** By row, the node of its check among the machine's dependencies. 0 until it has been checked. */
  values: Int32Array
  /** By node. Null for a row with findings past the limit, which is checked each time. */
  findings: Map<number, readonly FindingFacts[] | null>
  isNew: boolean
}

const checksByEngine = new WeakMap<Engine, PackChecks | null>()

/** Null unless the engine's schema is IFC. */
export function packChecksOf(engine: Engine): PackChecks | null {
  return getOrAdd(checksByEngine, engine, () => {
    const pack = packFor(engine.machine.schema)
    return pack && new PackChecks(engine, pack.clauses)
  })
}

/** Runs the packs on the validator's engine. An instance is checked again only when something that it read has changed. */
export class PackChecks {
  /** How many instances have really been checked, not answered from the cache. */
  runs = 0
  private readonly plans: (Plan | undefined)[] = []
  private readonly formulas = new Map<Clause, Formula>()
  private readonly memory: () => Memory

  constructor(
    private readonly engine: Engine,
    private readonly clauses: readonly Clause[],
  ) {
    const { machine } = engine
    this.memory = machine.perFile(() => {
      const { rowData, file, dependencies } = machine.population
      const memory = {
        values: new Int32Array(dependencies.tracks ? file.rowCount : 0),
        findings: new Map(),
        isNew: true,
      }
      rowData.push(memory)
      return memory
    })
  }

  /** `onRow` is called for each instance that a clause is about. */
  *findings(onRow: () => void): Iterable<FindingFacts> {
    const { machine, checks } = this.engine
    const { population } = machine
    const { file } = population
    const memory = this.memory()
    const housekeeper = memory.isNew && machine.optimises ? new Housekeeper(machine, checks.runner) : null
    memory.isNew = false
    yield* this.check(null, this.clausesFor(null))
    const barred = new Set<string | undefined>(this.barred())
    for (const type of file.usedTypes) {
      const { clauses, hasGlobalId } = this.planOf(population.combinationOfType(type))
      for (const row of hasGlobalId || clauses.length > 0 ? file.rowsOfType(type) : []) {
        for (const finding of this.findingsAt(row, memory)) if (!barred.has(finding.rule)) yield finding
        housekeeper?.afterRow(row)
        onRow()
      }
    }
  }

  /** Those that are about the instance, or for null about the file. */
  clausesFor(instance: Instance | null): Clause[] {
    const barred = this.barred()
    const clauses = instance ? this.planOf(instance.combination).clauses : this.clauses.filter(({ each }) => !each)
    return clauses.filter(({ code }) => !barred.includes(code))
  }

  private verdictOf(clause: Clause, instance: Instance | null): Logical | Unevaluable {
    const { place, code, frame } = this.formulaOf(clause)
    frame[place] = instance
    return this.engine.checks.runner.attempt(clause.code, 'local', () => logicalOf(code(frame)))
  }

  environmentOf(clause: Clause, instance: Instance | null): Environment {
    const { compiler, place } = this.formulaOf(clause)
    const frame = compiler.newFrame()
    frame[place] = instance
    return new Environment(compiler, frame, topicOf(instance))
  }

  /** Null where the clause holds. */
  findingOf(clause: Clause, instance: Instance | null): FindingFacts | null {
    const verdict = this.verdictOf(clause, instance)
    if (verdict !== false && !(verdict instanceof Unevaluable)) return null
    const { code: rule } = clause
    const place = instance ? { instance: instance.id } : {}
    const describe = (): ReturnType<typeof filledIn> => filledIn(clause.message, this.environmentOf(clause, instance))
    const said = verdict === false ? this.engine.checks.runner.attempt(rule, 'local', describe) : verdict
    if (!(said instanceof Unevaluable)) return brokenAgreement(rule, said.message, { ...place, ...said })
    const message = `${rule} could not be checked: ${said.message}.`
    return { severity: 'warning', kind: 'unevaluated', code: said.code, rule, message, ...place }
  }

  private findingsAt(row: number, { values: nodes, findings }: Memory): readonly FindingFacts[] {
    const { dependencies, file } = this.engine.machine.population
    if (file.isDuplicate(row)) return NONE
    if (!dependencies.tracks) return this.checkRow(row)
    const known = nodes[row] !== 0 && !dependencies.isStale(nodes[row]) ? findings.get(nodes[row]) : null
    if (known !== null) return known ?? NONE

    const node = (nodes[row] ||= dependencies.addNodes(1))
    const outer = dependencies.reader
    // It stays stale if the check is cancelled.
    dependencies.invalidate(node)
    dependencies.reader = node
    try {
      const found = this.checkRow(row)
      if (found.length === 0) findings.delete(node)
      else findings.set(node, findings.size < MAX_FINDINGS ? found : null)
      dependencies.markFresh(node)
      return found
    } finally {
      dependencies.reader = outer
    }
  }

  private checkRow(row: number): readonly FindingFacts[] {
    const { population } = this.engine.machine
    const { clauses, hasGlobalId } = this.planOf(population.combinationAt(row))
    this.runs++
    const found = clauses.length > 0 ? this.check(population.instanceAt(row), clauses) : NONE
    const malformed = hasGlobalId && malformedGlobalId(population, row)
    return malformed ? [...found, malformed] : found
  }

  private check(instance: Instance | null, clauses: readonly Clause[]): readonly FindingFacts[] {
    let found: FindingFacts[] | undefined
    for (const clause of clauses) {
      const finding = this.findingOf(clause, instance)
      if (finding) (found ??= []).push(finding)
    }
    const root = found?.find(({ rule, kind }) => rule === 'sps007' && kind === 'agreement')
    if (!found || !root) return found ?? NONE
    const cause = { instance: root.instance, code: root.code, rule: root.rule }
    return found.map((finding) => (SEEN_BY_SPS007.includes(finding.rule) ? { ...finding, cause } : finding))
  }

  private barred(): string[] {
    const { file } = this.engine.machine.population
    return Object.entries(ONLY_IF).flatMap(([code, holds]) => (holds(file) ? [] : code))
  }

  private planOf({ index, entities }: Combination): Plan {
    return (this.plans[index] ??= {
      clauses: this.clauses.filter(({ each }) => each && entities.has(each.entity)),
      hasGlobalId: [...entities].some(({ name }) => name === 'ifcroot'),
    })
  }

  private formulaOf(clause: Clause): Formula {
    return getOrAdd(this.formulas, clause, () => {
      const { rule, each } = clause
      const compiler = new Compiler(this.engine.machine, rule.owner.schema.source)
      const place = each ? compiler.declare(each.variable) : compiler.addPlace()
      return { compiler, place, code: compiler.compile(rule.syntax.condition), frame: compiler.newFrame() }
    })
  }
}
