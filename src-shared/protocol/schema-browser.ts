import { z } from 'zod'
import type { TextRange } from '../common/finding'
import type { DeclarationLink, Page, TreeStep } from './browsing'
import type { CodeToken } from './explanations'

export interface SchemaRow {
  key: string
  label: string
  /** Dimmer text after the label: its schema where there are several, or the attribute that a search found. */
  detail: string
  childCount: number
  /** Null for the folder of a kind. */
  declaration: DeclarationLink | null
  abstract: boolean
  /** A folder's declarations, or in a data file, the instances of an entity and its subtypes. */
  count: number | null
}

/** Coloured EXPRESS, in which the name of a declaration has its key. */
export type LinkedCode = (Pick<CodeToken, 'text' | 'tone'> & { key?: string })[]

export interface PageAttribute {
  role: 'explicit' | 'derived' | 'inverse'
  /** In a simple Part 21 record, from 1. A derived attribute that has one is written `*`. */
  position: number | null
  name: string
  optional: boolean
  /** As the last redeclaration has it. */
  type: LinkedCode
  /** The entity that declares it first, and what that calls it. */
  origin: { entity: DeclarationLink; name: string; type: LinkedCode }
  redeclarations: { how: 'redeclared' | 'renamed' | 'derived'; entity: DeclarationLink }[]
  /** The expression of a derived attribute, or what an inverse one is FOR. */
  definition: LinkedCode | null
  remarks: string
}

export interface PageRule {
  kind: 'WHERE' | 'UNIQUE'
  label: string
  owner: DeclarationLink
  text: LinkedCode
  remarks: string
}

export interface GlobalRule {
  rule: DeclarationLink
  /** The entity of the page, or the supertype that the rule is FOR. */
  over: DeclarationLink
  text: LinkedCode
}

/** The explicit attributes that can hold a `target`: the declaration of the page, or one of its supertypes. */
export interface Referrers {
  target: DeclarationLink
  attributes: { entity: DeclarationLink; name: string; through: DeclarationLink | null }[]
}

export interface LinkList {
  title: string
  links: DeclarationLink[]
}

export interface DeclarationPage extends DeclarationLink {
  /** `abstract entity`, `extensible select type`, `function`… */
  description: string
  schema: string
  remarks: string
  /** Where its name is declared. The path is null for the document itself. */
  place: { path: string | null; range: TextRange }
  source: LinkedCode
  /** Supertypes and subtypes, a SELECT's members, or what a rule is FOR. */
  relatives: LinkList[]
  items: { name: string; remarks: string }[]
  attributes: PageAttribute[]
  rules: PageRule[]
  globalRules: GlobalRule[]
  referrers: Referrers[]
  /** What it calls, and the declarations that name it. */
  uses: LinkList[]
  /** What to give `findInstances`. Null unless it is an entity of a data file. */
  recordNames: string[] | null
}

const documentId = z.int().nonnegative()
const key = z.string().max(65_536)

export const schemaBrowserRequests = {
  /** With `text`, the roots are the matches, and have no children. */
  getSchemaRows: z.strictObject({
    documentId,
    parent: key.nullable(),
    text: z.string().max(1000),
    onlyUsed: z.boolean(),
    offset: z.int().nonnegative(),
    limit: z.int().min(1).max(5000),
  }),
  revealInSchema: z.strictObject({ documentId, key, onlyUsed: z.boolean() }),
  getDeclarationPage: z.strictObject({ documentId, key }),
}

export interface SchemaBrowserResponses {
  getSchemaRows: Page<SchemaRow>
  revealInSchema: TreeStep[]
  /** Null when nothing has that key, as after a rename. */
  getDeclarationPage: DeclarationPage | null
}
