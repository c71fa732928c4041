import { reachedTypes } from '../../express/reach'
import type { Algorithm, Entity } from '../../express/schema'
import type { UniqueRule } from '../../express/syntax'
import type { Machine } from '../machine'
import type { Memo } from '../population/dependencies'
import type { Instance } from '../population/instance'
import { rulesOf } from '../rule-names'
import type { Fault } from './fault'
import { InstanceRules } from './instance-rules'
import { globalFaults, globalRulesOf, uniqueFaults } from './population-rules'
import { RowChecks } from './row-checks'
import { RuleRunner } from './rule-runner'
import { queryMarkers, uniqueMarker, type Marker } from './markers'
import { StructureCheck } from './structure'

/** A UNIQUE rule or a global rule, as it applies to one file. */
export interface PopulationCheck {
  rule: UniqueRule | Algorithm
  run: () => Fault[]
  /** It goes through a large extent, so the rows' findings should not wait for it. */
  isLarge: boolean
  markers: Marker[]
  memo: Memo<Fault[]>
}

export const needsRows = ({ markers }: PopulationCheck): boolean => markers.length > 0

/** Every check of a schema. Each caches its faults, and runs again only when something that it read has changed. */
export class Checks {
  readonly runner: RuleRunner
  readonly instanceRules: InstanceRules
  readonly globalRules: Algorithm[]
  readonly rows: () => RowChecks
  /** UNIQUE rules, then global rules. */
  readonly populationChecks: () => PopulationCheck[]
  private readonly structure: StructureCheck
  private populationRuns = 0

  constructor(
    private readonly machine: Machine,
    projectRules: readonly Algorithm[],
  ) {
    const runner = (this.runner = new RuleRunner(machine))
    const instanceRules = (this.instanceRules = new InstanceRules(machine, runner))
    const structure = (this.structure = new StructureCheck(machine, runner))
    this.globalRules = [...globalRulesOf(machine), ...projectRules]
    this.populationChecks = machine.perFile(() => {
      const entities = [...new Set(reachedTypes(machine.schema).values())].filter((named) => named.kind === 'entity')
      return [
        ...entities.flatMap((entity) => entity.syntax.unique.map((rule) => this.uniqueCheck(entity, rule))),
        ...this.globalRules.map((rule) => this.globalCheck(rule)),
      ]
    })
    this.rows = machine.perFile(() => {
      const markers = this.populationChecks().flatMap((check) => check.markers)
      return new RowChecks(machine, { structure, instanceRules }, markers)
    })
  }

  /** How many checks have really run, not been answered from the cache. */
  get runs(): number {
    return this.rows().runs + this.populationRuns
  }

  structureFaults(instance: Instance): readonly Fault[] {
    return this.structure.faultsOf(instance)
  }

  ruleFaults(instance: Instance): readonly Fault[] {
    return this.instanceRules.faultsOf(instance)
  }

  uniqueFaults(rule: UniqueRule): readonly Fault[] {
    const check = this.populationChecks().find((each) => each.rule === rule)
    return check ? this.ofPopulation(check) : []
  }

  /** Of all the conditions of the RULE that has this one. */
  globalFaults(condition: string): readonly Fault[] {
    const rule = this.globalRules.find((each) => rulesOf(each).some(({ name }) => name === condition))
    const check = this.populationChecks().find((each) => each.rule === rule)
    return check ? this.ofPopulation(check) : []
  }

  ofPopulation(check: PopulationCheck): readonly Fault[] {
    const { population } = this.machine
    // Its result rests on the marks, which an edit leaves to be brought up to date.
    if (needsRows(check) && population.sieveState === 'stale') this.checkRows(() => true)
    return this.machine.recall(check.memo, this.run, check, 'a rule')
  }

  /** Goes through the rows in order, while `visit` gives true. Those that are known to be faultless are passed over. */
  checkRows(visit: (faults: readonly Fault[], row: number) => boolean): boolean {
    const rows = this.rows()
    const { population } = this.machine
    const { rowCount } = population.file
    for (let row = rows.nextToRead(0, rowCount); row < rowCount; row = rows.nextToRead(row + 1, rowCount))
      if (!visit(rows.faultsAt(row), row)) return false
    population.sieveState = 'current'
    return true
  }

  private readonly run = (check: PopulationCheck): Fault[] => {
    this.populationRuns++
    return check.run()
  }

  private uniqueCheck(entity: Entity, rule: UniqueRule): PopulationCheck {
    const { machine, runner } = this
    const isLarge = machine.isLarge(entity)
    const isSieved = isLarge && rule.attributes.every(({ target }) => target)
    const markers = isSieved ? [uniqueMarker(machine, runner, entity, rule)] : []
    return { rule, run: () => uniqueFaults(machine, runner, entity, rule), isLarge, markers, memo: machine.newMemo() }
  }

  private globalCheck(rule: Algorithm): PopulationCheck {
    const { machine, runner } = this
    const isLarge = rule.syntax.populations.some(({ target }) => target && machine.isLarge(target))
    const markers = isLarge ? queryMarkers(machine, runner, rule) : []
    return { rule, run: () => globalFaults(machine, runner, rule), isLarge, markers, memo: machine.newMemo() }
  }
}
