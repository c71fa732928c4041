import { getOrAdd } from '../../common/get-or-add'
import type { Instance } from '../../model/instance'
import type { Related, Relations } from '../../model/structure/ifc-relations'
import type { Projects } from '../../model/units/ifc-projects'
import type { PipingComponent, PipingLine, PipingModel, PipingSystem, Stated } from '../../protocol/piping-model'
import { stated } from '../model'

const SYSTEM = /^ifc(system|distributionsystem|distributioncircuit)$/

const nameOf = (instance: Instance): string =>
  instance.text('ifcroot.name') || instance.text('ifcroot.description') || `#${instance.id}`

/** A project is a plant. IFC has no lines, so a system inside another counts as one, as does a line number. */
export class Hierarchy {
  private readonly systems = new Map<number, PipingSystem>()
  private readonly lines = new Map<number, PipingLine>()
  private readonly lineIds = new Map<string, number>()

  constructor(
    private readonly projects: Projects,
    private readonly relations: Relations,
  ) {}

  /** Only what holds a component that has been placed. */
  get result(): Pick<PipingModel, 'plants' | 'systems' | 'lines'> {
    const plants = this.projects.all.map((project) => ({ id: project.id, name: nameOf(project) }))
    return { plants, systems: [...this.systems.values()], lines: [...this.lines.values()] }
  }

  place(component: PipingComponent, element: Instance, lineNumber: Stated<string> | null): void {
    const plant = this.projects.projectOf(element)?.id ?? null
    const held = this.systemsOf(element)
    const inner = held.find(({ instance }) => this.systemsOf(instance).length > 0) ?? held.at(0)
    const outer = inner && this.systemsOf(inner.instance).at(0)
    if (inner) {
      const { instance } = outer ?? inner
      getOrAdd(this.systems, instance.id, () => ({ id: instance.id, name: nameOf(instance), plant }))
      component.system = {
        value: instance.id,
        instance: instance.id,
        path: outer ? [inner.by, inner.instance.id, outer.by] : [inner.by],
      }
    }
    const line =
      inner && outer ? { value: nameOf(inner.instance), instance: inner.instance.id, path: [inner.by] } : lineNumber
    if (!line) return
    const system = component.system?.value ?? null
    const key = outer ? `#${line.instance}` : `${plant} ${system} ${line.value}`
    // Exporters write equal properties once, so the line of another system may have this one for its id already.
    const ids = [line.instance, ...(line.path ?? []).toReversed()]
    const id = getOrAdd(this.lineIds, key, () => ids.find((each) => !this.lines.has(each)) ?? line.instance)
    component.line = stated(line, getOrAdd(this.lines, id, () => ({ id, name: line.value, system })).id)
  }

  private systemsOf(object: Instance): Related[] {
    const holders = [...this.relations.follow(object, 'group'), ...this.relations.follow(object, 'whole')]
    return holders.filter(({ instance }) => instance.is(SYSTEM))
  }
}
