import type { PlacedFinding, TextRange } from '@shared/common/finding'
import { impactOf, IMPACTS, toneOf } from '@shared/common/impact'
import { counted, formatCount } from '@shared/common/wording'
import { underlined } from '@shared/protocol/editor-terms'
import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from 'vscode-languageserver'

import type { OpenText } from './open-text'
import { isChecking, type Server } from './server'

/** Editors grow slow with more. */
const MAX_DIAGNOSTICS = 1000
/** After so long, the other findings no longer wait for those of the shapes. */
const MILLISECONDS_FOR_SHAPES = 4000
const TOP: TextRange = { line: 1, column: 1, endLine: 1, endColumn: 1 }

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
}

export function diagnosticOf(text: OpenText, finding: PlacedFinding): Diagnostic {
  const { line, column, message, rule, code } = finding
  const range = underlined(
    finding,
    (length) => text.textIn({ line, column, endLine: line, endColumn: column + length }).split(/[\r\n]/)[0],
  )
  return {
    range: text.rangeOf(range),
    severity: SEVERITIES[toneOf(impactOf(finding))],
    code: rule ?? code,
    source: 'stepbench',
    message,
    ...(code === 'unused-declaration' && { tags: [DiagnosticTag.Unnecessary] }),
  }
}

/** The gravest findings, and a word on whatever is missing from them. */
function diagnosticsOf(text: OpenText, isWhole: boolean): Diagnostic[] {
  const note = (severity: keyof typeof SEVERITIES, code: string, message: string): Diagnostic => ({
    range: text.rangeOf(TOP),
    severity: SEVERITIES[severity],
    code,
    source: 'stepbench',
    message,
  })
  const { findings, checking, drawing } = text.document
  if (text.refusal !== null) return text.isBlank ? [] : [note('error', 'not-read', text.refusal)]
  const all = findings.shown.inFileOrder()
  // What is wrong with the schema says how far the rest can be trusted.
  const rank = (finding: PlacedFinding): number => (finding.kind === 'schema' ? -1 : IMPACTS.indexOf(impactOf(finding)))
  const shown = all.length > MAX_DIAGNOSTICS ? all.toSorted((a, b) => rank(a) - rank(b)).slice(0, MAX_DIAGNOSTICS) : all
  const notes: Diagnostic[] = []
  const { validation } = checking
  if (all.length > shown.length) {
    const command = text.isData ? 'audit' : 'check'
    const message = `Only the gravest ${formatCount(shown.length)} of ${counted(all.length, 'finding')} are shown. "stepbench ${command} --all" lists them all.`
    notes.push(note('info', 'findings-left-out', message))
  }
  if (validation === 'held' || drawing.held) {
    const what = validation === 'held' ? 'only its syntax is' : 'its shapes are not'
    notes.push(
      note('info', 'not-checked', `The file is so big that ${what} checked here. Run "stepbench audit" on it.`),
    )
  }
  if (validation === 'failed' || drawing.hasFailed)
    notes.push(note('warning', 'not-checked', 'Some checks could not finish, so findings may be missing.'))
  if (!isWhole)
    notes.push(
      note('info', 'not-checked', 'The shapes are still being checked. Their findings may be missing or out of date.'),
    )
  return [...notes, ...shown.map((finding) => diagnosticOf(text, finding))]
}

/** Publishes the findings of each text whenever they are those of its latest version. */
export function publishDiagnostics(server: Server): void {
  const published = new WeakMap<OpenText, string>()
  const timers = new WeakMap<OpenText, NodeJS.Timeout>()
  const publish = (text: OpenText, isWhole: boolean): void => {
    const { id, revisions, checking, drawing } = text.document
    const stamp = [text.edition, id, revisions.problems, isWhole, checking.validation, drawing.hasFailed].join()
    if (published.get(text) === stamp || server.texts.get(text.uri) !== text) return
    published.set(text, stamp)
    void server.connection.sendDiagnostics({
      uri: text.uri,
      version: text.version,
      diagnostics: diagnosticsOf(text, isWhole),
    })
  }
  server.onChange(() => {
    for (const text of server.texts.values()) {
      const isWhole = server.isChecked(text)
      if (isWhole) publish(text, true)
      if (isWhole || !text.isSynced || isChecking(text)) {
        clearTimeout(timers.get(text))
        timers.delete(text)
      } else if (!timers.has(text))
        timers.set(text, setTimeout(() => publish(text, false), MILLISECONDS_FOR_SHAPES).unref())
    }
  })
}
