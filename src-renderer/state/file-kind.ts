import type { FileKind } from '@shared/protocol/overview'
import { inject, provide, type InjectionKey } from 'vue'
import { useAnswer, type Answer } from './answer'
import type { OpenDocument } from './open-document'

const key: InjectionKey<Readonly<Answer<FileKind>>> = Symbol('file kind')

export function provideFileKind(doc: OpenDocument): void {
  const revision = (): number | null =>
    doc.browsable && doc.state.language === 'part21' ? doc.state.revisions.model : null
  provide(
    key,
    useAnswer(revision, () => doc.api.getFileKind({ documentId: doc.id })),
  )
}

export function useFileKind(): Readonly<Answer<FileKind>> {
  return inject(key, { value: null, error: null })
}
