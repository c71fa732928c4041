import type { FileKind } from '@shared/protocol/overview'
import type { DocumentState } from '@shared/protocol/workspace'
import { defineAsyncComponent, type Component } from 'vue'
import ChangesPane from '../compare/ChangesPane.vue'
import ExplanationPane from '../explanation/ExplanationPane.vue'
import InstanceTree from '../explorer/InstanceTree.vue'
import OutlineTree from '../explorer/OutlineTree.vue'
import GraphPane from '../graph/GraphPane.vue'
import EncodingPane from '../piping/encoding/EncodingPane.vue'
import ProblemsPane from '../problems/ProblemsPane.vue'
import DeclarationPane from '../schema-browser/DeclarationPane.vue'
import SchemaPane from '../schema-browser/SchemaPane.vue'
import type { Area } from '../state/arrangement'

/** A view is mounted once for each document, which it gets from `useDocument`, and is told when it is `visible`. */
export interface View {
  id: string
  label: string
  area: Area
  /** Left out for a view of any document. */
  language?: DocumentState['language']
  /** In other files, it has a tab only once it has been asked for. */
  needs?: keyof FileKind
  /** It speaks of records or of the schema. In the Review layout, it has a tab only once it has been asked for. */
  isTechnical?: boolean
  component: Component
  props?: Record<string, unknown>
  keys?: string[]
  /** For a badge on its tab. */
  count?: (state: DocumentState) => number
}

/** Of a data file, only what bears on the verdict. */
function problemCount({ language, impactCounts: { harmful, suspect, note } }: DocumentState): number {
  return harmful + suspect + (language === 'express' ? note : 0)
}

function failingCount({ requirements, idsFiles }: DocumentState): number {
  const unusable = idsFiles.filter(({ failure }) => failure !== null)
  return unusable.length + (requirements?.filter(({ result }) => result !== 'pass').length ?? 0)
}

/** A line here gives a view its tab and its command. */
// prettier-ignore
export const VIEWS: View[] = [
  { id: 'structure', label: 'Structure', area: 'explorer', language: 'part21', component: InstanceTree, props: { name: 'structure' }, keys: ['Mod+Shift+E'] },
  { id: 'types', label: 'Types', area: 'explorer', language: 'part21', component: InstanceTree, props: { name: 'types' } },
  { id: 'piping', label: 'Piping', area: 'explorer', language: 'part21', needs: 'hasPiping', component: InstanceTree, props: { name: 'piping' } },
  { id: 'outline', label: 'Outline', area: 'explorer', language: 'express', component: OutlineTree },
  { id: 'schema', label: 'Schema', area: 'explorer', isTechnical: true, component: SchemaPane },
  { id: 'viewer', label: '3D', area: 'visual', language: 'part21', component: defineAsyncComponent(() => import('../viewer/ViewerPane.vue')) },
  { id: 'isometric', label: 'Isometric', area: 'visual', language: 'part21', needs: 'hasPiping', component: defineAsyncComponent(() => import('../piping/isometric/IsometricPane.vue')) },
  { id: 'graph', label: 'Graph', area: 'visual', language: 'part21', component: GraphPane },
  { id: 'diagram', label: 'Diagram', area: 'visual', isTechnical: true, component: defineAsyncComponent(() => import('../diagram/DiagramPane.vue')) },
  { id: 'explanation', label: 'Explanation', area: 'visual', language: 'part21', isTechnical: true, component: ExplanationPane },
  { id: 'encoding', label: 'Encoding', area: 'visual', language: 'part21', needs: 'hasPiping', isTechnical: true, component: EncodingPane },
  { id: 'declaration', label: 'Declaration', area: 'visual', isTechnical: true, component: DeclarationPane },
  { id: 'problems', label: 'Problems', area: 'panel', component: ProblemsPane, keys: ['Mod+Shift+M'], count: problemCount },
  { id: 'requirements', label: 'Requirements', area: 'panel', language: 'part21', needs: 'isIfc', component: defineAsyncComponent(() => import('../requirements/RequirementsPane.vue')), count: failingCount },
  { id: 'table', label: 'Table', area: 'panel', language: 'part21', component: defineAsyncComponent(() => import('../table/TablePane.vue')) },
  { id: 'changes', label: 'Changes', area: 'panel', language: 'part21', component: ChangesPane },
  { id: 'query', label: 'Query', area: 'panel', language: 'part21', isTechnical: true, component: defineAsyncComponent(() => import('../query/QueryPane.vue')), keys: ['Mod+Shift+Y'] },
]

export function viewsIn(area: Area, language: DocumentState['language']): View[] {
  return VIEWS.filter((view) => view.area === area && (view.language ?? language) === language)
}

/** The view that a document shows for `id`. Where that is for the other language, the next in the list stands in. */
export function viewFor(id: string, views: readonly View[]): View {
  const wanted = VIEWS.findIndex((view) => view.id === id)
  return views.find((view) => VIEWS.indexOf(view) >= wanted) ?? views[0]
}
