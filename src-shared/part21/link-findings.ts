import type { Finding } from '../common/finding'
import type { ExchangeFile } from './exchange-file'
import { NO_ROW } from './links'
import { forEachReference } from './record'

/** The faults that show only once every id is known. They need no schema. */
export function linkFindings(file: ExchangeFile): Finding[] {
  const { duplicateRows, danglingRows } = file.data.links
  const findings = duplicateRows.map((row): Finding => {
    const instance = file.idOf(row)
    const message = `#${instance} is defined more than once. The first definition is used, and this one is ignored.`
    return { severity: 'error', kind: 'syntax', code: 'duplicate-id', instance, message, ...file.spanOf(row) }
  })

  for (const row of danglingRows) {
    const { id: instance, parts } = file.record(row)
    for (const { parameters } of parts) {
      forEachReference(parameters, (id, { start, end }) => {
        if (file.rowOf(id) !== NO_ROW || file.externalAddress(id) !== undefined) return
        const message = `#${instance} refers to #${id}, which is not in the file.`
        findings.push({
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
  return findings
}
