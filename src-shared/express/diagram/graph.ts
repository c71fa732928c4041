import type { Source } from '../source'
import type { Name } from '../syntax'
import type { DiagramBox, DiagramDeclaration, DiagramLink, DiagramRectangle } from '../../protocol/diagram'

export type GraphBox = Omit<DiagramBox, keyof DiagramRectangle>

export interface GraphLink extends Omit<DiagramLink, 'points' | 'labels' | 'circle'> {
  label: string[]
  /** Links with the same trunk leave their box as one line, with its mark beside it. */
  trunk: Trunk | null
  /** Whether it is better laid out against the flow, as an inverse attribute is. */
  backward: boolean
}

export interface Trunk {
  key: string
  mark: string | null
}

/** A diagram before it is laid out. */
export class Graph {
  readonly boxes = new Map<string, GraphBox>()
  /** The keys of the points at which a branch of an inheritance tree divides again. */
  readonly forks = new Set<string>()
  readonly links = new Map<string, GraphLink>()

  /** Gives its key. */
  addBox(box: Pick<GraphBox, 'id' | 'kind' | 'name'> & Partial<GraphBox>): string {
    const { key = box.id } = box
    this.boxes.set(key, { text: box.name, alias: null, hasMore: false, declaration: null, ...box, key })
    return key
  }

  addLink(link: Pick<GraphLink, 'kind' | 'style' | 'from' | 'to'> & Partial<GraphLink>): void {
    const { key = `${link.kind} ${link.trunk?.key ?? link.from} ${link.to}` } = link
    this.links.set(key, { label: [], trunk: null, backward: false, attribute: null, declaration: null, ...link, key })
  }
}

export function declarationOf(source: Source, name: Name): DiagramDeclaration {
  return { file: source.file, range: source.rangeOf(name) }
}
