import type { Finding } from '../../common/finding'
import { isRepairable } from '../../common/fixable'
import type { OnProgress } from '../../common/progress'
import { counted } from '../../common/wording'
import { Instances } from '../../model/instances'
import { withEdits } from '../../part21/edit/change'
import { diffOf } from '../../part21/edit/diff'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { ByteEdit } from '../../part21/rescan'
import type { FixChoice, FixPreview, FixTrial } from '../../protocol/fixes'
import type { Scene } from '../../protocol/scene'
import { sceneUpdate } from '../../protocol/scene-update'
import type { Validator } from '../../rules/validator'
import type { Audited, Auditor } from '../auditor'
import { placesIn } from '../impacts/places'
import { Fixer, isLike, type AppliedFix } from './fixer'
import { lossesOf, touchedIds, type Loss } from './losses'
import { reshapingOf } from './reshaping'
import { compareOutcomes, verdictOn, type Outcome } from './trial'

const MAX_LOSSES_SHOWN = 4
const OF_SHAPES: Finding['kind'][] = ['geometry', 'assembly', 'property']

/** One version of a file. Each half of its audit is run when it is first needed, since meshing may take long. */
export class Version {
  /** Is told of the work, and may cancel it. A version outlives the job that made it. */
  onProgress?: OnProgress
  readonly instances: Instances
  private shapes?: Audited

  constructor(
    readonly file: ExchangeFile,
    private readonly auditor: Auditor,
    private readonly validator: Validator | null,
    /** Those that need no shapes, if they are known. */
    private records?: Finding[],
  ) {
    this.instances = new Instances(file, validator?.schema ?? null)
  }

  get ofRecords(): Finding[] {
    return (this.records ??= this.auditor.checkRecords(this.file, this.onProgress))
  }

  get ofShapes(): Audited {
    return (this.shapes ??= this.auditor.checkShapes(this.file, this.onProgress))
  }

  /** Those among which a finding of this kind is. */
  findingsLike({ kind }: Partial<Pick<Finding, 'kind'>>): Finding[] {
    return kind && !OF_SHAPES.includes(kind) ? this.ofRecords : this.ofRecords.concat(this.ofShapes.findings)
  }

  /** It holds until another version is checked, since all versions share one engine. */
  fixerFor({ kind }: Finding): Fixer {
    const shapes = OF_SHAPES.includes(kind) ? this.ofShapes.shapes : null
    return new Fixer(this.file, this.validator?.engineFor(this.file) ?? null, shapes)
  }

  /**
   * How often the finding's instance breaks its WHERE rule, or how many offenders its global rule has. It takes far less
   * than checking the file. Null for other findings.
   */
  violationsOf({ kind, instance: id = -1, rule }: Finding): number | null {
    if (!this.validator || rule === undefined || (kind !== 'where' && kind !== 'global')) return null
    const { machine, checks } = this.validator.engineFor(this.file)
    if (kind === 'global') {
      const fault = checks.globalFaults(rule).find((each) => each.rule === rule)
      return fault ? (fault.related?.length ?? 1) : 0
    }
    const instance = machine.population.instanceWithId(id)
    return instance ? checks.ruleFaults(instance).filter((fault) => fault.rule === rule).length : 0
  }

  edited(edits: readonly ByteEdit[]): Version {
    const next = new Version(withEdits(this.file, edits), this.auditor, this.validator)
    next.onProgress = this.onProgress
    return next
  }
}

/** With `all`, the fix is left out where it does not clear the finding. */
export function tryChoice(version: Version, finding: Finding, choice: Omit<FixChoice, 'finding'>): Trial {
  const { fix, answer, all } = choice
  if (!all) return new Trial(version, version.fixerFor(finding).applyOne(finding, fix, answer), finding)
  const like = version.findingsLike(finding).filter((other) => isLike(other, finding))
  const applyTo = (findings: Finding[]): AppliedFix =>
    version.fixerFor(finding).applyAll(finding, findings, fix, answer, version.onProgress)
  const trial = new Trial(version, applyTo(like), finding)
  if (finding.kind === 'global') return trial
  const cleared = new Set(trial.outcome.cleared.flatMap((other) => (isLike(other, finding) ? [other.instance] : [])))
  const helped = like.filter(({ instance }) => cleared.has(instance))
  if (helped.length >= trial.fix.applied) return trial
  const fewer = applyTo(helped)
  return new Trial(version, { ...fewer, skipped: like.length - fewer.applied }, finding)
}

