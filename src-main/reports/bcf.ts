import { createHash } from 'node:crypto'
import { basename } from 'node:path'
import { groupsFor, type Group } from '@shared/audit/report/groups'
import { markup, type Markup } from '@shared/audit/report/markup'
import type { FileReport, Report, ReportedFinding } from '@shared/audit/report/report'
import { impactOfGroup, type Topic } from '@shared/audit/report/topics'
import { describeGaps } from '@shared/audit/report/verdict'
import { KINDS, meaningOf } from '@shared/audit/report/glossary'
import { isAsGrave, type Impact } from '@shared/common/impact'
import {
  cross,
  diagonalOf,
  midpoint,
  normalise,
  scale,
  subtract,
  Z_AXIS,
  type Bounds,
  type Vec3,
} from '@shared/common/vector'
import { counted, listedMessage } from '@shared/common/wording'
import { describeResult } from '@shared/protocol/requirements'
import { zipSync, type Zippable } from 'fflate'
import type { OnNote } from '../disk/table-file'

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
const MAX_LISTED = 50
/** In degrees, the widest that BCF 2.1 allows. */
const FIELD_OF_VIEW = 60
const DIRECTION = normalise([-1, 1.25, -0.8])
/** In millimetres, for a file with no shapes. */
const ROUND_THE_ORIGIN: Bounds = [
  [-5000, -5000, -5000],
  [5000, 5000, 5000],
]

/** In the words that BCF tools commonly offer. */
const GRADES: Record<Impact, { type: string; priority: string }> = {
  harmful: { type: 'Error', priority: 'High' },
  suspect: { type: 'Warning', priority: 'Normal' },
  formal: { type: 'Remark', priority: 'Low' },
  erratum: { type: 'Remark', priority: 'Low' },
  note: { type: 'Remark', priority: 'Low' },
}

interface BcfOptions {
  /** Also the causes that do no harm. */
  all?: boolean
  failOn?: Impact
  onNote?: OnNote
}

/** BCF 2.1: a topic for each cause, with a viewpoint that selects its elements. */
export function bcfReport({ files, created, version }: Report, { all, failOn, onNote }: BcfOptions = {}): Uint8Array {
  const least: Impact = all ? 'note' : failOn === 'formal' ? 'formal' : 'suspect'
  const xml = ({ source }: Markup): Uint8Array => Buffer.from(DECLARATION + source)
  const entries: Zippable = {
    'bcf.version': xml(markup`<Version VersionId="2.1"><DetailedVersion>2.1</DetailedVersion></Version>`),
  }
  let index = 0
  for (const file of files.filter(({ content }) => content)) {
    const gaps = describeGaps(file)
    if (gaps.length > 0) onNote?.(`${file.path}: BCF cannot say what was not checked. ${gaps.slice(0, 3).join(' ')}`)
    for (const group of groupsFor(file).filter((each) => isAsGrave(impactOfGroup(each), least))) {
      const topic = file.topics?.find(({ key }) => key === group.key) as Topic
      // The same cause in the next revision of a file updates its topic.
      let guid = guidOf(`${basename(file.path)} ${group.key}`)
      while (`${guid}/markup.bcf` in entries) guid = guidOf(guid)
      const facts = { guid, viewGuid: guidOf(`${guid} view`), index: ++index, created, author: `Stepbench ${version}` }
      entries[`${guid}/markup.bcf`] = xml(markupOf(file, group, topic, facts))
      entries[`${guid}/viewpoint.bcfv`] = xml(viewpointOf(topic, facts.viewGuid))
      if (topic.snapshot) entries[`${guid}/snapshot.png`] = [topic.snapshot, { level: 0 }]
    }
  }
  if (index === 0) onNote?.('Nothing is harmful or suspect, so the BCF file has no topic.')
  return zipSync(entries)
}

interface TopicFacts {
  guid: string
  viewGuid: string
  index: number
  created: Date
  author: string
}

