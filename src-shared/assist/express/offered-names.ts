import { visibleAttributes } from '../../express/entities'
import type { Binding, DefinedType, Entity } from '../../express/schema'
import { spellingOf } from '../../express/spelling'
import { enumerationItems } from '../../express/types'
import type { SchemaCompletion } from '../../protocol/express-assist'
import type { Caret } from './caret'
import { attributeType, typeText } from './heading'
import { itemMeanings } from './meanings'

export function attributesOf(caret: Caret, owners: readonly Entity[]): SchemaCompletion[] {
  const byName = new Map(owners.flatMap((owner) => [...visibleAttributes(owner)]))
  return Array.from(byName, ([name, [attribute]]) => completionOf(caret, name, attribute))
}

export function itemsOf(type: DefinedType): SchemaCompletion[] {
  return enumerationItems(type)
    .flatMap((name) => itemMeanings(name, [type]).slice(0, 1))
    .map(({ source, name }) => ({ label: source.textOf(name), kind: 'item', detail: spellingOf(type), rank: 0 }))
}

export function named(caret: Caret, kinds: readonly Binding['kind'][]): SchemaCompletion[] {
  return [...new Set(caret.scope.visibleNames(kinds))].flatMap((name) => {
    const binding = caret.scope.find(name, kinds)
    return binding ? completionOf(caret, name, binding) : []
  })
}

export function completionOf({ schema: { source } }: Caret, name: string, binding: Binding): SchemaCompletion {
  switch (binding.kind) {
    case 'variable': {
      const detail = binding.type ? typeText(binding.type, source) : undefined
      return { label: source.textOf(binding), kind: 'variable', detail, rank: 1 }
    }
    case 'attribute':
      return { label: spellingOf(binding), kind: 'attribute', detail: attributeType(binding), rank: 1 }
    case 'item':
      return { label: name, kind: 'item', detail: binding.types.map(spellingOf).join(', '), rank: 3 }
    case 'built-in-constant':
      return { label: name.toUpperCase(), kind: 'constant', rank: 2 }
    case 'built-in-function':
    case 'built-in-procedure':
      return { label: name.toUpperCase(), kind: 'function', snippet: `${name.toUpperCase()}($0)`, rank: 2 }
    default:
      return { label: name === binding.name ? spellingOf(binding) : name, kind: binding.kind, rank: 3 }
  }
}
