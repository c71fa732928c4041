import { reachedTypes } from '../../express/reach'
import type { Entity, Schema } from '../../express/schema'
import type { Instances } from '../../model/instances'
import type { Request } from '../../protocol/requests'
import type { SchemaBrowserResponses as Responses } from '../../protocol/schema-browser'
import { countInstances } from '../../rules/population/combination'
import { pageOf } from '../browse/paging'
import type { Analysis } from '../express-editor/analysis'
import { declarationPage } from './declaration-page'
import { DeclarationTree } from './declaration-tree'
import { SchemaIndex, usedDeclarations } from './schema-index'

type Asked<Name extends keyof Responses> = Omit<Request<Name>, 'documentId'>

/** Answers the window's questions about the schema of one version of a document. */
export class SchemaBrowser {
  private wholeTree?: DeclarationTree
  private usedTree?: DeclarationTree

  private constructor(
    private readonly index: SchemaIndex,
    private readonly data: { schema: Schema; counts: ReadonlyMap<Entity, number> } | null,
  ) {}

  static ofData(schema: Schema, { file, vocabulary }: Instances): SchemaBrowser {
    const counts = countInstances(file, (type) => vocabulary.combinationOf(type))
    return new SchemaBrowser(SchemaIndex.ofData(schema), { schema, counts })
  }

  static ofDocument(analysis: Analysis): SchemaBrowser {
    return new SchemaBrowser(SchemaIndex.ofDocument(analysis), null)
  }

  getSchemaRows({ parent, text, onlyUsed, ...page }: Asked<'getSchemaRows'>): Responses['getSchemaRows'] {
    const tree = this.tree(onlyUsed)
    return pageOf(parent === null && text.trim() !== '' ? tree.search(text) : tree.childrenOf(parent), page)
  }

  revealInSchema({ key, onlyUsed }: Asked<'revealInSchema'>): Responses['revealInSchema'] {
    const declared = this.index.find(key)
    return declared ? this.tree(onlyUsed).stepsTo(declared) : []
  }

  getDeclarationPage({ key }: Asked<'getDeclarationPage'>): Responses['getDeclarationPage'] {
    const declared = this.index.find(key)
    if (!declared) return null
    const page = declarationPage(this.index, declared)
    if (!this.data || declared.kind !== 'entity') return page
    const aliases = [...reachedTypes(this.data.schema)].flatMap(([name, each]) => (each === declared ? name : []))
    return { ...page, recordNames: [...new Set([declared.name, ...aliases])] }
  }

  private tree(onlyUsed: boolean): DeclarationTree {
    const { index, data } = this
    if (!onlyUsed || !data) return (this.wholeTree ??= new DeclarationTree(index.listed, data?.counts ?? null))
    if (this.usedTree) return this.usedTree
    const used = usedDeclarations(index, data.counts)
    const listed = index.listed.filter((declared) => used.has(declared))
    return (this.usedTree = new DeclarationTree(listed, data.counts))
  }
}
