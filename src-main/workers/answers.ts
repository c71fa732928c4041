import { outline } from '@shared/browse/outline'
import { parseDeclarations } from '@shared/express/parse/parse'
import type { Responses } from '@shared/protocol/api'
import type { Request, RequestName } from '@shared/protocol/requests'
import { textOf } from './content'
import type { Job } from './job'
import { part21Answers } from './part21-answers'
import type { Session } from './session'

export type Answers = {
  [Name in RequestName]?: (session: Session, request: Request<Name>, job: Job) => Responses[Name]
}

/** The window's requests that a worker answers. workspace/routes.ts says which worker. */
export const answers = {
  getTreeRows: ({ browser }, request) => browser.getTreeRows(request),
  revealInTree: ({ browser }, request) => browser.revealInTree(request),
  search: ({ browser }, request) => browser.search(request),
  findInstances: ({ browser }, request) => browser.findInstances(request),
  inspect: ({ browser }, request) => browser.inspect(request),
  getUsedBy: ({ browser }, request) => browser.getUsedBy(request),
  getNeighbours: ({ browser }, request) => browser.getNeighbours(request),
  instanceAt: ({ browser }, request) => browser.instanceAt(request),
  getFileSummary: ({ browser }) => browser.getFileSummary(),
  getOutline: ({ content }) => (content.data ? [] : outline(parseDeclarations('', textOf(content)))),
  getRules: ({ explainer }, { instance }) => explainer.rulesOf(instance),
  explainRule: ({ explainer }, request) => explainer.explain(request),
  ...part21Answers,
} satisfies Answers
