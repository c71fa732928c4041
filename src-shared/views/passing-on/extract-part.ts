import { declareUnit } from '../../audit/fixes/repairs/units'
import type { Finding } from '../../common/finding'
import type { OnProgress } from '../../common/progress'
import { UserError } from '../../common/user-error'
import { documentReferences } from '../../geometry/scene/references'
import { FORMATION, PRODUCT } from '../../model/entities/families'
import { isIfc, isPlant } from '../../model/file-kind'
import type { Instance } from '../../model/instance'
import type { Instances } from '../../model/instances'
import { ProductHierarchy } from '../../model/structure/hierarchy'
import type { Products } from '../../model/structure/products'
import { SHAPE_REPRESENTATION } from '../../model/structure/shapes'
import { lengthContexts, type UnitOverride } from '../../model/units/contexts'
import { Projects } from '../../model/units/ifc-projects'
import { describeUnit } from '../../model/units/length-unit'
import { withEdits } from '../../part21/edit/change'
import { Draft } from '../../part21/edit/draft'
import { readExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import { unitOverrideFor } from '../../piping/unit-meant'
import { unitInWords, type LengthUnitName } from '../../protocol/length-unit'
import type { ExtractedPart } from '../../protocol/passing-on'
import { addDescriptions, OF_A_PART } from '../forms/extract/descriptions'
import { Excerpt } from '../forms/extract/excerpt'
import { completed } from '../forms/extract/extract'
import { ProductFinder } from './find-product'

/** What is said of these is said of the part alone. That is not so of a unit, a context or a style. */
const SUBJECTS =
  /^(product(_definition(_formation\w*|_shape|_with_associated_documents)?)?|\w+_usage_occurrence|document(_file)?|draughting_model|security_classification|approval)$/
const SHAPES = /solid_brep$|^(brep_with_voids|faceted_brep|advanced_face|tessellated_solid|shell_based_surface_model)$/

/** A new file of one part or assembly, with all that is said of it and nothing of any other. `known` are the source's findings. */
export function extractPart(
  source: Instances,
  known: () => readonly Finding[],
  wanted: string,
  onProgress?: OnProgress,
  chosenUnit?: LengthUnitName,
): ExtractedPart & { bytes: Uint8Array<ArrayBuffer> } {
  const { file } = source
  const finder = new ProductFinder(source)
  const product = finder.find(wanted)
  const selected = definitionsWithin(source, finder.products, file.rowOf(product.id))
  const excerpt = new Excerpt(source)
  for (const row of selected) excerpt.add(row, 'referred')
  // It has the units, and an element in no storey does not lead to it.
  const project = isIfc(file) ? projectOf(source.at(file.rowOf(product.id))) : undefined
  if (project) excerpt.add(project.row, 'required')
  // The door in a wall is another part.
  const descriptions = OF_A_PART.filter(({ family }) => product.isAssembly || !family.test('ifcrelfillselement'))
  addDescriptions(excerpt, selected, descriptions)
  const bringsOther = otherProductTest(excerpt, finder.products)
  if (isIfc(file)) addConnections(excerpt)
  else {
    addStatements(excerpt, bringsOther)
    addDescriptions(excerpt, [], OF_A_PART)
  }
  // A shape with no product is in the parts list, and may share a point or a curve with a part that it is not in.
  const asked = /^#\d+$/.test(wanted) ? file.rowOf(Number(wanted.slice(1))) : NO_ROW
  if (asked !== NO_ROW && source.is(asked, SHAPE_REPRESENTATION) && !excerpt.has(asked))
    throw new UserError('no-such-part', `#${file.idOf(asked)} belongs to no part.`)
  const findings = source.vocabulary.schema ? known() : []
  const { bytes, newFindings } = completed(excerpt, findings, { required: true, isBarred: bringsOther }, onProgress)
  const otherFiles = documentReferences(file).flatMap(({ reference: { subject, names } }) =>
    excerpt.has(subject.row) ? names.slice(-1) : [],
  )
  const made = { product, instances: excerpt.reasons.size, newFindings, otherFiles: [...new Set(otherFiles)], bytes }
  const override = unitOverrideFor(file, chosenUnit)
  const { note, used } = describeUnit(file, override)
  // What shows the true unit, such as the length of a pipe, may not come along.
  const declared = override && withUnitDeclared(bytes, override)
  const outcome = declared ? `declares ${unitInWords(used)}` : 'says the same, and may be read at the wrong size'
  return { ...made, ...declared, unitNote: note && `${note} The new file ${outcome}.` }
}

/** Undefined where no context has a unit to replace. */
function withUnitDeclared(
  bytes: Uint8Array<ArrayBuffer>,
  unit: UnitOverride,
): { instances: number; bytes: Uint8Array<ArrayBuffer> } | undefined {
  const file = readExchangeFile(bytes)
  if (lengthContexts(file).length === 0) return undefined
  const draft = new Draft(file)
  declareUnit(draft, unit)
  const declared = withEdits(file, draft.edits())
  return { instances: declared.instanceCount, bytes: new Uint8Array(declared.bytes) }
}

/** A plant's lines hold their components by plain relationships, and each of its items may be defined several times. */
function definitionsWithin(source: Instances, products: Products, top: number): number[] {
  if (!isPlant(source.file)) return [top]
  const hierarchy = new ProductHierarchy(products)
  const within = new Set([top])
  for (const row of within) for (const { child } of hierarchy.childrenOf(row)) within.add(child)
  const twins = source.rowsOf(/^product_definition$/).filter((row) => within.has(products.productFor(row) ?? NO_ROW))
  return [...new Set([...within, ...twins])]
}

function projectOf(element: Instance): Instance | undefined {
  const projects = new Projects(element.file)
  return projects.projectOf(element) ?? projects.all.at(0)
}

/** Those between elements or ports that are both there. */
function addConnections(excerpt: Excerpt): void {
  const { instances } = excerpt
  for (const row of instances.rowsOf(/^ifcrelconnects(ports|(path)?elements)$/)) {
    const ends = instances.targetsOf(row, /^ifc(?!ownerhistory|connection)/)
    if (ends.length > 1 && ends.every((end) => excerpt.has(end))) excerpt.add(row, 'describing')
  }
}

/** Follows users from the products: to PMI, materials, approvals and documents, but to nothing that brings another product. */
function addStatements(excerpt: Excerpt, bringsOther: (row: number) => boolean): void {
  const { instances } = excerpt
  const { file } = instances
  const subjects = new Set<number>()
  for (let size = 0; size < excerpt.reasons.size;) {
    size = excerpt.reasons.size
    const queue = [...excerpt.reasons.keys()].filter((row) => !subjects.has(row) && instances.is(row, SUBJECTS))
    for (const row of queue) subjects.add(row)
    for (const row of queue) {
      for (const user of file.usersOf(row)) {
        // Another version of the product is another part.
        const isVersion = instances.is(row, PRODUCT) && instances.is(user, FORMATION) && !excerpt.has(user)
        if (subjects.has(user) || isVersion) continue
        if (!excerpt.has(user) && excerpt.broughtBy(user, row).some(bringsOther)) continue
        excerpt.attach(user, row, 'describing')
        subjects.add(user)
        queue.push(user)
      }
    }
  }
}

/** Whether a row is, or refers however indirectly to, a part or a shape that the excerpt lacks. */
function otherProductTest(excerpt: Excerpt, products: Products): (row: number) => boolean {
  const { instances } = excerpt
  const others = new Set(products.containments.flatMap(({ parent, child }) => [parent, child]))
  for (const product of products.all)
    for (const representation of products.representationsOf(product)) others.add(representation).add(product)
  return (start) => {
    const reachedFrom = new Map<number, number | undefined>([[start, undefined]])
    for (const row of reachedFrom.keys()) {
      if (row === NO_ROW || excerpt.has(row)) continue
      if (others.has(row) || instances.is(row, SHAPES)) {
        // Thousands of annotations may lead here the same way.
        for (let at = reachedFrom.get(row); at !== undefined; at = reachedFrom.get(at)) others.add(at)
        return true
      }
      for (const target of instances.file.referencesOf(row)) if (!reachedFrom.has(target)) reachedFrom.set(target, row)
    }
    return false
  }
}
