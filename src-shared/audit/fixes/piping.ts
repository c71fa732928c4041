import type { Finding } from '../../common/finding'
import { distinct, instancesOf } from '../../model/instance'
import { isReplaced, lengthContexts } from '../../model/units/contexts'
import { writeReal } from '../../model/write/literals'
import type { Draft } from '../../part21/edit/draft'
import { referencesTo } from '../../part21/edit/references'
import type { ExchangeFile } from '../../part21/exchange-file'
import { unitOverrideFor } from '../../piping/unit-meant'
import { LENGTH_UNITS, unitInWords, type LengthUnitName } from '../../protocol/length-unit'
import type { Fixes } from './fix'

const SI_PREFIXES: Partial<Record<LengthUnitName, string>> = { mm: 'milli', cm: 'centi', m: '' }

export function* pipingFixes({ code, instance }: Finding, file: ExchangeFile): Fixes {
  if (code !== 'unit-contradicted' || instance === undefined) return
  const meant = unitOverrideFor(file)
  if (!meant) return
  yield {
    key: 'declare-unit',
    title: `Declare the coordinates in ${unitInWords(meant.unit)}`,
    apply(draft) {
      const id = unitId(draft, meant.unit)
      // A measure that names the wrong unit by itself may mean it. Only contexts give coordinates theirs.
      const wrong = lengthContexts(file).filter(({ size }) => isReplaced(size, meant))
      for (const declared of distinct(wrong.map(({ unit }) => unit))) {
        for (const span of referencesTo(file, declared.row)) {
          if (declared.at(file.rowAt(span.start)).is(/context$/)) draft.replace(span, `#${id}`)
        }
      }
    },
  }
}

/** The file's own, where it has one. */
function unitId(draft: Draft, name: LengthUnitName): number {
  const prefix = SI_PREFIXES[name]
  if (prefix === undefined) {
    const factor = draft.add(
      `LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(${writeReal(LENGTH_UNITS[name].millimetres)}),#${unitId(draft, 'mm')})`,
    )
    const exponents = draft.add('DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)')
    return draft.add(`(CONVERSION_BASED_UNIT('${name}',#${factor})LENGTH_UNIT()NAMED_UNIT(#${exponents}))`)
  }
  const known = instancesOf(draft.file, /^si_unit$/).find(
    (unit) => unit.text('si_unit.name') === 'metre' && unit.text('si_unit.prefix') === prefix,
  )
  return (
    known?.id ?? draft.add(`(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(${prefix ? `.${prefix.toUpperCase()}.` : '$'},.METRE.))`)
  )
}
