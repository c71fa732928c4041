import { extname } from 'node:path'
import { UserError } from '@shared/common/user-error'
import { counted } from '@shared/common/wording'
import { drawDiagram, notDrawable } from '@shared/express/diagram/draw'
import type { DiagramScope } from '@shared/protocol/diagram'
import { diagramElements, PAPER_COLOURS, svgFile } from '@shared/protocol/diagram-svg'
import { writeAtomically } from '../../disk/atomic-write'
import { refuseInputAsOutput } from '../../disk/replacing'
import { loadRooted } from '../../schemas/roots'
import { schemaText } from '../output/excerpt'
import { exitStatusOf } from '../exit-status'
import { findingLines, tally } from '../output/findings-text'
import type { AllOption, FormatOptions } from '../options'
import { printJson, printLines } from '../output/print'
import { printable } from '../output/style'

interface DiagramOptions extends FormatOptions, AllOption {
  output: string
  root?: string
  entity?: string[]
  only?: boolean
  schemas?: boolean
}

export async function runDiagram(paths: string[], options: DiagramOptions): Promise<void> {
  const { output, format, all } = options
  if (extname(output).toLowerCase() !== '.svg') {
    throw new UserError('usage', `A diagram is written as SVG, so ${output} should end in .svg.`)
  }
  const scope = scopeOf(options)
  const { root, set } = loadRooted(paths, options.root)
  await refuseInputAsOutput(
    output,
    set.sources.map(({ file }) => file),
  )
  const unknown = options.entity?.flatMap((name) => notDrawable(set.schemas, root, name) ?? []) ?? []
  if (unknown.length > 0) throw new UserError('usage', unknown.join(' '))

  const diagram = await drawDiagram(set.schemas, root, scope)
  await writeAtomically(output, new TextEncoder().encode(svgFile(diagramElements(diagram, PAPER_COLOURS))))

  const { boxes, links, notes } = diagram
  const findings = set.findings.filter(({ severity }) => severity === 'error')
  process.exitCode = exitStatusOf(findings)
  if (format === 'json') {
    return printJson({ schema: root.name, files: [output], boxes: boxes.length, links: links.length, notes, findings })
  }
  await printLines([
    ...findingLines(findings, { all, textAt: schemaText(set.sources) }),
    ...(findings.length > 0 ? [`${tally(findings)}. What could be read is drawn.`] : []),
    ...notes,
    ...(diagram.scope.kind === scope.kind ? [] : ['Choose another part with --entity NAME.']),
    `Wrote ${root.name} to ${printable(output)}: ${counted(boxes.length, 'box', 'boxes')} and ${counted(links.length, 'line')}.`,
  ])
}

function scopeOf({ entity, only, schemas }: DiagramOptions): DiagramScope {
  if (entity) return { kind: only ? 'exactly' : 'around', entities: entity }
  if (only) throw new UserError('usage', 'Name the entities for --only with --entity.')
  return { kind: schemas ? 'schemas' : 'whole' }
}
