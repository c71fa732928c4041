import { getOrAdd } from '../../common/get-or-add'
import { loadProjectRules } from '../../express/project-rules'
import { findEntity } from '../../express/reach'
import type { Algorithm, Entity, Schema } from '../../express/schema'
import type { SchemaSet } from '../../express/schema-set'
import type { Expression, Variable, WhereRule } from '../../express/syntax'
import { argumentsOf } from '../../express/walk'
import type { Rule } from '../../rules/rule-names'
import type { AgreementCode } from './catalogue'
import { templateAfter, type Template } from './messages'
import everyEdition from './packs/every-edition.exp?raw'
import fromIfc4 from './packs/from-ifc4.exp?raw'
import ifc2x3 from './packs/ifc2x3.exp?raw'
import ifc4 from './packs/ifc4.exp?raw'
import ifc4x3 from './packs/ifc4x3.exp?raw'
import untilIfc4 from './packs/until-ifc4.exp?raw'

// A pack is a file of global rules, each named after its agreement. `IFC.` in a string stands for the schema's name.
//
//   label : SIZEOF(QUERY(x <* Entity | NOT (demand OR exemption OR …))) = 0;
//   (* The message, which quotes {expressions}. *)
//
// A clause of this form is checked for each instance on its own, and its fixes are read from the demand alone.
// Any other clause is about the file as a whole.

/** Each starts with the pack that has its constants, and is known by an entity that came in with it. */
const EDITIONS = [
  { name: 'IFC4X3', entity: 'ifcfacility', packs: [ifc4x3, fromIfc4, everyEdition] },
  { name: 'IFC4', entity: 'ifccontext', packs: [ifc4, fromIfc4, untilIfc4, everyEdition] },
  { name: 'IFC2X3', entity: 'ifcproject', packs: [ifc2x3, untilIfc4, everyEdition] },
]

export interface Clause {
  code: AgreementCode
  /** Named by the code. Its condition is what must hold for one instance, or else for the file. */
  rule: Rule
  /** Null for a clause about the file. */
  each: { variable: Variable; entity: Entity } | null
  message: Template
}

export interface Pack {
  clauses: Clause[]
  set: SchemaSet
}

const packs = new WeakMap<Schema, Pack | null>()

/** Null for a schema that is not IFC. */
export function packFor(schema: Schema): Pack | null {
  return getOrAdd(packs, schema, () => {
    const edition = EDITIONS.find(({ entity }) => findEntity(schema, entity))
    if (!edition) return null
    const text = edition.packs.join('\n').replaceAll("'IFC.", `'${schema.name.toUpperCase()}.`)
    const { rules, set } = loadProjectRules(schema, [{ file: `${edition.name} agreements`, text }])
    // A draft of an edition may lack an entity, and then has nothing to break its rule.
    const applicable = rules.filter(({ syntax }) => syntax.populations.every(({ target }) => target))
    return { clauses: applicable.flatMap((rule) => rule.syntax.where.map((where) => clauseOf(rule, where))), set }
  })
}

function clauseOf(owner: Algorithm, where: WhereRule): Clause {
  const code = owner.name.split('_')[0] as AgreementCode
  const { condition, each } = perInstance(where.condition) ?? { condition: where.condition, each: null }
  const rule = { name: code, owner, syntax: { ...where, condition } }
  return { code, rule, each, message: templateAfter(where, owner, each?.variable) }
}

function perInstance(whole: Expression): (Pick<Clause, 'each'> & { condition: Expression }) | null {
  const query = whole.kind === 'binary' ? argumentsOf(whole.left, 'sizeof')?.[0] : undefined
  if (query?.kind !== 'query') return null
  const { variable, source, condition } = query
  if (source.kind !== 'name' || source.target?.kind !== 'entity' || condition.kind !== 'unary') return null
  return { condition: condition.operand, each: { variable, entity: source.target } }
}
