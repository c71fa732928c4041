import { getOrAdd } from '../../common/get-or-add'
import { MAX_FINDINGS } from '../../common/limits'
import { reachedTypes } from '../../express/reach'
import type { Algorithm } from '../../express/schema'
import type { UniqueRule } from '../../express/syntax'
import type { Machine } from '../machine'
import type { Memo } from '../population/dependencies'
import { NODE, type Instance } from '../population/instance'
import { rulesOf } from '../rule-names'
import { RuleRunner } from './rule-runner'
import type { Fault } from './fault'
import { InstanceRules } from './instance-rules'
import { globalFaults, globalRulesOf, uniqueFaults } from './population-rules'
import { StructureCheck } from './structure'

const NO_FAULTS: readonly Fault[] = []

type PopulationCheck = () => Fault[]

/** The faults of each instance. Past the limit on findings no more are cached, and those checks run each time. */
interface FaultCache {
  /** Only instances that have had faults are entered. */
  byNode: Map<number, Fault[]>
  count: number
  isComplete: boolean
}

/** Every check of a schema. Each caches its faults, and runs again only when something that it read has changed. */
export class Checks {
  readonly runner: RuleRunner
  readonly instanceRules: InstanceRules
  readonly globalRules: Algorithm[]
  /** UNIQUE rules, then global rules. */
  readonly populationChecks: PopulationCheck[]
  /** How many checks have really run, not been answered from the cache. */
  runs = 0
  private readonly uniqueChecks = new Map<UniqueRule, PopulationCheck>()
  private readonly structure: StructureCheck
  private readonly instanceFaults: () => FaultCache
  private readonly populationFaults: () => Map<PopulationCheck, Memo<Fault[]>>

  constructor(
    private readonly machine: Machine,
    projectRules: readonly Algorithm[],
  ) {
    const runner = (this.runner = new RuleRunner(machine))
    this.instanceRules = new InstanceRules(machine, runner)
    this.structure = new StructureCheck(machine)
    this.instanceFaults = machine.perFile((): FaultCache => ({ byNode: new Map(), count: 0, isComplete: true }))
    this.populationFaults = machine.perFile(() => new Map<PopulationCheck, Memo<Fault[]>>())
    this.globalRules = [...globalRulesOf(machine), ...projectRules]
    const entities = [...new Set(reachedTypes(machine.schema).values())].filter((named) => named.kind === 'entity')
    for (const entity of entities) {
      for (const rule of entity.syntax.unique)
        this.uniqueChecks.set(rule, () => uniqueFaults(machine, runner, entity, rule))
    }
    this.populationChecks = [
      ...this.uniqueChecks.values(),
      ...this.globalRules.map((rule) => () => globalFaults(machine, runner, rule)),
    ]
  }

  structureFaults(instance: Instance): readonly Fault[] {
    return this.ofInstance(instance, NODE.structureCheck)
  }

  ruleFaults(instance: Instance): readonly Fault[] {
    return this.ofInstance(instance, NODE.ruleCheck)
  }

  uniqueFaults(rule: UniqueRule): readonly Fault[] {
    const check = this.uniqueChecks.get(rule)
    return check ? this.ofPopulation(check) : NO_FAULTS
  }

  /** Of all the conditions of the RULE that has this one. */
  globalFaults(condition: string): readonly Fault[] {
    const at = this.globalRules.findIndex((rule) => rulesOf(rule).some(({ name }) => name === condition))
    return at < 0 ? NO_FAULTS : this.ofPopulation(this.populationChecks[this.uniqueChecks.size + at])
  }

  ofPopulation(check: PopulationCheck): readonly Fault[] {
    const memo = getOrAdd(this.populationFaults(), check, () => this.machine.newMemo<Fault[]>())
    return this.machine.recall(memo, this.run, check, 'a rule')
  }

  private readonly run = (check: PopulationCheck): Fault[] => {
    this.runs++
    return check()
  }

  private ofInstance(instance: Instance, offset: number): readonly Fault[] {
    const { dependencies } = this.machine.population
    const node = instance.node + offset
    if (dependencies.isFresh(node)) {
      if (!instance.hasHadFaults) return NO_FAULTS
      const { byNode, isComplete } = this.instanceFaults()
      const known = byNode.get(node)
      if (known || isComplete) return known ?? NO_FAULTS
    }
    this.runs++
    const check = offset === NODE.structureCheck ? this.structure : this.instanceRules
    this.runner.renew('local')
    const faults = dependencies.refresh(node, () => check.faultsOf(instance))
    if (faults.length > 0) instance.hasHadFaults = true
    if (instance.hasHadFaults) this.keep(node, faults)
    return faults
  }

  private keep(node: number, faults: Fault[]): void {
    const store = this.instanceFaults()
    store.count -= store.byNode.get(node)?.length ?? 0
    if (store.count < MAX_FINDINGS) {
      store.byNode.set(node, faults)
      store.count += faults.length
    } else {
      store.byNode.delete(node)
      store.isComplete = false
    }
  }
}
