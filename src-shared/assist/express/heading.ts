import { ownExplicitAttributes } from '../../express/entities'
import type { Attribute, Binding } from '../../express/schema'
import type { Source } from '../../express/source'
import { spellingOf } from '../../express/spelling'
import type { Type } from '../../express/syntax'
import { describeType } from '../../express/types'
import { BUILT_IN_HELP } from './built-in-help'
import { remarksOn } from '../../express/remarks'

/** How something is called. */
export interface Heading {
  name: string
  /** Null where it takes no brackets. */
  parameters: string[] | null
  result: string | null
  remark: string
}

export function headingOf(binding: Binding): Heading | null {
  switch (binding.kind) {
    case 'built-in-function':
    case 'built-in-procedure':
    case 'built-in-constant': {
      const [parameters, result, remark] = BUILT_IN_HELP[binding.name]
      return { name: binding.name.toUpperCase(), parameters, result, remark }
    }
    case 'entity':
    case 'function':
    case 'procedure': {
      const { source, name: schema } = binding.schema
      const common = { name: spellingOf(binding), remark: remarksOn(source, binding.syntax, [schema, binding.name]) }
      if (binding.kind === 'entity') {
        return { ...common, parameters: ownExplicitAttributes(binding).map(attributeLine), result: null }
      }
      const parameters = binding.syntax.parameters.map(
        (each) => `${each.byReference ? 'VAR ' : ''}${source.textOf(each)} : ${typeText(each.type, source)}`,
      )
      const { result } = binding.syntax
      return {
        ...common,
        parameters: parameters.length > 0 ? parameters : null,
        result: result && typeText(result, source),
      }
    }
    default:
      return null
  }
}

export function headingText({ name, parameters, result }: Heading): string {
  return `${name}${parameters ? `(${parameters.join('; ')})` : ''}${result ? ` : ${result}` : ''}`
}

export function attributeLine(attribute: Attribute): string {
  return `${spellingOf(attribute)} : ${attributeType(attribute)}`
}

export function attributeType({ syntax, owner }: Attribute): string {
  return `${syntax.optional ? 'OPTIONAL ' : ''}${owner.schema.source.excerpt(syntax.type, 80)}`
}

/** For the type of a variable, which may have been worked out and not written. */
export function typeText(type: Type | null, source: Source): string {
  if (!type) return 'GENERIC'
  return type.kind === 'named' && type.target ? spellingOf(type.target) : describeType(type, source)
}
