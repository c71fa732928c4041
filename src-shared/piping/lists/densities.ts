import { folded } from '../../common/matching'
import { formatCount } from '../../common/wording'
import type { AssumedDensity } from '../../protocol/part-list'
import type { PipingConventions } from '../../protocol/piping-conventions'

const STEEL = 7850

/** In kg/m³, by names and grades in English, German, French, Dutch and Danish. The first that matches wins. */
const DENSITIES: [RegExp, string, number][] = [
  [/multi.?layer|mehrschicht|verbund|lined\b/, '', 0],
  [
    /stainless|edelstahl|\binox|rustfri|\brvs\b|\b(ss|sus|tp|wp|f) ?3\d\d|\b3(04|16|21)(l|ti)?\b|\b1\.4[345]\d\d|\ba ?(312|403)\b|\bss\b/,
    'stainless steel',
    8000,
  ],
  [/ductile|\b(ggg|gjs)/, 'ductile iron', 7100],
  [/cast iron|gusseisen|grauguss|\bfonte\b|\b(gg|gjl)[ -]?\d/, 'cast iron', 7200],
  [/copper|kupfer|cuivre|koper|kobber|\bcu\b/, 'copper', 8940],
  [/brass|messing|laiton/, 'brass', 8500],
  [/bronze|rotguss/, 'bronze', 8800],
  [/alumin/, 'aluminium', 2700],
  [/titan/, 'titanium', 4510],
  [/concrete|b[eé]ton/, 'concrete', 2400],
  // Before the plastics, which may be its coating. PE is also plain ends.
  [
    /steel|stahl|acier|staal|stål|galvani[sz]|verzinkt|\b(cs|smls|erw)\b|seamless|nahtlos|\b(s?a ?(53|105|106|234|333)|api ?5l|[ps]\d{3}(gh|tr|jr)|st ?3[357]|stpg|sgp|(din|en) ?(10255|10216|10217|10220|10253|2440|2448))/,
    'steel',
    STEEL,
  ],
  [/\b(c.?pvc|pvc.?c)\b/, 'CPVC', 1550],
  [/\bu?pvc|polyvinyl/, 'PVC', 1400],
  [/\b(hd|md)?pe(x| ?\d+|hd)?\b|polyeth/, 'polyethylene', 950],
  [/\bpp(r|h)?\b|polyprop/, 'polypropylene', 905],
]

/** Undefined for a material that is named and not known, since plastic weighs an eighth of steel. */
export function densityOf(
  material: string | undefined,
  { densities = [] }: PipingConventions,
): { density: number; assumed: string } | undefined {
  const name = wordsOf(material ?? '')
  const own = densities.find((each) => (each.material === '' ? name === '' : isCalled(name, each.material)))
  const at = (density: number): string => `${formatCount(density)} kg/m³`
  if (own)
    return { density: own.density, assumed: `${own.material || 'what states no material'} at ${at(own.density)}` }
  if (name === '') return { density: STEEL, assumed: `steel at ${at(STEEL)} where no material is stated` }
  const usual = usualDensityOf(name)
  return usual && { density: usual.density, assumed: `${usual.material} at ${at(usual.density)}` }
}

/** That of the common material that a name or a grade stands for. */
export function usualDensityOf(name: string): AssumedDensity | undefined {
  const [, material = '', density] = DENSITIES.find(([pattern]) => pattern.test(wordsOf(name))) ?? []
  return density ? { material, density } : undefined
}

export const COMMON_MATERIALS: AssumedDensity[] = DENSITIES.flatMap(([, material, density]) =>
  density ? { material, density } : [],
)

/** Whether a material's name holds the words that the user gave for it. */
export const isCalled = (material: string, words: string): boolean => wordsOf(material).includes(wordsOf(words))

const wordsOf = (name: string): string => folded(name).replaceAll('_', ' ')

/** A buyer's description often names the material. */
export const namesMaterial = (text: string): boolean => DENSITIES.some(([pattern]) => pattern.test(folded(text)))
