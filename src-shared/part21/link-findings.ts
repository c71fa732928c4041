import type { FindingList } from '../common/finding-list'
import type { ExchangeFile } from './exchange-file'
import { NO_ROW } from './links'
import { forEachReference } from './record'

/** The faults that show only once every id is known. They need no schema. */
export function addLinkFindings(file: ExchangeFile, findings: FindingList): void {
  const { duplicateRows, danglingRows } = file.data.links
  for (const row of duplicateRows) {
    const instance = file.idOf(row)
    const message = `#${instance} is defined more than once. The first definition is used, and this one is ignored.`
    const { start, end } = file.spanOf(row)
    findings.add({ severity: 'error', kind: 'syntax', code: 'duplicate-id', instance, message, start, end })
  }

  for (const row of danglingRows) {
    const { id: instance, parts } = file.record(row)
    for (const { parameters } of parts) {
      forEachReference(parameters, (id, { start, end }) => {
        if (file.rowOf(id) !== NO_ROW || file.externalAddress(id) !== undefined) return
        const message = `#${instance} refers to #${id}, which is not in the file.`
        findings.add({
          severity: 'error',
          kind: 'structure',
          code: 'dangling-reference',
          instance,
          message,
          start,
          end,
        })
      })
    }
  }
}
