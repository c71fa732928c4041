import { getOrAdd } from '../common/get-or-add'
import { PRODUCT_DEFINITION } from '../model/entities/families'
import { countOf, distinct, instancesOf, type Instance } from '../model/instance'
import type { Kind } from '../model/lookups'
import { subjectOf } from '../model/structure/definitions'
import {
  DATUM,
  DATUM_TARGET,
  FEATURE,
  GEOMETRIC_TOLERANCE,
  LOCATION,
  SIZE,
  WHOLE_SHAPE,
} from '../model/structure/pmi-items'
import { SHAPE_LINK } from '../model/structure/shapes'
import type { ExchangeFile } from '../part21/exchange-file'
import { readTolerance } from './tolerances'
import { Measures } from './values'

// What the sender counted before writing: the CAx-IF's PMI validation properties.

export interface StatedCount {
  item: Instance
  /** A product's shape, a saved view or a tolerance. */
  subject: Instance
  /** What follows `number of`: `datum targets`. */
  name: string
  stated: number
  /** Exporters count some things in more than one way. Null where they share no way. */
  found: Range | null
  /** It counts dimensions, tolerances or datums, and not their pictures. */
  isSemantic: boolean
}

interface Range {
  least: number
  most: number
}

const CALLOUT = /_callout$/
const OCCURRENCE = /annotation_(?!placeholder)(\w+_)?occurrence$/
const CAMERA = /^camera_model/

/** Each of the kinds is one way of counting. */
const SEMANTIC = new Map<string, Kind[]>([
  ['dimensional sizes', [SIZE]],
  ['dimensional locations', [LOCATION]],
  ['geometric tolerances', [GEOMETRIC_TOLERANCE]],
  ['datum features', [FEATURE]],
  ['datum targets', [DATUM_TARGET]],
  // Some leave out the datums that only targets establish.
  ['datums', [DATUM, FEATURE]],
])

const rangeOf = (...counts: number[]): Range => ({ least: Math.min(...counts), most: Math.max(...counts) })

/** The items of all PMI validation properties, with their names in lower case. */
export function statedItems(file: ExchangeFile): { item: Instance; name: string; subject: Instance }[] {
  return instancesOf(file, 'property_definition').flatMap((property) => {
    const subject = /^\s*pmi.validation.propert/i.test(property.text('name')) && property.find('definition')
    if (!subject) return []
    return property
      .users(SHAPE_LINK)
      .flatMap((link) => link.find('used_representation')?.findAll('representation.items') ?? [])
      .map((item) => ({ item, name: item.text('representation_item.name').trim().toLowerCase(), subject }))
  })
}

export function statedCounts(file: ExchangeFile): StatedCount[] {
  const counter = new Counter(file)
  return statedItems(file).flatMap(({ item, name: words, subject }) => {
    const name = /^number of (.+)/.exec(words)?.[1]
    const stated = item.values.map((value) => item.findNumber('value_component', value)).find(Number.isFinite)
    if (name === undefined || stated === undefined) return []
    const isSemantic = name !== 'annotations' && name !== 'views'
    return { item, subject, name, stated, found: counter.count(name, subject), isSemantic }
  })
}

class Counter {
  private readonly hasOneProduct: boolean
  private readonly tallies = new Map<Kind, Map<number | undefined, number>>()
  private readonly ofFile = new Map<string, Range>()

  constructor(private readonly file: ExchangeFile) {
    this.hasOneProduct = countOf(file, PRODUCT_DEFINITION) <= 1
  }

  count(name: string, subject: Instance): Range | null {
    if (subject.is(WHOLE_SHAPE)) return this.inProduct(name, subject)
    if (name === 'datum references' && subject.is(GEOMETRIC_TOLERANCE)) {
      const { datums = [] } = readTolerance(subject, new Measures())
      return rangeOf(datums.length, datums.flatMap((each) => each.split('-')).length)
    }
    const view = subject.is('draughting_model') ? subject : subject.targets('draughting_model').at(0)
    if (name !== 'annotations' || !view || !(view === subject || subject.is(/model_geometric_view$/))) return null
    const items = view.findAll('representation.items')
    const shown = distinct(items.flatMap((item) => (item.is('annotation_plane') ? item.targets(/./) : item)))
    const { least, most } = annotationsAmong(shown)
    // In a view, some also count the callouts that only reserve room.
    return rangeOf(least, Math.max(most, shown.filter((item) => item.is(CALLOUT)).length))
  }

  private inProduct(name: string, shape: Instance): Range | null {
    const kinds = SEMANTIC.get(name)
    if (kinds) return rangeOf(...kinds.flatMap((kind) => this.owned(kind, shape)))
    if (!Object.hasOwn(OF_FILE, name)) return null
    const { least, most } = getOrAdd(this.ofFile, name, () => OF_FILE[name](this.file))
    // These do not all say whose they are, so one product of several can only be held to the file's total.
    return { least: this.hasOneProduct ? least : 0, most }
  }

  /** Without and with those whose product cannot be told. */
  private owned(kind: Kind, shape: Instance): number[] {
    if (this.hasOneProduct) return [countOf(this.file, kind)]
    const tally = getOrAdd(this.tallies, kind, () => {
      const counts = new Map<number | undefined, number>()
      for (const owner of instancesOf(this.file, kind).map(ownerRowOf)) counts.set(owner, (counts.get(owner) ?? 0) + 1)
      return counts
    })
    const own = tally.get(subjectOf(shape)?.row) ?? 0
    return [own, own + (tally.get(undefined) ?? 0)]
  }
}

const OF_FILE: Record<string, (file: ExchangeFile) => Range> = {
  annotations: (file) => annotationsAmong([...instancesOf(file, CALLOUT), ...instancesOf(file, OCCURRENCE)]),
  views(file) {
    const views = instancesOf(file, 'draughting_model').filter((model) => model.targets(CAMERA).length > 0)
    return rangeOf(views.length, countOf(file, CAMERA))
  },
  'composite tolerances'(file) {
    const links = instancesOf(file, 'geometric_tolerance_relationship').filter((link) =>
      /composite/i.test(link.text('name')),
    )
    const lower = new Set(links.map((link) => link.find('related_geometric_tolerance')?.row))
    const tops = links
      .flatMap((link) => link.findAll('relating_geometric_tolerance'))
      .filter(({ row }) => !lower.has(row))
    return rangeOf(distinct(tops).length, links.length)
  },
}

/** A callout counts once or once for each of its parts, and parts of one name may be one annotation. */
function annotationsAmong(items: Instance[]): Range {
  const callouts = distinct(items.filter((item) => item.is(CALLOUT)))
  const parts = callouts.map((callout) => callout.targets(OCCURRENCE))
  const inCallouts = new Set(parts.flat().map(({ row }) => row))
  const loose = distinct(items.filter((item) => item.is(OCCURRENCE) && !inCallouts.has(item.row)))
  // A callout that only reserves room counts where nothing is drawn in any.
  const drawn = parts.filter((each) => each.length > 0).length || callouts.length
  const names = new Set([...parts.flat(), ...loose].map((each) => each.text('representation_item.name') || each.row))
  return rangeOf(drawn + loose.length, inCallouts.size + loose.length, names.size)
}

/** A tolerance leads to its product's shape through a dimension and an aspect at most. */
function ownerRowOf(start: Instance): number | undefined {
  let level = [start]
  for (let depth = 0; depth < 3; depth++) {
    level = level.flatMap((each) => each.targets(/./))
    const shape = level.find((each) => each.is(WHOLE_SHAPE))
    if (shape) return subjectOf(shape)?.row
  }
  return undefined
}
