import { z } from 'zod'

/** Which views are of use for a file. */
export interface FileKind {
  isIfc: boolean
  hasPiping: boolean
}

/** A line of a file's summary, which the window and `info` word alike. */
export interface Fact {
  name:
    | 'format'
    | 'system'
    | 'written'
    | 'author'
    | 'units'
    | 'size'
    | 'parts'
    | 'lines'
    | 'components'
    | 'pipe'
    | 'pipingMass'
  label: string
  text: string
  /** What the figure leaves out or assumes. */
  caution?: string
}

const inDocument = z.strictObject({ documentId: z.int().nonnegative() })

export const overviewRequests = {
  getFileKind: inDocument,
  getOrigin: inDocument,
  getContents: inDocument,
}

export interface OverviewResponses {
  getFileKind: FileKind
  getOrigin: Fact[]
  /** Null until the shapes have been built. */
  getContents: Fact[] | null
}
