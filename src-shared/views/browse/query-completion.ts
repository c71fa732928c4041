import { counted } from '../../common/wording'
import { BUILT_IN_CONSTANTS, BUILT_IN_FUNCTIONS } from '../../express/built-ins'
import { findAttribute, visibleAttributes, withSubtypes } from '../../express/entities'
import { findEntity, reachedTypes } from '../../express/reach'
import type { Attribute, Declared, Entity } from '../../express/schema'
import { entitiesIn } from '../../express/domains'
import { spellingOf } from '../../express/spelling'
import type { QueryCompletion } from '../../protocol/queries'
import type { Machine } from '../../rules/machine'
import { countInstances } from '../../rules/population/combination'
import { attributeNamesOf } from '../../rules/query'

// A query that is being typed does not parse, so its last words are read by pattern.
const PATH = String.raw`#?\w+(?:[.\\]\w+|\[[^\][]*\])*`
const PATH_BEFORE_DOT = new RegExp(`(${PATH})\\.$`)
const VARIABLE = new RegExp(String.raw`(\w+)\s*<\*\s*(?=(?:query\s*\(\s*\w+\s*<\*\s*)*(${PATH})?)`, 'g')
const MAX_CONTEXT_LENGTH = 2000

/** How many instances each entity has, its subtypes' included. Those with none are left out. */
export function populationSizes({ population }: Machine): Map<Entity, number> {
  return countInstances(population.file, (type) => population.combinationOfType(type))
}

/** The names that could come next. `before` is the query up to the start of the word that is being typed. */
export function completeQuery(machine: Machine, before: string, own: readonly Declared[] = []): QueryCompletion[] {
  const text = before.slice(-MAX_CONTEXT_LENGTH).toLowerCase()
  if (text.split("'").length % 2 === 0 || /(#|(?<![\w#])\d+\.)$/.test(text)) return []
  const sizes = populationSizes(machine)
  const variables = new Map(Array.from(text.matchAll(VARIABLE), (match) => [match[1], match.at(2) ?? '']))
  if (text.endsWith('.')) {
    const path = PATH_BEFORE_DOT.exec(text)?.[1] ?? ''
    return attributesOf(machine, entitiesAt(machine, path, variables), sizes)
  }
  const { schema } = machine
  const declared = [...new Set([...own, ...schema.scope.values(), ...reachedTypes(schema).values()])]
  const named = declared.flatMap((each) => completionOf(each, sizes))
  if (text.endsWith('\\')) return named.filter(({ kind }) => kind === 'entity')
  const plainly = (names: Iterable<string>, kind: QueryCompletion['kind'], detail: string): QueryCompletion[] =>
    Array.from(names, (name) => ({ name, kind, detail, likely: true }))
  const upper = (names: string[]): string[] => names.map((name) => name.toUpperCase())
  return [
    ...plainly(variables.keys(), 'variable', 'variable'),
    ...plainly(upper(['query', ...Object.keys(BUILT_IN_FUNCTIONS)]), 'function', 'built in'),
    ...plainly(upper(['true', 'false', 'unknown', ...Object.keys(BUILT_IN_CONSTANTS)]), 'constant', 'built in'),
    ...named,
  ]
}

function completionOf(declared: Declared, sizes: ReadonlyMap<Entity, number>): QueryCompletion[] {
  const name = spellingOf(declared)
  if (declared.kind === 'entity') {
    return [
      { name, kind: 'entity', detail: counted(sizes.get(declared) ?? 0, 'instance'), likely: sizes.has(declared) },
    ]
  }
  if (declared.kind === 'constant') return [{ name, kind: 'constant', detail: 'constant', likely: false }]
  if (declared.kind !== 'function') return []
  const detail = `(${declared.syntax.parameters.map((parameter) => parameter.name).join(', ')})`
  return [{ name, kind: 'function', detail, likely: false }]
}

/** Their own attributes, then those of their subtypes in this file. With no entity to go by, every attribute. */
function attributesOf({ schema }: Machine, entities: Entity[], sizes: ReadonlyMap<Entity, number>): QueryCompletion[] {
  if (entities.length === 0) {
    return attributeNamesOf(schema).map((name) => ({ name, kind: 'attribute', detail: '', likely: false }))
  }
  const subtypes = entities.flatMap((entity) => [...withSubtypes(entity)]).filter((entity) => sizes.has(entity))
  const found = new Map<string, QueryCompletion>()
  for (const entity of [...entities, ...subtypes]) {
    for (const [name, [attribute]] of visibleAttributes(entity)) {
      if (!found.has(name)) found.set(name, attributeCompletion(attribute, entities.includes(entity)))
    }
  }
  return [...found.values()]
}

function attributeCompletion(attribute: Attribute, likely: boolean): QueryCompletion {
  const { owner, syntax } = attribute
  const detail = likely ? owner.schema.source.excerpt(syntax.type, 40) : `of ${spellingOf(owner)}`
  return { name: spellingOf(attribute), kind: 'attribute', detail, likely }
}

/** The entities that a path such as `e.edge_list[1]` leads to. An aggregate stands for its members. */
function entitiesAt(machine: Machine, path: string, variables: ReadonlyMap<string, string>): Entity[] {
  const [head = '', ...steps] = path.replace(/\[.*?\]/g, '').split(/(?=[.\\])/)
  const named = (name: string): Entity[] => [findEntity(machine.schema, name) ?? []].flat()
  const source = variables.get(head)
  let entities = named(head)
  if (head.startsWith('#'))
    entities = [...(machine.population.instanceWithId(Number(head.slice(1)))?.combination.leaves ?? [])]
  else if (source) entities = entitiesAt(machine, source, new Map([...variables].filter(([name]) => name !== head)))
  for (const step of steps) {
    const name = step.slice(1)
    const attributes = entities.flatMap((entity) => findAttribute(entity, name) ?? [])
    entities = step.startsWith('\\') ? named(name) : attributes.flatMap(({ syntax }) => entitiesIn(syntax.type))
  }
  return entities
}
