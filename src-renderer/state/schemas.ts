import type { CatalogueEntry } from '@shared/protocol/schemas'
import { defineStore } from 'pinia'
import { reactive, shallowRef } from 'vue'
import { fileNameOf } from '../components/paths'
import { useConnection } from './connection'
import { useFiles } from './files'
import { useNotices } from './notices'

/** Changes to the schema library. */
export const useSchemas = defineStore('schemas', () => {
  const { api } = useConnection()
  const files = useFiles()
  const notices = useNotices()

  /** The keys of the catalogue entries on their way. */
  const downloading = reactive(new Set<string>())
  const revision = shallowRef(0)

  async function change(request: () => Promise<unknown>, name: string): Promise<void> {
    try {
      await request()
      revision.value++
      notices.show('info', `${name} is now in your schema library.`)
    } catch (error) {
      notices.report(error)
    }
  }

  async function download({ key, edition }: CatalogueEntry): Promise<void> {
    downloading.add(key)
    await change(() => api.installSchema({ key }), edition)
    downloading.delete(key)
  }

  async function addFile(): Promise<void> {
    for (const path of await files.choose('schema')) await change(() => api.addSchema({ path }), fileNameOf(path))
  }

  return { downloading, revision, download, addFile }
})
