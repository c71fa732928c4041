import { instancesOf } from '../../model/instance'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { Fact } from '../../protocol/overview'

/** Where a file comes from, as it says itself. Null where it gives nothing, or only a writer's placeholder. */
export interface Origin {
  /** `STEP AP214`, `IFC4`, or else the schema's name. */
  format: string | null
  system: string | null
  written: string | null
  author: string | null
}

const PLACEHOLDER = /^(\W*|none|nobody|null|author|user|unspecified|(unknown|anonymous)( \w+)?|organi[sz]ation)$/i

/** The protocols whose schemas do not carry their number. */
const PROTOCOLS: [RegExp, number][] = [
  [/^config_control_design/, 203],
  [/^structural_analysis_design/, 209],
  [/^electronic_assembly_interconnect/, 210],
  [/^automotive_design/, 214],
  [/^feature_based_process_planning/, 224],
  [/^plant_spatial_configuration/, 227],
  [/^(integrated_cnc_schema|model_based_integrated_manufacturing)/, 238],
]

export function originOf(file: ExchangeFile): Origin {
  const { header, schemas } = file
  // The header of an IFC file often names only the exporter's build.
  const applications = instancesOf(file, 'ifcapplication').map((each) => each.text('applicationfullname'))
  return {
    format: joined(schemas.map(({ name }) => formatOf(name))),
    system: joined(applications) ?? joined([header.originatingSystem]) ?? joined([header.preprocessorVersion]),
    written: /^\d{4}-\d\d-\d\d/.exec(header.timeStamp.trim())?.[0] ?? joined([header.timeStamp]),
    author: joined([...header.author, ...header.organization]),
  }
}

export function originFacts({ format, system, written, author }: Origin): Fact[] {
  return [
    { name: 'format', label: 'Format', text: format ?? 'Not stated' },
    { name: 'system', label: 'Made with', text: system ?? 'Not stated' },
    { name: 'written', label: 'Written', text: written ?? 'Not stated' },
    ...(author === null ? [] : [{ name: 'author', label: 'By', text: author } as const]),
  ]
}

function formatOf(schema: string): string {
  if (/^ifc\d/.test(schema)) return schema.toUpperCase()
  const protocol = /^ap(2\d\d)(?!\d)/.exec(schema)?.[1] ?? PROTOCOLS.find(([name]) => name.test(schema))?.[1]
  return protocol === undefined ? schema : `STEP AP${protocol}`
}

function joined(texts: string[]): string | null {
  const telling = texts
    .map((text) => text.replace(/\s+/g, ' ').replace(/^[ -]+|[ -]+$/g, ''))
    .filter((text) => !PLACEHOLDER.test(text))
  return [...new Set(telling)].join(', ') || null
}
