// Writes IDS files. A parameter is a text, or what `restriction` gives.

const parameter = (name: string, value?: string) =>
  value === undefined
    ? ''
    : `<${name}>${value.startsWith('<xs:') ? value : `<simpleValue>${value}</simpleValue>`}</${name}>`

export function restriction(parts: Record<string, string | number | string[]>) {
  const elements = Object.entries(parts).flatMap(([name, values]) =>
    [values].flat().map((each) => `<xs:${name} value="${each}"/>`),
  )
  return `<xs:restriction base="xs:string">${elements.join('')}</xs:restriction>`
}

export const entity = (name: string, predefined?: string) =>
  `<entity>${parameter('name', name)}${parameter('predefinedType', predefined)}</entity>`

export const attribute = (name: string, value?: string, more = '') =>
  `<attribute ${more}>${parameter('name', name)}${parameter('value', value)}</attribute>`

export const property = (set: string, name: string, value?: string, more = '') =>
  `<property ${more}>${parameter('propertySet', set)}${parameter('baseName', name)}${parameter('value', value)}</property>`

export const classification = (system: string, value?: string, more = '') =>
  `<classification ${more}>${parameter('value', value)}${parameter('system', system)}</classification>`

export const material = (value?: string, more = '') => `<material ${more}>${parameter('value', value)}</material>`

export const partOf = (whole: string, more = '') => `<partOf ${more}>${whole}</partOf>`

/** On one line. */
export const specification = (
  name: string,
  applicability: string,
  requirements = '',
  occurs = 'maxOccurs="unbounded"',
) =>
  `<specification name="${name}" ifcVersion="IFC2X3 IFC4"><applicability ${occurs}>${applicability}</applicability>` +
  `<requirements>${requirements}</requirements></specification>`

/** The first specification is on line 3. */
export function idsText(...specifications: string[]) {
  return [
    '<ids xmlns="http://standards.buildingsmart.org/IDS" xmlns:xs="http://www.w3.org/2001/XMLSchema">',
    '<info><title>Handover</title></info><specifications>',
    ...specifications,
    '</specifications></ids>',
  ].join('\n')
}

/** What an owner might ask of a piping model. */
export const HANDOVER_IDS = idsText(
  specification(
    'Valves have a tag and a pressure rating',
    entity('IFCVALVE'),
    attribute('Tag') +
      property(
        'Pset_ValveTypeCommon',
        'WorkingPressure',
        restriction({ minInclusive: 1e6 }),
        'dataType="IFCPRESSUREMEASURE"',
      ),
  ),
  specification(
    'Pipes have a piping class',
    entity('IFCPIPESEGMENT'),
    property('Owner_Piping', 'Class', restriction({ enumeration: ['CS150', 'SS300'] }), 'dataType="IFCLABEL"'),
  ),
  specification(
    'Pipes and fittings are classified',
    entity(restriction({ enumeration: ['IFCPIPESEGMENT', 'IFCPIPEFITTING'] })),
    classification('Owner codes', restriction({ pattern: 'P-[0-9]{3}' })),
  ),
)
