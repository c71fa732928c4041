import { compareFindings, type Cause, type Finding, type Span } from '../common/finding'
import { FindingList } from '../common/finding-list'
import type { OnProgress } from '../common/progress'
import type { ExchangeFile } from '../part21/exchange-file'
import { Causes } from './checks/causes'
import type { Fault } from './checks/fault'

export interface ValidationListeners {
  onProgress?: OnProgress
  /** Called with each finding once, in batches, as they are found. Causes are set only in the final result. */
  onFindings?: (findings: Finding[]) => void
  /** Called with each finding past the limit, which the result only counts. */
  onUnlisted?: (finding: Finding) => void
}

/** Turns the faults of one validation into findings, and tells the listeners on the way. */
export class Gathering {
  private list = new FindingList<Fault>()
  private streamed = 0
  private done = 0

  constructor(
    private readonly file: ExchangeFile,
    private readonly listeners: ValidationListeners,
  ) {}

  add(faults: readonly Fault[]): void {
    const { list } = this
    for (let at = 0; at < faults.length; at++) {
      const before = list.listed.length
      list.add(faults[at])
      if (list.listed.length === before) this.listeners.onUnlisted?.(placed(faults[at], this.file, null))
    }
  }

  /** Progress never goes back. */
  report(fraction: number): void {
    const { listed } = this.list
    if (listed.length > this.streamed) {
      this.listeners.onFindings?.(listed.slice(this.streamed).map((fault) => placed(fault, this.file, null)))
      this.streamed = listed.length
    }
    this.listeners.onProgress?.((this.done = Math.max(this.done, fraction)))
  }

  /** The same faults will come again in the same order, and are not streamed twice. */
  startAgain(): void {
    this.list = new FindingList<Fault>()
  }

  /** In the order of the file. */
  findings(): Finding[] {
    const { file, list } = this
    const causes = new Causes(file, list.listed)
    const findings = list.listed.map((fault) => placed(fault, file, fault.mentions ? causes.of(fault) : null))
    return findings.concat(list.summary((fault) => placed(fault, file, null))).sort(compareFindings)
  }
}

function placed(fault: Fault, file: ExchangeFile, cause: Cause | null): Finding {
  const { severity, kind, code, message, rule, attribute, related, instance, within } = fault
  const record = instance === undefined ? placeOfSchemaName(file) : file.spanOf(file.rowOf(instance))
  const [start, end] = within ? [record.start + within.start, record.start + within.end] : [record.start, record.end]
  const finding: Finding = { severity, kind, code, message, start, end }
  if (rule !== undefined) finding.rule = rule
  if (instance !== undefined) finding.instance = instance
  if (attribute !== undefined) finding.attribute = attribute
  if (related) finding.related = related
  if (cause) finding.cause = cause
  return finding
}

function placeOfSchemaName({ data }: ExchangeFile): Span {
  const { start, end } = data.header.find(({ name }) => name === 'file_schema') ?? { start: 0, end: 0 }
  return { start, end }
}
