import { getOrAdd } from '../../common/get-or-add'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { Attribute } from '../attributes'
import { byEntity, instancesOf, type Instance } from '../instance'
import type { Naming } from '../lookups'

/** For each relationship of IFC, the attribute that names its subjects and the one that names what they get. */
const SIDES = byEntity<[from: Attribute, to: Attribute]>({
  ifcreldefinesbytype: ['relatedobjects', 'relatingtype'],
  ifcreldefinesbyproperties: ['relatedobjects', 'relatingpropertydefinition'],
  ifcrelassociatesmaterial: ['relatedobjects', 'relatingmaterial'],
  ifcrelassociatesclassification: ['relatedobjects', 'relatingclassification'],
  ifcexternalreferencerelationship: ['relatedresourceobjects', 'relatingreference'],
  ifcmaterialclassificationrelationship: ['classifiedmaterial', 'materialclassifications'],
  'ifcrelassignstogroup ifcrelassignstogroupbyfactor': ['relatedobjects', 'relatinggroup'],
  'ifcrelaggregates ifcrelnests': ['relatedobjects', 'relatingobject'],
  ifcrelcontainedinspatialstructure: ['relatedelements', 'relatingstructure'],
  ifcrelconnectsporttoelement: ['relatingport', 'relatedelement'],
  ifcrelvoidselement: ['relatedopeningelement', 'relatingbuildingelement'],
  ifcrelfillselement: ['relatedbuildingelement', 'relatingopeningelement'],
  ifcrelprojectselement: ['relatedfeatureelement', 'relatingelement'],
  ifcreladherestoelement: ['relatedsurfacefeatures', 'relatingelement'],
})

/** What can be asked of an object, and the relationships that answer, the preferred one first. */
const QUESTIONS = {
  type: ['ifcreldefinesbytype'],
  properties: ['ifcreldefinesbyproperties'],
  material: ['ifcrelassociatesmaterial'],
  classification: [
    'ifcrelassociatesclassification',
    'ifcexternalreferencerelationship',
    'ifcmaterialclassificationrelationship',
  ],
  group: ['ifcrelassignstogroup', 'ifcrelassignstogroupbyfactor'],
  whole: ['ifcrelaggregates', 'ifcrelcontainedinspatialstructure'],
  assembly: ['ifcrelaggregates'],
  container: ['ifcrelcontainedinspatialstructure'],
  nest: ['ifcrelnests'],
  opening: ['ifcrelfillselement'],
  voided: ['ifcrelvoidselement'],
  voids: ['ifcrelvoidselement'],
  host: ['ifcrelnests', 'ifcrelconnectsporttoelement'],
}

export type Question = keyof typeof QUESTIONS

export interface Related {
  instance: Instance
  /** The id of the relationship. */
  by: number
}

/** Such as the parts and their whole, or the objects and their type. */
export function sidesOf(relationship: Instance): { from: Instance[]; to: Instance[] } {
  const [from = [], to = []] = relationship.lookUp(SIDES)?.map((attribute) => relationship.findAll(attribute)) ?? []
  return { from, to }
}

/** IFC's relationships, indexed when they are first followed: one may list thousands of objects. */
export class Relations {
  private readonly indexes = new Map<Question, Map<number, Related[]>>()

  constructor(
    private readonly file: ExchangeFile,
    private readonly naming?: Naming,
  ) {}

  follow(from: Instance, to: Question): Related[] {
    return getOrAdd(this.indexes, to, () => this.index(to)).get(from.row) ?? []
  }

  private index(question: Question): Map<number, Related[]> {
    const index = new Map<number, Related[]>()
    for (const relationship of QUESTIONS[question].flatMap((entity) => instancesOf(this.file, entity))) {
      const sides = sidesOf(relationship)
      // An opening counts as a part of what it voids, and here the question is asked of that.
      const [from, to] = question === 'voids' ? [sides.to, sides.from] : [sides.from, sides.to]
      const related = to.map((instance) => ({
        instance: this.naming ? instance.named(this.naming) : instance,
        by: relationship.id,
      }))
      for (const { row } of from) getOrAdd(index, row, () => []).push(...related)
    }
    return index
  }
}

/** The products that have a shape of their own. */
export function shapedElements(file: ExchangeFile): Instance[] {
  return instancesOf(file, /^ifcproduct(definitionshape|representation)$/)
    .flatMap((shape) => shape.users(/./))
    .filter((user) => user.has('ifcproduct.representation') && !user.is('ifcshapeaspect'))
}
