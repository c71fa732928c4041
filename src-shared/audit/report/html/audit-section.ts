import { counted, shortened } from '../../../common/wording'
import type { AuditSummary } from '../../../protocol/audit'
import type { ReportPicture } from '../../../protocol/reports'
import { checkedList, describeConformance, tallyOfCauses, verdictClause, VERDICTS } from '../audit-wording'
import { markup, type Content, type Markup } from '../markup'
import type { FilePicture } from '../report'
import { describeGaps, schemaNameOf } from '../verdict'
import { facts, linkTo, omissionSection, ruleSections, sentences, summary, type FileView } from './file-section'
import { figure, heading, section, table } from './parts'
import { requirementSection } from './requirement-section'

const HEADINGS = ['Impact', 'Cause']
/** The banner has no more, so that the causes stay on the first screen. */
const MAX_GAPS_IN_BANNER = 2
const MAX_GAP_LENGTH = 200

/** The verdict, the causes and their pictures. `given` are pictures that came with the request. */
export function auditOpening(view: FileView, audit: AuditSummary, given: ReportPicture[]): Markup {
  const { file, maxPictures } = view
  const { label, tone } = VERDICTS[audit.verdict]
  const gaps = describeGaps(file)
  const shownGaps = gaps.slice(0, MAX_GAPS_IN_BANNER).map((gap) => shortened(gap, MAX_GAP_LENGTH))
  if (gaps.length > shownGaps.length) shownGaps.push(`And ${gaps.length - shownGaps.length} more, listed below.`)
  const own = (file.pictures ?? []).filter(({ cause }) => cause !== undefined || given.length === 0)
  const figures = [
    ...own.slice(0, maxPictures).map((picture) => figureOf(picture, view)),
    ...given.map(({ png, caption }) => figure(png, 'The model in 3D', caption)),
  ]
  return markup`<div class="verdict ${tone}"><strong>${label}: ${verdictClause(audit, file)}</strong>
    <p>Checked: ${checkedList(audit)}. ${describeConformance(audit, schemaNameOf(file))}</p>
    ${gaps.length > 0 && markup`<p><b>Not checked.</b> ${shownGaps.join(' ')}</p>`}</div>
    ${audit.causes.length > 0 && markup`<div class="causes">${summary(view, HEADINGS, 0, audit.causes.length)}</div>`}
    ${figures.length > 0 && markup`<div class="pictures gallery">${figures}</div>`}\n`
}

function figureOf({ png, cause, isPartial }: FilePicture, view: FileView): Markup {
  const at = view.groups.findIndex(({ key }) => key === cause)
  const cut = isPartial && ' Its smallest shapes are not drawn.'
  if (at < 0) return figure(png, 'The model in 3D', ['The model.', cut])
  const { title, findings } = view.groups[at]
  const [{ instance }] = findings
  const which = findings.length > 1 && `, one of ${counted(findings.length, 'finding')}`
  const caption = [linkTo(view, at), instance !== undefined && ` at #${instance}`, which, '.', cut]
  return figure(png, `${title}, marked in red on the model`, caption)
}

export function* auditSections(view: FileView, audit: AuditSummary): Generator<Markup> {
  const { file, level } = view
  const { causes, unchecked, folded } = audit
  const gaps = describeGaps(file)
  if (audit.requirements.length > 0) yield requirementSection(view, audit.requirements)
  if (causes.length > 0) yield heading(level, 'The causes')
  yield* ruleSections(view, 0, causes.length)
  yield* foldedSection(view, `Of no harm: ${tallyOfCauses(folded)}`, causes.length + unchecked.length, folded.length)
  yield section(level, 'What was checked', [facts(file), checks(audit)])
  if (gaps.length > 0) yield section(level, 'What could not be checked', sentences(gaps))
  yield* foldedSection(view, 'The places that were not checked', causes.length, unchecked.length)
  yield* omissionSection(view)
}

function* foldedSection(view: FileView, title: string, from: number, count: number): Generator<Markup> {
  if (count === 0) return
  yield markup`<details class="folded"><summary>${title}</summary>${summary(view, HEADINGS, from, from + count)}`
  yield* ruleSections(view, from, from + count)
  yield markup`</details>\n`
}

function checks({ checks: statuses }: AuditSummary): Content {
  const rows = statuses.map(({ title, ran, applies, reason }) => {
    const [tone, result] = ran ? ['', 'Checked'] : applies ? ['doubtful', 'Not checked'] : ['faint', 'Does not apply']
    return markup`<tr><th scope="row">${title}</th><td class="result ${tone}">${result}</td><td>${reason}</td></tr>\n`
  })
  return table('checks', ['Check', 'Result', 'Why not'], rows)
}
