// What extracting a part and anonymising give, in the window, the commands and the library.

/** A part or an assembly that can be extracted. */
export interface NamedProduct {
  /** Its product definition, or its IFC element. */
  id: number
  name: string
  /** Its part number, or the GlobalId of an IFC element. */
  number: string | null
  isAssembly: boolean
}

export interface ExtractedPart {
  product: NamedProduct
  /** How many the new file has. */
  instances: number
  /** The messages of the findings that it has and its source has not. Null without a schema. */
  newFindings: string[] | null
  /** The files that it refers to, which must go with it. */
  otherFiles: string[]
  /** Set where the source's length unit is missing, wrong or overruled. It says what the new file declares. */
  unitNote: string | null
}

export type PersonalKind = 'person' | 'organization' | 'address' | 'email' | 'phone' | 'path' | 'computer' | 'signature'

/** A string, or a line of a comment. */
export interface PlacedText {
  /** Null in the header and between records. */
  instance: number | null
  /** In the source. */
  line: number
}

export interface AnonymizedText extends PlacedText {
  /** The first of what was taken out of it. */
  kind: PersonalKind
  before: string
  after: string
}

export interface RemainingName extends PlacedText {
  name: string
  text: string
}

export interface Anonymized {
  changed: AnonymizedText[]
  /** Where a name that was taken out still stands, as it may mean something else there. */
  remaining: RemainingName[]
  /** Sentences on what else the sender must know. */
  notes: string[]
}
