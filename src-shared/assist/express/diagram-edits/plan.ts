import type { Finding, TextPosition } from '../../../common/finding'
import { findAttribute } from '../../../express/entities'
import type { Entity, Schema } from '../../../express/schema'
import type { Addition, SchemaName } from '../../../protocol/diagram-requests'
import type { Analysis } from '../analysis'
import { checkName, describePlace, fileName } from '../rename'
import { spliced, type Splice } from '../splices'
import { attributeSplices } from './add-attribute'
import { entitySplices, subtypeSplices } from './add-entity'
import { refusal } from './refusal'

/** Works out the edits of the analysis's first text, and tries them on a copy. Throws a `UserError` with the reason. */
export function planAddition(analysis: Analysis, addition: Addition): Splice[] {
  checkName(addition.name)
  const splices = splicesFor(analysis, addition)
  const after = analysis.again(
    analysis.sources.map(({ file, text }, at) => ({ file, text: at === 0 ? spliced(text, splices) : text })),
  )
  const fault = newError(analysis, after)
  if (fault) throw refusal(fault.message)
  const schema = ownSchema(after, addition.schema)
  const name = addition.name.toLowerCase()
  const added =
    addition.kind === 'attribute' ? findAttribute(entityIn(schema, addition.entity), name) : schema.entities.get(name)
  if (!added) throw refusal(`There is a syntax error where ${addition.name} would go. Mend that first.`)
  return splices
}

/** A place in the first text where something is named, from which it can be renamed. */
export function placeToRename(analysis: Analysis, { schema, declaration, attribute }: SchemaName): TextPosition {
  const declared = analysis.schemaNamed(schema)?.scope.get(declaration)
  const subject = attribute && declared?.kind === 'entity' ? findAttribute(declared, attribute) : declared
  if (!subject) throw refusal(`${attribute ?? declaration} is no longer in the schema.`)
  const { source } = analysis
  const places = analysis
    .occurrencesIn(source)
    .filter(({ meanings }) => meanings.length === 1 && meanings[0].subject === subject)
  const place = places.find(({ declares }) => declares) ?? places.at(0)
  if (!place) throw refusal(`${subject.name} is declared in another file. Rename it there.`)
  return source.positionOf(place.start)
}

function splicesFor(analysis: Analysis, addition: Addition): Splice[] {
  const schema = ownSchema(analysis, addition.schema)
  if (addition.kind === 'attribute') {
    const entity = entityIn(schema, addition.entity)
    ownSchema(analysis, entity.schema.name)
    return attributeSplices(entity, addition)
  }
  const taken = schema.scope.get(addition.name.toLowerCase())
  if (taken) {
    throw refusal(`The name ${addition.name} is already taken, at ${describePlace(taken.schema.source, taken.syntax)}.`)
  }
  if (addition.kind === 'entity') return entitySplices(schema, addition.name)
  const supertype = entityIn(schema, addition.entity)
  const isAlias = supertype.name !== addition.entity
  const written = isAlias ? addition.entity : supertype.schema.source.textOf(supertype.syntax.name)
  return subtypeSplices(schema, supertype, written, addition.name)
}

function ownSchema(analysis: Analysis, name: string): Schema {
  const schema = analysis.schemaNamed(name)
  if (!schema) throw refusal(`There is no schema ${name} in this file.`)
  if (schema.source !== analysis.source) throw refusal(`${name} is in ${fileName(schema.source)}. Edit it there.`)
  return schema
}

function entityIn(schema: Schema, name: string): Entity {
  const entity = schema.scope.get(name)
  if (entity?.kind !== 'entity') throw refusal(`${schema.name} has no entity ${name}.`)
  return entity
}

/** Errors are matched by their code, since a message can name a line that has moved. */
function newError(before: Analysis, after: Analysis): Finding | undefined {
  const errorsOf = ({ sources }: Analysis): Finding[] =>
    sources.flatMap(({ findings }) => findings.filter(({ severity }) => severity === 'error'))
  const [old, now] = [errorsOf(before), errorsOf(after)]
  const count = (errors: Finding[], code: string): number => errors.filter((error) => error.code === code).length
  const codes = new Set([...new Set(now.map(({ code }) => code))].filter((code) => count(now, code) > count(old, code)))
  const known = new Set(old.map(({ message }) => message))
  const suspects = now.filter(({ code }) => codes.has(code))
  return suspects.find(({ message }) => !known.has(message)) ?? suspects.at(0)
}
