import { getOrAdd } from '@shared/common/get-or-add'
import { shallowRef } from 'vue'
import { useAppearance } from '../state/appearance'
import type { OpenDocument } from '../state/open-document'

interface Visit {
  key: string
  /** Reached with an arrow key, so that the next one takes its place. */
  passing: boolean
  scrollTop: number
}

/** The declarations whose pages one document has shown. */
class PageHistory {
  private readonly state = shallowRef<{ visits: Visit[]; at: number }>({ visits: [], at: -1 })

  get current(): Visit | undefined {
    const { visits, at } = this.state.value
    return visits[at]
  }

  canStep(by: 1 | -1): boolean {
    const { visits, at } = this.state.value
    return at + by >= 0 && at + by < visits.length
  }

  step(by: 1 | -1): void {
    if (this.canStep(by)) this.state.value = { ...this.state.value, at: this.state.value.at + by }
  }

  visit(key: string, passing = false): void {
    const { current } = this
    if (current?.key === key) {
      current.passing &&= passing
      return
    }
    const { visits, at } = this.state.value
    const before = visits.slice(0, passing && current?.passing ? at : at + 1)
    this.state.value = { visits: [...before, { key, passing, scrollTop: 0 }], at: before.length }
  }
}

const histories = new WeakMap<OpenDocument, PageHistory>()

export function pagesOf(doc: OpenDocument): PageHistory {
  return getOrAdd(histories, doc, () => new PageHistory())
}

/** Brings forward the page of a declaration, whose key is `schema.name` in lower case. */
export function showDeclaration(doc: OpenDocument, key: string, passing = false): void {
  const appearance = useAppearance()
  pagesOf(doc).visit(key, passing)
  appearance.showView('visual', 'declaration')
}

export function hasSchema({ state }: OpenDocument): boolean {
  return state.language === 'express' || !!state.schema?.chosen
}
