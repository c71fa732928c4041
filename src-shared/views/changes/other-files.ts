import type { Folder } from '../../geometry/scene/other-files'
import { anchorReferences, documentReferences } from '../../geometry/scene/references'
import { PRODUCT_DEFINITION } from '../../model/entities/families'
import { DataFault } from '../../model/fault'
import type { Instance } from '../../model/instance'
import { meaningfulText } from '../../model/labels'
import { productsOf } from '../../model/structure/definitions'
import type { ExchangeFile } from '../../part21/exchange-file'
import { Pairs } from './pairs'
import { WHICH, type Both } from './revision'

interface Opened {
  path: string
  file: ExchangeFile
}

interface Link {
  /** Ways to read one reference. */
  names: string[]
  /** The name of the part that it gives a shape, which stays when the file of a new revision is named anew. */
  part: string
  /** What stands for it in the referring file. */
  subject: Instance
}

/** Two revisions of a file that an assembly refers to. */
export interface OtherFile {
  /** Of the later one, from the assembly's folder. */
  path: string
  files: Both<ExchangeFile>
  /** What stands for them in the assembly's own files. */
  subjects: Both<Instance>
}

/** Follows the references of two revisions side by side, to any depth. What cannot be followed is a caveat. */
export function otherFilesOf(
  roots: Both<ExchangeFile>,
  folders: Both<Folder | undefined>,
  tick: () => void,
): { others: OtherFile[]; caveats: string[] } {
  const others: OtherFile[] = []
  const caveats = new Set<string>()
  const top = ([0, 1] as const).map((side) => ({ path: folders[side]?.rootPath ?? '', file: roots[side] }))
  const keyOf = (both: Opened[]): string => both.map(({ path }) => path).join('\n')
  const found = new Map<string, { both: Opened[]; subjects?: Both<Instance> }>([[keyOf(top), { both: top }]])
  for (const { both, subjects: outer } of found.values()) {
    const links = new Pairs(linksOf(both[0].file), linksOf(both[1].file))
    links.by(({ names }) => names.at(-1))
    links.byUnique(({ part }) => part)
    for (const [side, alone] of [links.removed, links.added].entries())
      for (const { names } of alone)
        caveats.add(`Only the ${WHICH[side]} revision refers to ${names.at(-1)}, so what that holds is not compared.`)
    for (const pair of links.all) {
      tick()
      const [before, after] = pair.map(({ names }, side): Opened | undefined => {
        const opened = open(names, both[side].path, folders[side])
        if (typeof opened !== 'string') return opened
        caveats.add(`${names.at(-1)} is not compared: for the ${WHICH[side]} revision, ${opened}.`)
        return undefined
      })
      if (!before || !after || found.has(keyOf([before, after]))) continue
      const subjects = outer ?? [pair[0].subject, pair[1].subject]
      found.set(keyOf([before, after]), { both: [before, after], subjects })
      if (!isSameText(before.file, after.file))
        others.push({ path: after.path, files: [before.file, after.file], subjects })
    }
  }
  return { others, caveats: [...caveats] }
}

/** One for each file that is named. */
function linksOf(file: ExchangeFile): Link[] {
  const documents = documentReferences(file).map(({ reference: { names, subject }, holders }): Link => {
    const definition = holders.find((each) => each.is(PRODUCT_DEFINITION))
    const part = meaningfulText(definition && productsOf(definition).at(0)?.value('product.name'))
    return { names, part, subject: definition ?? subject }
  })
  const anchors = [...anchorReferences(file).values()]
    .flat()
    .map(({ names, subject }) => ({ names, part: '', subject }))
  // A reference with no name is to the file itself.
  const links = [...documents, ...anchors].filter(({ names }) => names.some(Boolean))
  return [...new Map(links.map((link) => [link.names.join(), link])).values()]
}

/** Else gives the reason. */
function open(names: string[], from: string, folder: Folder | undefined): Opened | string {
  if (!folder) return 'the file that refers to it is in no folder'
  let reason = ''
  for (const name of names) {
    try {
      return folder.open(name, from)
    } catch (error) {
      if (!(error instanceof DataFault)) throw error
      reason = error.message.split('. To allow')[0]
    }
  }
  return reason
}

function isSameText({ bytes }: ExchangeFile, other: ExchangeFile): boolean {
  return bytes.length === other.bytes.length && bytes.every((byte, at) => byte === other.bytes[at])
}