function markupOf(file: FileReport, group: Group<ReportedFinding>, topic: Topic, facts: TopicFacts): Markup {
  const { guid, viewGuid, index, created, author } = facts
  const { type, priority } = GRADES[impactOfGroup(group)]
  const project = file.content?.project && markup` IfcProject="${file.content.project}"`
  return markup`<Markup>
    <Header><File${project} isExternal="true"><Filename>${basename(file.path)}</Filename></File></Header>
    <Topic Guid="${guid}" TopicType="${type}" TopicStatus="Open">
    <Title>${group.title}</Title><Priority>${priority}</Priority><Index>${index}</Index><Labels>${KINDS[group.kind].title}</Labels>
    <CreationDate>${created.toISOString()}</CreationDate><CreationAuthor>${author}</CreationAuthor>
    <Description>${descriptionOf(file, group, topic)}</Description>
    </Topic>
    <Viewpoints Guid="${viewGuid}"><Viewpoint>viewpoint.bcfv</Viewpoint>${topic.snapshot && markup`<Snapshot>snapshot.png</Snapshot>`}</Viewpoints>
    </Markup>\n`
}

function descriptionOf({ audit, examples }: FileReport, group: Group<ReportedFinding>, { note }: Topic): string {
  const { name, findings, cause, key } = group
  const asked = audit?.requirements.find(({ rule }) => rule === name)
  const opening = asked
    ? [
        `${basename(asked.file)}, line ${asked.line}: ${describeResult(asked)}. It applies to ${asked.appliesTo}.`,
        ...[asked.description, asked.instructions],
        ...asked.facets
          .filter(({ failed }) => failed > 0)
          .map(({ asks, instructions = '' }) => `${asks}. ${instructions}`.trim()),
      ]
    : [
        `${counted(findings.length, 'finding')} of ${name}.`,
        examples.get(key)?.background?.purpose,
        cause?.reason ?? meaningOf(group),
      ]
  const lines = findings.slice(0, MAX_LISTED).map((finding) => {
    const { globalId, instance } = finding
    return `${globalId ?? (instance === undefined ? '' : `#${instance}`)} ${listedMessage(finding)}`.trim()
  })
  const rest =
    findings.length > MAX_LISTED ? `… and ${counted(findings.length - MAX_LISTED, 'more finding')}.` : undefined
  return [...opening, '', ...lines, rest, note].filter((line) => line !== undefined).join('\n')
}

function viewpointOf({ elements, bounds }: Topic, guid: string): Markup {
  const components = elements.map(({ id, globalId }) =>
    globalId
      ? markup`<Component IfcGuid="${globalId}"/>\n`
      : markup`<Component><OriginatingSystem>Stepbench</OriginatingSystem><AuthoringToolId>#${id}</AuthoringToolId></Component>\n`,
  )
  const box = bounds ?? ROUND_THE_ORIGIN
  // The sphere round the box fills the view. It is at least a metre across, so that a small part has some surroundings.
  const distance = Math.max(1000, diagonalOf(box)) / 2 / Math.sin((FIELD_OF_VIEW * Math.PI) / 360)
  const eye = subtract(midpoint(...box), scale(DIRECTION, distance))
  return markup`<VisualizationInfo Guid="${guid}">
    <Components>${components.length > 0 && markup`<Selection>\n${components}</Selection>`}<Visibility DefaultVisibility="true"/></Components>
    <PerspectiveCamera>
    <CameraViewPoint>${vector(scale(eye, 1e-3))}</CameraViewPoint>
    <CameraDirection>${vector(DIRECTION)}</CameraDirection>
    <CameraUpVector>${vector(normalise(cross(cross(DIRECTION, Z_AXIS), DIRECTION)))}</CameraUpVector>
    <FieldOfView>${FIELD_OF_VIEW}</FieldOfView>
    </PerspectiveCamera>
    </VisualizationInfo>\n`
}

const vector = ([x, y, z]: Vec3): Markup => markup`<X>${x}</X><Y>${y}</Y><Z>${z}</Z>`

/** A UUID of version 5 in form, made from a text. */
function guidOf(text: string): string {
  const hex = createHash('sha1').update(text).digest('hex')
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-5${hex.slice(13, 16)}-8${hex.slice(17, 20)}-${hex.slice(20, 32)}`
}
