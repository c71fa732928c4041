// `@ifc-lite/data` is 3 MB of code. The engine gets what it needs of it as JSON text, which costs nothing until it is parsed.
import { createRequire } from 'node:module'
import type { Plugin } from 'vite'

const MODULE = 'virtual:ifc-data'
const EDITIONS = ['IFC2X3', 'IFC4', 'IFC4X3'] as const

/** The package lacks the defined types of attributes. web-ifc wraps each value that it is given in a class of that name. */
function attributeTypes(edition: string, entity: string, attributes: string[]): string[] {
  const webIfc = createRequire(import.meta.url)('web-ifc')
  const make = webIfc.FromRawLineData[webIfc.SchemaNames.findIndex((names) => names?.includes(edition))]
  const instance = make[webIfc[entity.toUpperCase()]]?.(Array(40).fill(Object.assign([], { value: 1 })))
  return attributes.map((name) => /^Ifc\w+/.exec(instance?.[name]?.constructor.name ?? '')?.[0].toLowerCase() ?? '')
}

/** `src-shared/model/ifc/ifc-data.d.ts` describes the module. */
export const ifcData: Plugin = {
  name: 'ifc-data',
  resolveId: { filter: { id: /^virtual:ifc-data$/ }, handler: () => `\0${MODULE}` },
  load: {
    filter: { id: /^\0virtual:ifc-data$/ },
    async handler() {
      const { getDataTypes, getEntities, getPropertySets } = await import('@ifc-lite/data')
      const [entities, sets, dataTypes] = [{}, {}, {}]
      for (const edition of EDITIONS) {
        const all = await getEntities(edition)
        const counts = new Map(all.map(({ name, attributes }) => [name, attributes.length]))
        entities[edition] = JSON.stringify(
          all.map(({ name, parent = '', abstract, attributes, predefinedTypes }) => {
            const own = attributes.slice(counts.get(parent) ?? 0)
            return [name, parent, Number(abstract), own, attributeTypes(edition, name, own), predefinedTypes]
          }),
        )
        sets[edition] = JSON.stringify(
          (await getPropertySets(edition)).map(({ name, applicableEntities, properties }) => [
            ...[name, applicableEntities],
            properties.map(({ name, kind, dataType = '', enumeration = [] }) => [name, kind, dataType, enumeration]),
          ]),
        )
        dataTypes[edition] = JSON.stringify((await getDataTypes(edition)).map((each) => [each.name, each.backingType]))
      }
      return `export default ${JSON.stringify({ entities, sets, dataTypes })}`
    },
  },
}
