import type { PlacedFinding } from '@shared/common/finding'
import { impactOf, toneOf } from '@shared/common/impact'
import { underlined } from '@shared/protocol/editor-terms'
import type { Request } from '@shared/protocol/requests'
import { shallowRef, watch } from 'vue'
import { useAnswer } from '../state/answer'
import type { OpenDocument } from '../state/open-document'
import { endOf } from '../state/rebase-edits'
import { monaco, toMonacoRange, type Editor, type TextModel } from './monaco'
import { isHeld, windowOfModel } from './window/sliding-window'

/** Markers are asked for in blocks of lines: the one in view and one on either side. */
const BLOCK = 200

const SEVERITIES = {
  error: monaco.MarkerSeverity.Error,
  warning: monaco.MarkerSeverity.Warning,
  info: monaco.MarkerSeverity.Info,
}

export function toMarker(finding: PlacedFinding, model: TextModel): monaco.editor.IMarkerData {
  const { message, rule, code, line, column } = finding
  const range = underlined(finding, (length) =>
    model.getValueInRange(new monaco.Range(line, column, line, column + length)),
  )
  const severity = SEVERITIES[toneOf(impactOf(finding))]
  const tags = code === 'unused-declaration' ? [monaco.MarkerTag.Unnecessary] : undefined
  return { ...toMonacoRange(range).toJSON(), severity, message, code: rule ?? code, tags }
}

/** Underlines the findings near the view, however many the file has. */
export function linkMarkers(editor: Editor, model: TextModel, doc: OpenDocument): void {
  const { frame } = doc
  const lines = shallowRef({ from: 1, to: 2 * BLOCK })
  editor.onDidScrollChange(() => {
    const ranges = editor.getVisibleRanges()
    const first = Math.floor((ranges.at(0)?.startLineNumber ?? 1) / BLOCK)
    const last = Math.floor((ranges.at(-1)?.endLineNumber ?? 1) / BLOCK)
    lines.value = { from: Math.max(1, (first - 1) * BLOCK), to: (last + 2) * BLOCK }
  })

  function nearView(): Omit<Request<'getMarkers'>, 'documentId'> {
    const from = frame.inFile({ line: lines.value.from, column: 1 })
    const to = frame.inFile({ line: lines.value.to, column: 1 })
    const end = windowOfModel.get(model)?.extent.value.end
    const last = end && end.line <= to.line ? { toLine: end.line, toColumn: end.column } : { toLine: to.line }
    return { fromLine: from.line, fromColumn: from.column, ...last }
  }

  const findings = useAnswer(
    () => (doc.text.pending ? null : { near: nearView(), revision: doc.state.revisions.problems }),
    ({ near }) => doc.api.getMarkers({ documentId: doc.id, ...near }),
  )
  // While edits are on their way, the old markers stay: Monaco moves them with the text.
  watch([() => findings.value, frame.start], ([found]) => {
    if (!found || doc.text.pending) return
    const markers = found
      .filter((finding) => isHeld(model, finding) || isHeld(model, endOf(finding)))
      .map((finding) => toMarker(frame.rangeInEditor(finding), model))
    monaco.editor.setModelMarkers(model, 'stepbench', markers)
  })
}
