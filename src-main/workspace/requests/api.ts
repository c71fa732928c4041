import type { Api } from '@shared/protocol/api'
import { requestSchemas, type Request, type RequestName } from '@shared/protocol/requests'
import type { AddedSchema, SchemaListing } from '@shared/protocol/schemas'
import type { Changed } from '@shared/protocol/workspace'
import { writeAtomically } from '../../disk/atomic-write'
import { absolutePath, listFolder } from '../../disk/list-folder'
import type { Document } from '../document/document'
import type { Drawing } from '../document/drawing'
import type { ProblemList } from '../document/problems'
import { restoreJournal } from '../restore'
import { findCandidates, schemaFileOf } from '../../schemas/candidates'
import { addSchema, installSchema, listSchemas } from '../../schemas/library'
import type { Workspace } from '../workspace'
import { exportIsometrics, exportPiping, exportReport, exportScene, exportTable, exportTarget } from './exports'
import { addToSchema, formatSchema, renameInSchema } from './express-editing'
import type { ShapeAccess } from '../../workers/session'
import { comparisonHandlers } from './comparison-handlers'
import { readyDocument, runCancellable, type HandlersOf } from './handlers'
import { overviewHandlers } from './overview-handlers'
import { partsHandlers } from './parts-handlers'
import { roleFor, type RoutedName } from './routes'
import { sceneHandlers } from './scene-handlers'

type AllHandlers = HandlersOf<RequestName>
type Handlers = Omit<AllHandlers, RoutedName> & Partial<AllHandlers>

/** The protocol, in terms of the workspace and its documents. A request without a handler goes to a worker. */
export function createApi(workspace: Workspace): Api {
  const own: Partial<Record<string, (request: never) => unknown>> = handlers(workspace)
  const route = async (name: RoutedName, request: Request<RoutedName>): Promise<unknown> => {
    const document = workspace.document(request.documentId)
    await document.ready()
    return document.engine.run(roleFor(name, request), name, request as never)
  }
  const methods = Object.keys(requestSchemas).map((name) => [
    name,
    async (request: never) => (await (own[name] ? own[name](request) : route(name as RoutedName, request))) ?? null,
  ])
  return Object.fromEntries(methods) as Api
}

function shapeAccessOf({ path, drawing }: Document): ShapeAccess {
  return { path, mayDraw: !drawing.held }
}

