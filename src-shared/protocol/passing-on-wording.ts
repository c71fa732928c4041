import { groupedBy } from '../common/grouped'
import { counted, listed } from '../common/wording'
import type { AnonymizedText, ExtractedPart, PersonalKind } from './passing-on'

const TITLES: Record<PersonalKind, string> = {
  person: 'People',
  organization: 'Organisations',
  address: 'Addresses',
  email: 'E-mail addresses',
  phone: 'Telephone numbers',
  path: 'Folders',
  computer: 'Computers and licences',
  signature: 'Signatures',
}

export const NOT_LOOKED_AT =
  'Not looked at: the shapes and any lettering drawn in them, the names of parts and projects, dates, map coordinates, and names that the file never gives as a person’s or an organisation’s.'

/** What was taken out, each text once. */
export function takenOut(changed: readonly AnonymizedText[]): { title: string; texts: string[] }[] {
  const groups = groupedBy(changed, ({ kind }) => kind)
  return (Object.keys(TITLES) as PersonalKind[]).flatMap((kind) => {
    const texts = [...new Set(groups.get(kind)?.map(({ before }) => before.replace(/\s+/g, ' ').trim()))]
    return texts.length > 0 ? { title: TITLES[kind], texts } : []
  })
}

/** What the sender of an extracted part must know, in sentences. */
export function extractWarnings({ newFindings, otherFiles, unitNote }: ExtractedPart): string[] {
  return [
    ...(otherFiles.length > 0
      ? [`It refers to ${listed(otherFiles, 'and')}, which must go with it, as must any files named there.`]
      : []),
    ...(unitNote ? [unitNote] : []),
    ...(newFindings ? [] : ['The new file was not checked against its schema, which is not installed.']),
    ...(newFindings?.length
      ? [`The new file has ${counted(newFindings.length, 'problem')} that this one has not.`]
      : []),
  ]
}
