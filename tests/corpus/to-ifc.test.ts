import { auditTask } from '@main/cli/engine/audit-task'
import { convertTask } from '@main/cli/engine/convert-task'
import { readDataFile } from '@main/cli/engine/data-file'
import { joinedPiping } from '@shared/piping/inference/joined-piping'
import { readPiping } from '@shared/piping/read-piping'
import { expect, test } from 'vitest'
import { corpusPath, describeCorpus } from '../support/corpus'
import { scratchFolder } from '../support/folders'

const options = { format: 'text' as const }

function outline({ model, components, connectors }) {
  const names = new Map([...model.lines, ...model.systems].map(({ id, name }) => [id, name]))
  const tagAt = (end) => components.get(connectors.get(end).owner)?.tag.value ?? 'equipment'
  const rows = model.components.map(({ tag, name, kind, subkind, size, length, line, system }) =>
    [
      ...[tag.value, name?.value ?? tag.value, kind?.value ?? 'other', subkind?.value, size?.value],
      // One pipe of the plant is stated to be -0.2 mm long, which IFC does not allow.
      ...[length && Math.abs(length.value).toFixed(2), names.get(line?.value), names.get(system?.value)],
    ].join(),
  )
  return {
    rows: rows.sort(),
    connections: model.connections.map(({ from, to }) => `${tagAt(from)} ${tagAt(to)}`).sort(),
  }
}

describeCorpus('converted to IFC4', () => {
  test.each([
    ['step/ap227-plant-piping.stp', []],
    ['pcf/revit-heating.pcf', ['size-mismatch']],
    ['ifc-piping/revit-boiler-radiator-ifc2x3.ifc', []],
  ])(
    '%s conforms, keeps the agreements, gains no harmful finding, and has the same piping',
    async (name, harmsOfSource) => {
      const [path, output] = [corpusPath(name), scratchFolder()('out.ifc')]
      await convertTask({ path, options: { ...options, output } })
      const request = { path: output, muted: [], settings: {}, allowedFolders: [], download: false }
      const { findings, outcome } = await auditTask({
        ...request,
        options: { ...options, schema: corpusPath('schemas', 'ifc4.exp') },
      })
      expect(outcome.audit.conforms).toBe(true)
      const harms = findings.filter(({ impact, code }) => impact === 'harmful' && !harmsOfSource.includes(code))
      expect(harms).toEqual([])
      // None of the sources says where on the map it is.
      expect(findings.filter(({ kind }) => kind === 'agreement').map(({ rule }) => rule)).toEqual(['grf003'])
      expect(outline(readPiping(readDataFile(output, options)))).toEqual(
        outline(joinedPiping(readDataFile(path, options))),
      )
    },
  )
})
