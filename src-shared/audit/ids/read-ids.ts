import type { Cardinality, Ids, Requirement, Specification } from './ids'
import { readFacet } from './read-facet'
import { readXml, type Element } from './xml'

const NAMESPACE = 'http://standards.buildingsmart.org/IDS'
const INFO = ['title', 'copyright', 'version', 'description', 'author', 'date', 'purpose', 'milestone']
const FACETS = ['entity', 'partOf', 'classification', 'attribute', 'property', 'material']
const VERSIONS = ['IFC2X3', 'IFC4', 'IFC4X3_ADD2']

/** Throws an InvalidIds, with the place and the cause. The order of elements has no bearing, and is not held against a file. */
export function readIds(file: string, text: string): Ids {
  const root = readXml(file, text)
  if (root.name !== 'ids' || root.namespace !== NAMESPACE)
    throw root.fault(`This is not an IDS file, whose root is <ids> in the namespace ${NAMESPACE}.`)
  const title = root.allow(['info', 'specifications'], []).get('info').allow(INFO, []).get('title').text.trim()
  const list = root.get('specifications').allow(['specification'], [])
  if (list.children.length === 0) throw list.fault('<specifications> needs a <specification>.')
  return { file, title, specifications: list.children.map(readSpecification) }
}

function readSpecification(element: Element): Specification {
  const { line } = element.place
  if (element.findAttribute('minOccurs') ?? element.findAttribute('maxOccurs'))
    throw element.fault('This is a draft of IDS. In IDS 1.0, minOccurs and maxOccurs stand on <applicability>.')
  element.allow(['applicability', 'requirements'], ['name', 'ifcVersion', 'identifier', 'description', 'instructions'])
  const name = element.attribute('name')
  for (const version of element.attribute('ifcVersion').trim().split(/\s+/))
    element.choice('ifcVersion', VERSIONS, version)

  const applicability = element.get('applicability').allow(FACETS, ['minOccurs', 'maxOccurs'])
  if (applicability.children.length === 0) throw applicability.fault('<applicability> needs a facet, such as <entity>.')
  applicability.find('entity')
  const cardinality = cardinalityOf(applicability)
  const requirements = element.find('requirements')?.allow(FACETS, ['description'])
  if (cardinality === 'prohibited' && requirements?.children.length)
    throw requirements.fault(
      'A specification with maxOccurs="0" forbids what it applies to, so it can have no requirements.',
    )
  return {
    ...{ name: textIn(element, 'name') ?? (name || `Line ${line}`), line, cardinality },
    identifier: textIn(element, 'identifier'),
    description: textIn(element, 'description') ?? (requirements && textIn(requirements, 'description')),
    instructions: textIn(element, 'instructions'),
    applicability: applicability.children.map((facet) => readFacet(facet, [])),
    requirements: requirements?.children.map(readRequirement) ?? [],
  }
}

function cardinalityOf(applicability: Element): Cardinality {
  const least = applicability.choice('minOccurs', ['0', '1'])
  if (applicability.choice('maxOccurs', ['0', 'unbounded']) !== '0') return least === '0' ? 'optional' : 'required'
  if (least === '1') throw applicability.fault('minOccurs is greater than maxOccurs.')
  return 'prohibited'
}

function readRequirement(element: Element): Requirement {
  const facet = readFacet(element, ['cardinality', 'instructions'])
  const choices: Cardinality[] =
    facet.kind === 'partOf' ? ['required', 'prohibited'] : ['required', 'optional', 'prohibited']
  const cardinality = element.choice('cardinality', choices) ?? 'required'
  return { ...facet, cardinality, instructions: textIn(element, 'instructions') }
}

function textIn(element: Element, attribute: string): string | undefined {
  return element.findAttribute(attribute)?.replace(/\s+/g, ' ').trim() || undefined
}
