import { spellingOf } from '../../express/spelling'
import { bareName, layoutOf } from '../../model/attributes'
import type { Instances } from '../../model/instances'
import type { Parameter } from '../../part21/record'
import type { PathStep } from '../../protocol/piping'
import { parameterText } from './record-text'

interface Held {
  /** The entity that declares the attribute. Without a schema, that of the instance. */
  owner: string
  name: string
  parameter: Parameter
}

/**
 * Writes paths as the mapping tables of ISO 10303 do: `a.b ->` refers to what follows, `a <-` is referred to by what
 * follows, `<=` leads to a supertype, `=>` to a subtype, and `[i]` is a member of an aggregate.
 */
export class Notation {
  constructor(private readonly instances: Instances) {}

  /** `value` is what the last instance states, if the path is to end with the attributes that hold it. */
  stepsAlong(ids: number[], value: string | null): PathStep[] {
    const { instances } = this
    const rows = ids.map((id) => instances.file.rowOf(id))
    const forwards = rows.slice(1).map((next, at) => this.reference(rows[at], next))
    const backwards = rows.slice(1).map((next, at) => (forwards[at] ? undefined : this.reference(next, rows[at])))
    return rows.map((row, at) => {
      const entity = instances.typeSpellingOf(row)
      const [entry, exit] = [at > 0 ? backwards[at - 1] : undefined, forwards.at(at)]
      const isLast = at === rows.length - 1
      const lines = entry ? [attributeText(entry), ...(entry.owner === entity ? [] : [`${entry.owner} =>`])] : []
      if (exit && exit.owner !== entity) lines.push(`${entity} <=`)
      else if (!exit && !isLast) lines.push(`${entity} ${backwards[at] ? '<-' : '…'}`)
      else if (entry?.owner !== entity) lines.push(entity)
      if (exit) lines.push(`${attributeText(exit)} ->`)
      if (isLast && value !== null) lines.push(...this.statements(row, value))
      return { instance: ids[at], lines }
    })
  }

  private reference(user: number, target: number): Held | undefined {
    if (!this.instances.file.referencesOf(user).includes(target)) return undefined
    return this.attributesOf(user).find(({ parameter }) => this.instances.rowsIn(parameter).includes(target))
  }

  /** The attribute that spells the value out, or else the instance's name and its measure. */
  private statements(row: number, value: string): string[] {
    const all = this.attributesOf(row).filter(({ parameter }) => parameter.value !== '')
    const spelt = all.find(({ parameter }) => spells(parameter, value))
    const telling = all.filter(
      ({ name, parameter }) =>
        parameter.kind === 'typed' || (name.toLowerCase() === 'name' && parameter.kind === 'string'),
    )
    return (spelt ? [spelt] : telling).map(
      ({ owner, name, parameter }) => `${owner}.${name} = ${parameterText(this.instances.file, parameter)}`,
    )
  }

  private attributesOf(row: number): Held[] {
    const entity = this.instances.typeSpellingOf(row)
    const { complex } = this.instances.record(row)
    return this.instances.namedParameters(row).map(({ name, parameter, slot }, at) => {
      if (slot) return { owner: spellingOf(slot.original.owner), name: slot.spelling, parameter }
      if (!complex) return { owner: entity, name: usualAttributeName(entity.toLowerCase(), at) ?? name, parameter }
      const [part, position] = name.split('.')
      return { owner: part, name: position, parameter }
    })
  }
}

const attributeText = ({ owner, name, parameter }: Held): string =>
  `${owner}.${name}${parameter.kind === 'list' ? '[i]' : ''}`

function spells({ kind, value: written }: Parameter, value: string): boolean {
  const plain = (text: string): string => text.trim().toLowerCase().replaceAll('_', ' ')
  return (kind === 'string' || kind === 'enumeration') && plain(written) === plain(value)
}

/** Without a schema. `position` counts from 0, in a simple instance. AP227's many kinds of class are all groups. */
function usualAttributeName(entity: string, position: number): string | undefined {
  const attribute = layoutOf(entity.endsWith('_class') ? 'group' : entity)?.attributes.at(position)
  return attribute && bareName(attribute)
}
