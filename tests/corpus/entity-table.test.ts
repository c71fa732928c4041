import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { ownExplicitAttributes } from '@shared/express/entities'
import { loadSchemas } from '@shared/express/schema-set'
import { bareName, layoutOf, TABLE_ENTITIES } from '@shared/model/attributes'
import { dictionaryOf } from '@shared/model/ifc/dictionary'
import { corpusBytes, corpusPath, describeCorpus } from '../support/corpus'

/** This one is an application reference model, in which an entity of the same name is another thing. */
const UNRELATED = 'ap239.exp'

/** Where a schema has the same thing in the same place, under another name. */
const RENAMED = new Map([
  ['classification_assignment.assigned_classification', 'classification_assignment.assigned_class'],
  ['group.group_name', 'group.name'],
  ['group.group_description', 'group.description'],
  ['rectangular_pyramid.depth', 'rectangular_pyramid.ylength'],
  ['ifcexternalreference.itemreference', 'ifcexternalreference.identification'],
  ['ifcproperty.specification', 'ifcproperty.description'],
])

/** Where a schema really differs. */
const DIFFERENT = [
  // The class comes first here too, and nothing else of it is read.
  'ap210e1.exp applied_classification_assignment',
  // It is read for the names of other files, which are not in an AP224 file.
  'ap224e3.exp document_file',
  // Its first eight values mean the same under other names, and the last, a centre of gravity, is not read.
  'ifc2x3.exp ifcasymmetricishapeprofiledef',
  // Its reader tells the editions apart by the number of values.
  'ifc4x3_add1.exp ifcgridplacement',
  'ifc4x3_add2.exp ifcgridplacement',
]

const writtenBy = (entity) =>
  entity.lineage.flatMap((owner) => ownExplicitAttributes(owner).map(({ name }) => `${owner.name}.${name}`))

describeCorpus('the table of attributes', () => {
  test('has each attribute where every published schema has it', () => {
    const [different, unseen] = [[], new Set(TABLE_ENTITIES)]
    for (const file of readdirSync(corpusPath('schemas')).filter((name) => name !== UNRELATED)) {
      const [schema] = loadSchemas([{ file, text: corpusBytes('schemas', file).toString('latin1') }]).schemas
      for (const name of TABLE_ENTITIES) {
        const { attributes } = layoutOf(name)
        const entity = schema.entities.get(name)
        if (!entity) continue
        unseen.delete(name)
        // IFC has no complex instances, so it does not matter which supertype declares an attribute.
        const comparable = (attribute) => (name.startsWith('ifc') ? bareName(attribute) : attribute)
        const published = writtenBy(entity).map((attribute) => comparable(RENAMED.get(attribute) ?? attribute))
        // An earlier edition may end sooner.
        if (published.some((attribute, at) => attribute !== comparable(attributes[at] ?? '')))
          different.push(`${file} ${name}`)
      }
    }
    expect(different).toEqual(DIFFERENT)
    expect([...unseen], 'only in a draft').toEqual(['parametric_extruded_face_solid'])
  })
})

describeCorpus('the dictionary of IFC', () => {
  test.each([
    ['IFC2X3', 'ifc2x3.exp'],
    ['IFC4', 'ifc4.exp'],
    ['IFC4X3', 'ifc4x3_add2.exp'],
  ])('has the entities of %s, with their supertypes and attributes', (edition, file) => {
    const [schema] = loadSchemas([{ file, text: corpusBytes('schemas', file).toString('latin1') }]).schemas
    for (const entity of schema.entities.values()) {
      // That of IFC4 also has what IFC4X1 adds.
      const { kinds, attributes, attributeTypes } = dictionaryOf(edition).entities.get(entity.name)
      const published = writtenBy(entity).map(bareName)
      expect(kinds.filter((kind) => schema.entities.has(kind))).toEqual(
        entity.lineage.map(({ name }) => name).reverse(),
      )
      expect(attributes.slice(0, published.length).map((name) => name.toLowerCase())).toEqual(published)
      const types = entity.lineage.flatMap(ownExplicitAttributes).map(({ syntax }) => syntax.type.name)
      // Of those that are no aggregates.
      const measures = (names) =>
        names.map((name, at) => (types[at] && name.endsWith('measure') ? `${at} ${name}` : '')).filter(Boolean)
      expect(measures(attributeTypes), entity.name).toEqual(measures(types))
    }
  })
})
