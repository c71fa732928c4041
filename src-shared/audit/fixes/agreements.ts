import type { Finding } from '../../common/finding'
import { chainOf } from '../../express/walk'
import { globalIdFor } from '../../model/write/global-id'
import { placeOfSlot } from '../../model/write/places'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { Engine } from '../../rules/validator'
import { packChecksOf } from '../agreements/pack-checks'
import { instanceOf, replaceFix, type Fixes } from './fix'
import { deleteFix } from './usage'
import { conditionFixes } from './violations'

/** The agreements, or their clauses, that have one obvious remedy. The others could be met only by dropping or faking data. */
const FIXABLE = `bbx001 blt001 blt002 gem004 gem051.has_context gem051.known_type gem052.listed grf006 ojt001 pse002
  sps003 sps007`.split(/\s+/)

/** Those that meet what a clause demands. To meet one of its exemptions would only get round the agreement. */
export function* agreementFixes(finding: Finding, file: ExchangeFile, engine: Engine | null): Fixes {
  const subject = finding.kind === 'agreement' && instanceOf(finding, engine)
  const checks = subject && engine && packChecksOf(engine)
  if (!checks) return
  if (finding.rule === 'pjs003') {
    const slot = subject.combination.slotNamed('globalid')
    const place = slot && placeOfSlot(engine.machine.population, subject, slot)
    const id = globalIdFor(`${file.header.name} ${file.header.timeStamp} ${subject.id} ${finding.message}`)
    if (place) yield replaceFix('new-global-id', 'Give it a new GlobalId', place.parameter, `'${id}'`)
  }
  for (const clause of checks.clausesFor(subject)) {
    const { code, rule } = clause
    const isFixable = FIXABLE.includes(code) || FIXABLE.includes(`${code}.${rule.syntax.label?.name}`)
    if (code !== finding.rule || !isFixable || checks.findingOf(clause, subject)?.message !== finding.message) continue
    const [demand] = chainOf(rule.syntax.condition, 'OR')
    const blame = { expression: demand, env: checks.environmentOf(clause, subject), wanted: true }
    const scope = { self: null, variables: new Map(), subject, depth: 0, everyOffender: false }
    const removal = deleteFix(engine.machine, subject)
    // Nor is it a remedy to delete what is out of place.
    for (const fix of conditionFixes(blame, scope)) if (fix.title !== removal.title) yield fix
  }
}
