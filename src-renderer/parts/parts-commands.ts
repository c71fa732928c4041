import type { AssumedDensity } from '@shared/protocol/part-list'
import { INDENTED_TABLE, PARTS_TABLE } from '@shared/protocol/parts'
import type { NamedProduct } from '@shared/protocol/passing-on'
import { h } from 'vue'
import type { Command } from '../commands/command'
import NamePick from '../dialogs/NamePick.vue'
import { useDialogs } from '../state/dialogs'
import { useExports } from '../state/exports'
import { useNotices } from '../state/notices'
import type { OpenDocument } from '../state/open-document'
import { showIfOffered } from '../table/show-table'
import AnonymizeDialog from './AnonymizeDialog.vue'
import DensityDialog from './DensityDialog.vue'
import ExtractPartDialog from './ExtractPartDialog.vue'

const NO_PARTS = 'The file names no parts.'

export function usePartsCommands(): (doc?: OpenDocument) => Command[] {
  const dialogs = useDialogs()
  const exports = useExports()
  const notices = useNotices()

  async function chooseDensities(doc: OpenDocument): Promise<void> {
    const materials = await doc.api.getPartMaterials({ documentId: doc.id })
    const densities = await dialogs.show<AssumedDensity[]>((onClose) => h(DensityDialog, { materials, onClose }))
    if (densities) await doc.api.chooseDensities({ documentId: doc.id, densities })
  }

  /** Of those that `around` belongs to, or else of all. */
  async function choosePart(doc: OpenDocument, around: number | null): Promise<void> {
    await doc.settled()
    const products = await doc.api.listProducts({ documentId: doc.id, around })
    if (around !== null && products.length === 0) return choosePart(doc, null)
    // Several elements may share the shape that was clicked on.
    const meant =
      products.length === 1 ? products[0] : products.find(({ id }) => id === doc.selection.occurrence?.path.at(-1))
    if (around !== null && meant) return savePart(doc, meant)
    if (products.length === 0) return void notices.show('info', NO_PARTS)
    const picks = products.map((product) => ({
      label: product.name,
      detail: product.number === product.name ? undefined : (product.number ?? undefined),
      icon: product.isAssembly ? 'type-hierarchy-sub' : 'package',
      run: () => savePart(doc, product),
    }))
    const words = { title: 'Save a part as its own file', placeholder: 'The part or assembly to save' }
    await dialogs.pick((onClose) => h(NamePick, { ...words, none: 'No part has such a name.', picks, onClose }))
  }

  async function savePart(doc: OpenDocument, product: NamedProduct): Promise<void> {
    const choice = await dialogs.show<'save' | 'other'>((onClose) => h(ExtractPartDialog, { doc, product, onClose }))
    if (choice === 'other') return choosePart(doc, null)
    if (!choice) return
    const suffix = `-${product.name.replace(/[^\p{L}\p{N}_-]+/gu, '-').slice(0, 60)}`
    await exports.write(doc, { subject: 'the part', suffix, endings: endingsFor(doc) }, async (path) => {
      await doc.api.extractPart({ documentId: doc.id, product: product.id, path })
      return product.name
    })
  }

  async function saveAnonymousCopy(doc: OpenDocument): Promise<void> {
    await doc.settled()
    if (!(await dialogs.show<true>((onClose) => h(AnonymizeDialog, { doc, onClose })))) return
    await exports.write(doc, { subject: 'the copy', suffix: '-anonymous', endings: endingsFor(doc) }, async (path) => {
      await doc.api.anonymize({ documentId: doc.id, path })
      return 'an anonymous copy'
    })
  }

  return (active) => {
    const doc = active?.browsable && active.state.language === 'part21' ? active : undefined
    const command = (id: string, title: string, run: (doc: OpenDocument) => unknown): Command => ({
      ...{ id, title, enabled: !!doc },
      run: () => doc && run(doc),
    })
    return [
      command('parts.list', 'Parts: Show the parts list', (doc) => showIfOffered(doc, PARTS_TABLE, NO_PARTS)),
      command('parts.indented', 'Parts: Show the indented parts list', (doc) =>
        showIfOffered(doc, INDENTED_TABLE, NO_PARTS),
      ),
      command('parts.density', 'Parts: Choose materials for the weight…', chooseDensities),
      command('pass.extract', 'Pass on: Save the selected part as its own file…', (doc) =>
        choosePart(doc, doc.selection.instance),
      ),
      command('pass.anonymize', 'Pass on: Save an anonymous copy…', saveAnonymousCopy),
    ]
  }
}

const endingsFor = ({ state }: OpenDocument): string[] => (/\.ifc/i.test(state.name) ? ['.ifc'] : ['.stp', '.step'])
