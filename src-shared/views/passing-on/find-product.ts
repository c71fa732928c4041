import { folded } from '../../common/matching'
import { UserError } from '../../common/user-error'
import { counted, listed } from '../../common/wording'
import { documentReferences } from '../../geometry/scene/references'
import { ifcModelOf } from '../../model/ifc/ifc-model'
import type { Instances } from '../../model/instances'
import { isPlant } from '../../model/file-kind'
import { meaningfulText, nameOf, productIdentityOf } from '../../model/labels'
import { Belonging } from '../../model/structure/belonging'
import { productsOf } from '../../model/structure/definitions'
import { productsIn } from '../../model/structure/hierarchy'
import type { Products } from '../../model/structure/products'
import { NO_ROW } from '../../part21/links'
import type { NamedProduct } from '../../protocol/passing-on'

const MAX_CANDIDATES = 12

/** Finds the parts and assemblies of a file by what the user calls them, or points at. */
export class ProductFinder {
  readonly products: Products
  private readonly wholes: Set<number>
  private readonly isPlant: boolean

  constructor(private readonly instances: Instances) {
    this.products = productsIn(instances)
    this.isPlant = isPlant(instances.file)
    const pieces = this.products.containments.filter(({ child }) => !this.isFeature(child))
    this.wholes = new Set(pieces.map(({ parent }) => parent))
  }

  /** Documents, raw materials, ports and openings are products too, but nobody passes them on. */
  all(): NamedProduct[] {
    const { all, containments } = this.products
    const used = new Set(containments.map(({ child }) => child))
    const isWanted = (row: number): boolean =>
      !this.isFeature(row) && (this.wholes.has(row) || used.has(row) || this.products.representationsOf(row).length > 0)
    return (all.some(isWanted) ? all.filter(isWanted) : all).map((row) => this.named(row))
  }

  /** Those that an instance is a part of, or describes. */
  around(id: number): NamedProduct[] {
    return new Belonging(this.instances).productsOf(this.instances.file.rowOf(id)).map((row) => this.named(row))
  }

  /** By `#12`, or by an id, a part number or a name. What is unknown or ambiguous is refused, with the candidates. */
  find(typed: string): NamedProduct {
    const wanted = typed.trim()
    const all = this.all()
    const id = /^#?\d+$/.test(wanted) ? Number(wanted.replace('#', '')) : undefined
    const where = (test: (name: string) => boolean): NamedProduct[] =>
      all.filter((each) => this.namesOf(each).some(test))
    const exists = id !== undefined && this.instances.file.rowOf(id) !== NO_ROW
    const ways = [
      () => (exists && wanted.startsWith('#') ? this.around(id) : []),
      () => [...new Set([...all.filter((each) => each.id === id), ...where((name) => name === wanted)])],
      () => where((name) => folded(name) === folded(wanted)),
      () => (exists ? this.around(id) : []),
    ]
    for (const way of ways) {
      const found = way()
      if (found.length === 1) return found[0]
      if (found.length > 1)
        throw refusal(`"${wanted}" could be any of ${counted(found.length, 'part')}. Give the id of one of`, found)
    }
    if (all.length === 0) throw new UserError('no-such-part', 'The file names no parts.')
    const like = where((name) => folded(name).includes(folded(wanted)))
    const hint = documentReferences(this.instances.file).length > 0 ? ', though a file that it refers to may' : ''
    const fault = exists ? `#${id} belongs to no part.` : `The file has no part "${wanted}"${hint}.`
    throw refusal(`${fault} ${like.length > 0 ? 'These are like it' : 'It has these'}:`, like.length > 0 ? like : all)
  }

  private isFeature(row: number): boolean {
    return this.instances.is(row, /^ifc(distributionport|opening\w+)$/)
  }

  private named(row: number): NamedProduct {
    const subject = this.instances.at(row)
    const { name, globalId } = productIdentityOf(subject)
    const number = globalId ?? (meaningfulText(productsOf(subject).at(0)?.value('product.id')) || null)
    const shown = (this.isPlant ? nameOf(this.instances, row) : name) || `Part #${subject.id}`
    return { id: subject.id, name: shown, number, isAssembly: this.wholes.has(row) }
  }

  /** With the tag of a plant item or an element, and the name of its type, under which the parts list has it. */
  private namesOf({ id, name, number }: NamedProduct): string[] {
    const { file } = this.instances
    const subject = this.instances.at(file.rowOf(id))
    const names = [name, number ?? '']
    if (subject.is(/^ifc/)) {
      const model = ifcModelOf(file)
      const element = model.at(subject.row)
      names.push(meaningfulText(model.attributeOf(element, 'Tag')), model.typeOf(element)?.text('ifcroot.name') ?? '')
    } else if (this.isPlant) names.push(productIdentityOf(subject).name, subject.text('product_definition.id'))
    return names.filter(Boolean)
  }
}

function refusal(heading: string, candidates: NamedProduct[]): UserError {
  const shown = candidates.map(
    ({ id, name, number }) => `#${id} ${name}${number && number !== name ? ` (${number})` : ''}`,
  )
  return new UserError('no-such-part', `${heading} ${listed(shown, 'and', MAX_CANDIDATES)}.`)
}
