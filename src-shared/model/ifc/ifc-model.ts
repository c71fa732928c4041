import { getOrAdd } from '../../common/get-or-add'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { Parameter } from '../../part21/record'
import { bareName, type Attribute } from '../attributes'
import { Instance, instancesOf } from '../instance'
import type { Kind, Naming } from '../lookups'
import { Relations } from '../structure/ifc-relations'
import { dictionaryOf, editionOf, type Dictionary, type IfcEdition, type IfcEntity } from './dictionary'
import { Measures } from './measures'
import { Properties } from './properties'

const models = new WeakMap<ExchangeFile, IfcModel>()

export function ifcModelOf(file: ExchangeFile): IfcModel {
  return getOrAdd(models, file, () => new IfcModel(file))
}

/** The instances of an IFC file, which know their supertypes and where their edition has each attribute. */
export class IfcModel implements Naming {
  readonly edition: IfcEdition
  readonly dictionary: Dictionary
  readonly relations: Relations
  readonly properties: Properties
  readonly measures: Measures
  private readonly kinds: (string[] | undefined)[] = []
  private readonly positions: (Map<string, number | undefined> | undefined)[] = []

  constructor(readonly file: ExchangeFile) {
    this.edition = editionOf(file)
    this.dictionary = dictionaryOf(this.edition)
    this.relations = new Relations(file, this)
    this.properties = new Properties(this)
    this.measures = new Measures(this)
  }

  at(row: number): Instance {
    return new Instance(this.file, row, this)
  }

  /** Of a kind or a subtype of it, in file order. */
  all(kind: Kind): Instance[] {
    return instancesOf(this.file, kind, this)
  }

  /** Undefined for one that the edition lacks. */
  entityOf({ names }: Pick<Instance, 'names'>): IfcEntity | undefined {
    return this.dictionary.entities.get(names[0])
  }

  /** The name of an entity or a defined type as the schema spells it, and else in capitals. */
  spelt(name: string): string {
    const { entities, dataTypes } = this.dictionary
    return (entities.get(name.toLowerCase()) ?? dataTypes.get(name.toLowerCase()))?.name ?? name.toUpperCase()
  }

  /** For an attribute that the user names, as the schema spells it. Undefined if the entity lacks it. */
  attributeOf(instance: Instance, attribute: string): Parameter | undefined {
    const position = this.entityOf(instance)?.attributes.indexOf(attribute) ?? -1
    return position < 0 ? undefined : instance.values.at(position)
  }

  /** The defined type of such an attribute, in lower case, or empty. */
  attributeTypeOf(instance: Instance, attribute: string): string {
    const entity = this.entityOf(instance)
    return entity?.attributeTypes[entity.attributes.indexOf(attribute)] ?? ''
  }

  /** By the index alone, which is far quicker than decoding every relationship. */
  typeOf(object: Instance): Instance | undefined {
    const type = object.users('ifcreldefinesbytype').at(0)?.targets('ifctypeobject').at(0)
    return type?.row === object.row ? undefined : type
  }

  entityNamesOf(type: number): readonly string[] {
    const { entities } = this.dictionary
    return (this.kinds[type] ??= this.file.types[type].names.flatMap((name) => entities.get(name)?.kinds ?? name))
  }

  positionOf(type: number, attribute: Attribute): number | undefined {
    const positions = (this.positions[type] ??= new Map<string, number | undefined>())
    if (!positions.has(attribute)) {
      const names = this.entityOf(this.file.types[type])?.attributes ?? []
      const position = names.findIndex((name) => name.toLowerCase() === bareName(attribute))
      positions.set(attribute, position < 0 ? undefined : position)
    }
    return positions.get(attribute)
  }
}
