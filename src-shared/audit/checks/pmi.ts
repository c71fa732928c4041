import { formatCount, listed, withArticle } from '../../common/wording'
import { isPlant } from '../../model/file-kind'
import type { Instance } from '../../model/instance'
import { pmiItems } from '../../model/structure/pmi-items'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { Pmi } from '../../pmi/model'
import { countPmi, readPmi } from '../../pmi/read-pmi'
import { statedCounts, statedItems } from '../../pmi/stated-counts'
import type { Check, CheckFinding } from '../check'
import { severityOfCode } from '../impacts/classes'

/** Dimensions, tolerances and datums are attached to geometry, named datums exist, and stated counts agree. */
export const pmi: Check = {
  name: 'pmi',
  title: 'PMI',
  shownIn: ['window', 'audit'],
  whyIdle({ file }) {
    if (isPlant(file)) return "A plant's dimensions are checked with its piping."
    const hasPmi = Object.values(countPmi(file)).some((count) => count > 0) || statedItems(file).length > 0
    return hasPmi ? undefined : 'The file has no dimensions, tolerances or datums.'
  },
  *run({ file, onProgress }) {
    const all = readPmi(file)
    for (const [at, each] of all.entries()) {
      onProgress?.(at / all.length)
      // A target has a place of its own, and need not name the face that it lies on.
      if (each.category !== 'datum target' && pmiItems(each.instance).length === 0)
        yield finding(
          'pmi-unattached',
          each.instance,
          `This ${nameOf(each)} is attached to no face, edge or other geometry.`,
        )
    }
    yield* missingDatums(file, all)
    yield* wrongCounts(file)
  },
}

function finding(code: string, { id }: Instance, message: string, related?: Instance): CheckFinding {
  return {
    severity: severityOfCode(code),
    kind: 'pmi',
    code,
    message,
    instance: id,
    ...(related && { related: [related.id] }),
  }
}

function nameOf({ category, kind, datums }: Pmi): string {
  if (category === 'datum') return `datum, ${String(datums)},`
  return kind.endsWith(category) ? kind : `${kind} ${category}`
}

function* missingDatums(file: ExchangeFile, all: Pmi[]): Generator<CheckFinding> {
  const broken = new Set<number>()
  for (const each of all.filter(({ category }) => category === 'tolerance')) {
    const { instance, datums = [] } = each
    const namesNone = instance.is('geometric_tolerance_with_datum_reference') && datums.length === 0
    if (!namesNone && !datums.some((label) => label.includes('?'))) continue
    broken.add(instance.row)
    const frame = namesNone ? '' : ` Its datums read ${datums.join(' | ')}.`
    yield finding(
      'datum-missing',
      instance,
      `This ${nameOf(each)} refers to a datum that is missing or has no letter.${frame}`,
    )
  }

  const labels = new Set(
    all.flatMap(({ category, datums = [] }) => (category === 'datum' ? datums.flatMap(lettersIn) : [])),
  )
  for (const { item, name, subject } of statedItems(file)) {
    if (name !== 'datum references' || broken.has(subject.row)) continue
    const missing = lettersIn(item.text('descriptive_representation_item.description')).filter(
      (each) => !labels.has(each),
    )
    if (missing.length === 0) continue
    const message = `The sender states that this tolerance refers to ${listed(missing, 'and')}, but the file has no such datum.`
    yield finding('datum-missing', subject, message, item)
  }
}

/** `A-B,C(M)` names A, B and C. `none` names nothing. */
function lettersIn(references: string): string[] {
  return references.split(/[,|-]/).flatMap((each) => /^\s*([A-Z]{1,2}\d*)(?![\w/])/.exec(each)?.[1] ?? [])
}

function* wrongCounts(file: ExchangeFile): Generator<CheckFinding> {
  const counts = statedCounts(file)
  for (const { item, subject, name, stated, found, isSemantic } of counts) {
    if (!found || (found.least <= stated && stated <= found.most)) continue
    const isShort = stated > found.most
    const message =
      `The sender states that the number of ${name} of #${subject.id}, ${withArticle(subject.typeName)}, is ` +
      `${formatCount(stated)}, but the file has ${formatCount(isShort ? found.most : found.least)}.`
    yield finding(isShort && isSemantic ? 'pmi-lost' : 'pmi-count-differs', item, message, subject)
  }
  const unchecked = counts.filter(({ found }) => !found)
  if (unchecked.length === 0) return
  const names = [...new Set(unchecked.map(({ name }) => name))]
  yield finding(
    'pmi-count-unchecked',
    unchecked[0].item,
    `The stated numbers of ${listed(names, 'and', 8)} are not compared.`,
  )
}