function handlers(workspace: Workspace): Handlers {
  const problemsOf = (documentId: number): ProblemList => workspace.document(documentId).findings.shown
  const drawingOf = (documentId: number): Drawing => workspace.document(documentId).drawing
  const whenReady = (request: { documentId: number }): Promise<Document> => readyDocument(workspace, request)
  const change = (request: Request<'renameId' | 'applyForm'>, task: 'planIdRename' | 'planForm'): Promise<Changed> => {
    const document = workspace.document(request.documentId)
    return document.change(request.version, () => document.engine.run('model', task, request))
  }
  const targeted = async <Export extends { path: string }>(request: Export): Promise<Export> => ({
    ...request,
    path: await exportTarget(workspace, request.path),
  })
  const keepRuleFiles = (document: Document): Promise<void> =>
    workspace.choices.update(document, { ruleFiles: document.checking.ruleFiles.map(({ path }) => path) })
  const afterAdding = (added: AddedSchema[]): SchemaListing => {
    workspace.schemasChanged(added.map(({ name }) => name))
    return { ...listSchemas(), added }
  }
  return {
    getWorkspace: () => ({ ...workspace.state, notices: workspace.takeNotices() }),
    updateSettings: (changes) => workspace.updateSettings(changes),
    clearRecentFiles() {
      workspace.preferences.forget(workspace.preferences.recentFiles)
      workspace.announce()
    },
    keepPanes: (panes) => workspace.layout.update({ panes }),
    bringToFront: ({ documentId }) => workspace.bringToFront(documentId),
    setMuted: ({ rule, muted }) => workspace.setMuted(rule, muted),
    setImpact: ({ rule, impact }) => workspace.setImpact(rule, impact),
    listFolder: ({ path }) =>
      path === undefined ? listFolder(workspace.currentFolder).catch(() => listFolder('~')) : listFolder(path),

    openFile: ({ path }) => workspace.openFile(path),
    openBytes: (origin) => workspace.add(origin),
    restoreJournal: ({ journal }) => restoreJournal(workspace, journal),
    closeDocument: ({ documentId }) => workspace.closeDocument(workspace.document(documentId)),
    getText: ({ documentId }) => workspace.document(documentId).text(),
    getTextWindow: ({ documentId, place }) => workspace.document(documentId).textAround(place),
    editText: (request) => workspace.document(request.documentId).edit(request),
    undo: ({ documentId, version }) => workspace.document(documentId).undoOrRedo(version, 'undo'),
    redo: ({ documentId, version }) => workspace.document(documentId).undoOrRedo(version, 'redo'),
    reload: ({ documentId }) => workspace.document(documentId).reload(),
    async listEncodings(request) {
      const { file, engine } = await whenReady(request)
      return file.container.utf16 ? [] : engine.run('model', 'listEncodings', undefined)
    },
    reopenWithEncoding: ({ documentId, version, encoding }) =>
      workspace.document(documentId).reopenWith(version, encoding),
    keepMine: ({ documentId }) => workspace.document(documentId).keepMine(),
    save: ({ documentId, path }) => workspace.save(workspace.document(documentId), path),
    writeExport: async ({ path, bytes }) => writeAtomically(await exportTarget(workspace, path), bytes),
    cancel: ({ documentId }) => workspace.document(documentId).cancel(),
    revalidate({ documentId }) {
      const document = workspace.document(documentId)
      if (document.state.status === 'failed') void workspace.read(document)
      else document.revalidate()
    },

    listSchemas({ withOpen }) {
      const editors = withOpen ? workspace.openSchemas.texts : []
      return {
        ...listSchemas(),
        ...(editors.length > 0 && { available: findCandidates({ editors }).map(schemaFileOf) }),
      }
    },
    addSchema: async ({ path }) => afterAdding(await addSchema(absolutePath(path))),
    installSchema: async ({ key }) => afterAdding([await installSchema(key, { signal: workspace.closing })]),
    chooseSchema({ documentId, path }) {
      const document = workspace.document(documentId)
      const schema = path === null ? null : absolutePath(path)
      document.checking.chooseSchema(schema)
      return workspace.choices.update(document, { schema })
    },
    chooseUnit({ documentId, unit }) {
      const document = workspace.document(documentId)
      document.chooseUnit(unit)
      return workspace.choices.update(document, { unit })
    },
    async addRuleFile({ documentId, path }) {
      const document = workspace.document(documentId)
      await document.checking.addRuleFile(absolutePath(path))
      return keepRuleFiles(document)
    },
    removeRuleFile({ documentId, path }) {
      const document = workspace.document(documentId)
      document.checking.removeRuleFile(absolutePath(path))
      return keepRuleFiles(document)
    },
    attachIds: async ({ documentId, path, toFolder = false }) =>
      workspace.attachIds(await whenReady({ documentId }), absolutePath(path), toFolder),
    detachIds: ({ documentId, path }) => workspace.detachIds(workspace.document(documentId), absolutePath(path)),
    async chooseBaseline({ documentId, path }) {
      const document = workspace.document(documentId)
      const baseline = path === null ? null : await exportTarget(workspace, path)
      await document.clashes.choose(baseline)
      return workspace.choices.update(document, { baseline: baseline ?? undefined })
    },
    acceptClash: ({ documentId, identity, accepted }) =>
      workspace.document(documentId).clashes.accept(identity, accepted),
    getMutableRules: ({ documentId }) => workspace.document(documentId).findings.mutable(),

    renameId: (request) => change(request, 'planIdRename'),
    applyForm: (request) => change(request, 'planForm'),
    addToSchema: (request) => addToSchema(workspace, request),
    formatSchema: (request) => formatSchema(workspace, request),
    renameInSchema: (request) => renameInSchema(workspace, request),

    ...comparisonHandlers(workspace),
    ...overviewHandlers(workspace),
    ...partsHandlers(workspace),
    ...sceneHandlers(workspace),

    async offerFixes(request) {
      const document = await whenReady(request)
      const asked = { ...shapeAccessOf(document), finding: request.finding }
      return document.engine.run('validation', 'offerFixes', asked, { signal: document.engine.signalOf('validation') })
    },
    async previewFix(request) {
      const document = await whenReady(request)
      return document.engine.run('validation', 'previewFix', { ...shapeAccessOf(document), choice: request.fix })
    },
    async tryFix({ documentId, fix }) {
      const document = workspace.document(documentId)
      const { engine } = document
      // A document has one trial at a time.
      engine.cancel('validation')
      const onProgress = (fraction: number): void => workspace.emit({ type: 'fixProgress', documentId, fraction })
      const options = { signal: engine.signalOf('validation'), onProgress }
      await document.ready()
      return fix === 'safe'
        ? engine.run('validation', 'trySafeFixes', undefined, options)
        : engine.run('validation', 'tryFix', { ...shapeAccessOf(document), choice: fix }, options)
    },
    cancelFix: ({ documentId }) => workspace.document(documentId).engine.cancel('validation'),
    applyFix({ documentId, version, fix }) {
      const document = workspace.document(documentId)
      const { engine } = document
      return document.change(version, () =>
        fix === 'safe'
          ? engine.run('validation', 'planSafeFixes', undefined)
          : engine.run('validation', 'planFix', { ...shapeAccessOf(document), choice: fix }),
      )
    },

    async runQuery(request) {
      const { engine } = await whenReady(request)
      engine.cancel('query')
      return engine.run('query', 'runQuery', request, { signal: engine.signalOf('query') })
    },
    cancelQuery: async (request) => (await whenReady(request)).engine.cancel('query'),
    getQueryRows: async (request) => runCancellable(await whenReady(request), 'query', 'getQueryRows', request),
    getQueryLiteral: async (request) => runCancellable(await whenReady(request), 'query', 'getQueryLiteral', request),

    exportIsometrics: async (request) => exportIsometrics(await whenReady(request), await targeted(request)),
    exportPiping: async (request) => exportPiping(workspace, await whenReady(request), request),
    exportTable: async (request) => exportTable(workspace, await whenReady(request), await targeted(request)),

    exportReport: async (request) => exportReport(await whenReady(request), await targeted(request)),
    getProblemGroups: ({ documentId, filter }) => problemsOf(documentId).groups(filter),
    getProblems: ({ documentId, filter, group, offset, limit }) =>
      problemsOf(documentId).page(filter, group, offset, limit),
    findProblem: ({ documentId, finding, message, other }) => problemsOf(documentId).find(finding, message, other),
    getMarkers: ({ documentId, fromLine, toLine, ...columns }) =>
      problemsOf(documentId).markers(fromLine, toLine, columns),

    draw: ({ documentId }) => drawingOf(documentId).startIgnoringSize(),
    getScene: ({ documentId }) => drawingOf(documentId).scene,
    getSceneUpdate: ({ documentId, held, sharesStyles }) => drawingOf(documentId).updateFrom(held, sharesStyles),
    getInstanceScene: ({ documentId, ...address }) => drawingOf(documentId).ask('instanceScene', address),
    getPartFigures: ({ documentId, ...address }) => drawingOf(documentId).ask('partFigures', address),
    getSceneViolations: ({ documentId }) => drawingOf(documentId).violations(),
    exportScene: async (request) => exportScene(await whenReady(request), await exportTarget(workspace, request.path)),
    async findInScene({ documentId, ...sought }) {
      return (await drawingOf(documentId).ask('findInScene', sought)) ?? { occurrences: [] }
    },
  }
}