/** A fix made on a copy of the file. */
export class Trial {
  readonly edits: ByteEdit[]
  private readonly touched: number[]
  private copy?: Version
  private known: { ofRecords?: Outcome; outcome?: Outcome; losses?: Loss[]; reachesShapes?: boolean } = {}

  constructor(
    readonly before: Version,
    readonly fix: AppliedFix,
    readonly finding: Finding,
  ) {
    this.edits = fix.draft.edits()
    this.touched = touchedIds(before.instances, this.edits)
  }

  get after(): Version {
    this.copy ??= this.before.edited(this.edits)
    this.copy.onProgress = this.before.onProgress
    return this.copy
  }

  /** Without the shapes, which is often enough to turn a fix down. */
  get outcomeOfRecords(): Outcome {
    return (this.known.ofRecords ??= compareOutcomes(this.before.ofRecords, this.after.ofRecords))
  }

  get outcome(): Outcome {
    return (this.known.outcome ??= this.reachesShapes ? compareOutcomes(...this.findings) : this.outcomeOfRecords)
  }

  get losses(): Loss[] {
    return (this.known.losses ??= lossesOf(this.before.instances, this.after.instances, this.touched))
  }

  /** How the drawn parts differ afterwards, as a clause. */
  get reshaping(): string | undefined {
    const [was, is] = this.scenes
    return was && is && reshapingOf(was, is)
  }

  get dropsShapes(): boolean {
    const [was = 0, is = 0] = this.scenes.map((scene) => scene?.occurrences.length)
    return is < was
  }

  describe(): FixTrial {
    const { before, reachesShapes } = this
    const { applied, skipped, draft } = this.fix
    const verdict = verdictOn(...this.findings)
    const losses = this.losses.filter(({ kind }) => kind !== 'flag').map(({ sentence }) => sentence)
    const more = losses.length - MAX_LOSSES_SHOWN
    if (more > 1) losses.splice(MAX_LOSSES_SHOWN, more, `There are ${counted(more, 'more loss', 'more losses')}.`)
    const cleared = verdict.clears.reduce((sum, { count }) => sum + count, 0)
    const [was, is] = this.scenes
    const reshaping = OF_SHAPES.includes(this.finding.kind) ? undefined : this.reshaping
    if (reshaping) losses.unshift(`Changes the model: ${reshaping}.`)
    const change = was && is && sceneUpdate(was, is)
    return {
      applied,
      skipped,
      ...diffOf(before.file, this.edits),
      ...verdict,
      placeholders: Math.min(draft.placeholders.length, applied, cleared),
      losses,
      ...(reachesShapes && !was && { unchecked: 'The shapes were not checked, since the file has not been drawn.' }),
      changesShapes:
        !!change &&
        (change.shapes.some((shape) => typeof shape !== 'number') ||
          Math.max(was.occurrences.length, is.occurrences.length) > change.occurrences.kept ||
          isRepairable(this.finding.code)),
    }
  }

  /** Null where the shapes were not built. */
  preview(): FixPreview | null {
    const [was, is] = [this.before, this.after].map(({ ofShapes }) => ofShapes)
    if (!was.shapes || !is.shapes) return null
    const { cleared, added } = compareOutcomes(was.findings, is.findings)
    return {
      before: { scene: was.shapes.scene, marks: cleared.flatMap(({ marks }) => marks ?? []) },
      after: { scene: is.shapes.scene, marks: added.flatMap(({ marks }) => marks ?? []) },
    }
  }

  private get scenes(): (Scene | undefined)[] {
    return this.reachesShapes ? [this.before, this.after].map(({ ofShapes }) => ofShapes.shapes?.scene) : []
  }

  private get findings(): [Finding[], Finding[]] {
    const of = (version: Version): Finding[] => (this.reachesShapes ? version.findingsLike({}) : version.ofRecords)
    return [of(this.before), of(this.after)]
  }

  /** A change to paperwork, presentation or something unused is not worth meshing the file for. */
  private get reachesShapes(): boolean {
    return (this.known.reachesShapes ??= this.touchesModel())
  }

  private touchesModel(): boolean {
    if (OF_SHAPES.includes(this.finding.kind)) return true
    const [old, { file }] = [this.before.file, this.after]
    const ids = [...this.touched]
    for (let row = 0; row < file.rowCount; row++) if (old.rowOf(file.idOf(row)) < 0) ids.push(file.idOf(row))
    return [old, file].some((each) => ids.some((instance) => placesIn(each).of({ instance, start: 0 }) !== 'aside'))
  }
}
